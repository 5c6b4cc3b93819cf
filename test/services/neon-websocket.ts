// Neon's WebSocket proxy, which Vercel Postgres uses too. It carries PostgreSQL's own protocol.
import { connect } from 'node:net'
import { WebSocketServer } from 'ws'

export function neonWebSocket(server, backend) {
  return new WebSocketServer({ server, path: '/v2' }).on('connection', (socket) => {
    const postgres = connect({ ...backend.address, noDelay: true })
    postgres.on('data', (bytes) => socket.send(bytes))
    postgres.on('close', () => socket.close()).on('error', () => {})
    socket.on('message', (bytes) => postgres.write(bytes))
    socket.on('close', () => postgres.end()).on('error', () => {})
  })
}
