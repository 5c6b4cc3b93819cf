import { execSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { onlyOneIn } from '../only-one.mjs'

await onlyOneIn('.', 'The demo is already running, and a second one would delete its database. Let it finish first.')

for (const folder of ['.data', 'src/db/friendly']) rmSync(folder, { recursive: true, force: true })

for (const command of ['friendly generate', 'drizzle-kit push']) {
  console.log(`\n$ ${command}`)
  console.log(
    execSync(command, { encoding: 'utf8' })
      .trim()
      .split('\n')
      .at(command.includes('push') ? -1 : 0),
  )
}

// It imports the files that were just generated.
await import('./src/main')
