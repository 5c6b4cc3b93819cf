import { execSync } from 'node:child_process'
import { mkdirSync } from 'node:fs'
import { serve } from '@hono/node-server'
import { onlyOneIn } from '../only-one.mjs'
import { location, onServer } from './src/db/location'
import { upgrade } from './upgrade'

if (!onServer) {
  mkdirSync(location, { recursive: true })
  await onlyOneIn(
    location,
    `The example is already running, and a second one would corrupt ${location}. Stop it first.`,
  )
}

await upgrade()
for (const command of ['friendly generate', 'drizzle-kit push']) execSync(command, { stdio: 'inherit' })

// These import the files that were just generated.
const { seed } = await import('./src/db/seed')
const { app } = await import('./src/app')

await seed()
const port = Number(process.env.PORT ?? 3000)
serve({ fetch: app.fetch, hostname: '127.0.0.1', port }, (address) => {
  console.log(`\nThe example is at http://127.0.0.1:${address.port}`)
}).on('error', (error) => {
  console.error(`\nThe example could not start: ${error.message}. Stop what has port ${port}, or set PORT to another.`)
  process.exit(1)
})
