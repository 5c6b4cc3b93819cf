import { FriendlyError, show } from '@drizzle-friendly/core'
import type { Table } from '../table/table'
import { tableOf } from '../table/table'

/** The tables of the generated `friendly` object, or those of them that are named. */
export function tablesOf(friendly: object, names: readonly string[] = []): Table[] {
  const all = Object.values(friendly).flatMap((helpers) => (helpers && tableOf(helpers)) ?? []) as Table[]
  const unknown = names.find((name) => !all.some((table) => table.name === name))
  if (unknown === undefined) return names.length > 0 ? all.filter((table) => names.includes(table.name)) : all
  const message = `The config has no table ${show(unknown)}. Use one of: ${all.map((table) => table.name).join(', ')}.`
  throw new FriendlyError('INVALID_VALUE', message)
}
