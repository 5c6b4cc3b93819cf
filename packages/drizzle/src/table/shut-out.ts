import { FriendlyError, type Place, type SideTable } from '@drizzle-friendly/core'
import { type Failure, SQLSTATE } from '../db/failure'
import type { Table } from './table'

/** The error for a role that the policies of `rowSecurity` keep from a counter. Only the message has the table's name. */
export function explainShutOut(
  table: Table,
  { state, message, error }: Failure,
  counters: SideTable | undefined,
  place: Place,
): FriendlyError | undefined {
  if (!table.spec.rowSecurity || state !== SQLSTATE.privilege || !counters || !message.includes(counters.name))
    return undefined
  const text =
    `this role may not use the counter (${message}). Nothing was written. Under row-level security, counters are closed to all ` +
    'but their owner. Let the role in with rowSecurity: { counters } in the config, and grant it the table.'
  return new FriendlyError('INVALID_CONFIG', text, { ...place, cause: error })
}
