import { version } from '../package.json'
import { tooOldDrizzle } from '../packages/core/src/drizzle-version'

// The rest cannot even be loaded without a Drizzle that has what it imports.
const problem = await import('drizzle-orm/version').then(
  ({ npmVersion }) => tooOldDrizzle(npmVersion),
  () => 'drizzle-orm is not installed in this project. Install it beside drizzle-friendly.',
)
if (problem) {
  console.error(`Error: ${problem}`)
  process.exitCode = 1
} else {
  const { main } = await import('../packages/cli/src/index')
  await main(process.argv, version)
}
