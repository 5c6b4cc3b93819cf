import type { Account } from './db/schema'

/** What every route under `/:account` finds in `c.var`. */
export interface Env {
  Variables: { account: Account; scope: { accountId: string } }
}
