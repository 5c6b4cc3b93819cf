// The fixture whose tables are `distributedBy` a tenant: on plain PostgreSQL, or under `npm run test:citus` on the cluster.
import { join } from 'node:path'
import { inject } from 'vitest'
import { ON_CITUS } from './cluster'
import { TEST_ROOT } from './commands'
import { useDatabase } from './database'
import { warmCli } from './warm-cli'

export { friendly, withFriendly } from '../fixtures/tenants/friendly/index.js'
export * as schema from '../fixtures/tenants/schema.js'
export * from './expectations'

export const FIXTURE = join(TEST_ROOT, 'fixtures/tenants')

/** Runs the CLI on the fixture. */
export const cli = (url, ...args) => warmCli(args, { cwd: FIXTURE, env: { FIXTURE_URL: url } })

async function distribute(url) {
  const { code, output } = await cli(url, 'sql', '--apply')
  if (code !== 0) throw new Error(output)
}

export const useTenants = () =>
  useDatabase({
    template: () => inject('database').tenants,
    pglite: inject('database').pgliteTenants,
    prepare: ON_CITUS && distribute,
  })

/** The option of a finder, for the account 1 or another. */
export const inAccount = (accountId = 1) => ({ scope: { accountId } })
