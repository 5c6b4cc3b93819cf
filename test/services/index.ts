// Local stand-ins for the services that Drizzle's remote drivers talk to. Each speaks its service's protocol on loopback,
// and runs every statement on the one real PostgreSQL that it was started for.
import { once } from 'node:events'
import { createServer } from 'node:http'
import { json } from 'node:stream/consumers'
import { backendFor } from './backend'
import { dataApi } from './data-api'
import { gateway } from './gateway'
import { neonHttp } from './neon-http'
import { neonWebSocket } from './neon-websocket'
import { proxy } from './proxy'

export async function startServices(serverUrl) {
  const backend = backendFor(serverUrl)
  const routes = { ...neonHttp(backend), ...dataApi(backend), ...gateway(backend), ...proxy(backend) }
  const server = createServer({ noDelay: true, keepAliveTimeout: 600_000 }, async (request, response) => {
    try {
      const { status = 200, headers, body } = await routes[request.url](await json(request), request.headers)
      response.writeHead(status, { 'content-type': 'application/json', ...headers })
      response.end(Buffer.isBuffer(body) ? body : JSON.stringify(body))
    } catch (error) {
      response.writeHead(501).end(`The stand-in failed: ${error.stack}`)
    }
  })
  const sockets = neonWebSocket(server, backend)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    address: `127.0.0.1:${server.address().port}`,
    async stop() {
      for (const socket of sockets.clients) socket.terminate()
      server.close().closeAllConnections()
      await backend.end()
    },
  }
}
