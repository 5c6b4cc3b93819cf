import type { Column } from 'drizzle-orm'
import { isSerial } from '../dialect'

/** Whether the column has the default that only makes it optional in inserts. Its source tells, as a call may have effects. */
export const hasNullDefault = ({ defaultFn }: Column): boolean => /^[^`]*`null`[\s;}]*$/i.test(String(defaultFn))

/** Whether something other than the caller fills the column. Its value may then be a secret. */
export function hasOwnDefault(column: Column): boolean {
  if (column.generated || isSerial(column)) return true
  if (column.defaultFn) return !hasNullDefault(column)
  return Boolean(column.onUpdateFn) || (column.default !== undefined && column.default !== null)
}
