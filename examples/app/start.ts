import { execSync } from 'node:child_process'
import { serve } from '@hono/node-server'

for (const command of ['friendly generate', 'drizzle-kit push']) execSync(command, { stdio: 'inherit' })

// These import the files that were just generated.
const { seed } = await import('./src/db/seed')
const { app } = await import('./src/app')

await seed()
serve({ fetch: app.fetch, hostname: '127.0.0.1', port: Number(process.env.PORT ?? 3000) }, ({ port }) => {
  console.log(`\nThe example is at http://127.0.0.1:${port}`)
})
