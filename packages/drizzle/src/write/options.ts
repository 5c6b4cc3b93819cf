import type { Row } from '@drizzle-friendly/core'
import type { Request } from '../fields/request'
import type { Clauses } from '../storage/clauses'

export interface CallOptions {
  locale?: string | undefined
  request?: Request | undefined
  /** Set where nothing will be written, so that no field need lock. */
  onlyLooks?: boolean
  /** For the update of one row. A stored row for which it holds is given back as it is. */
  unless?: ((stored: Row) => boolean) | undefined
  clauses?: Clauses | undefined
  /** Set for the plugin and for upserts. Every row is written, and a slug that is set to its own value is no choice. */
  likeDrizzle?: boolean
}

/** What an update comes to. */
export interface Updated {
  /** The rows that were read, as they are now. One that a trigger or a policy kept from being written is missing. */
  rows: Row[]
  /** How many were read, and how many written. */
  read: number
  written: number
}
