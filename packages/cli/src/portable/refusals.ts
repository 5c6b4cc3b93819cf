// What a config may not ask of SQLite or MySQL.

import { type CheckedConfig, configError } from '@drizzle-friendly/core'
import { DATABASE_NAMES } from '../dialect'
import type { DialectName } from '../load/table-config'

export function refuseOnPortable({ tables, distributedBy, rowSecurity }: CheckedConfig, dialect: DialectName): void {
  const name = DATABASE_NAMES[dialect]
  const why =
    dialect === 'sqlite'
      ? 'drizzle-kit drops a trigger whenever it rebuilds the table'
      : 'a trigger cannot write its own table, and needs a privilege that hosts withhold'
  if (rowSecurity)
    throw configError(
      {},
      `rowSecurity is set, and ${name} has no ${dialect === 'sqlite' ? 'roles or ' : ''}policies. Remove it.`,
    )
  for (const table of distributedBy.keys())
    throw configError({ table }, `distributedBy is for Citus, and ${name} has no shards. Remove it.`)
  for (const [table, fields] of tables) {
    for (const { key: field, options } of fields) {
      const refuse = (what: string, remedy: string): Error =>
        configError({ table, field }, `${what} does not work on ${name}, where ${why}. ${remedy}`)
      if (options.trigger) throw refuse('trigger', 'Remove it, and run `friendly backfill` after writes in plain SQL.')
      if (options.immutable === 'enforced')
        throw refuse("immutable: 'enforced'", 'Set immutable: true, which binds the wrapped db and the helpers.')
    }
  }
}
