// What a config may not ask of SQLite.
import { type CheckedConfig, configError } from '@drizzle-friendly/core'

export function refuseOnSqlite({ tables, distributedBy, rowSecurity }: CheckedConfig): void {
  if (rowSecurity) throw configError({}, 'rowSecurity is set, and SQLite has no roles or policies. Remove it.')
  for (const table of distributedBy.keys())
    throw configError({ table }, 'distributedBy is for Citus, and SQLite has no shards. Remove it.')
  for (const [table, fields] of tables) {
    for (const { key: field, options } of fields) {
      const refuse = (what: string, remedy: string): Error =>
        configError(
          { table, field },
          `${what} does not work on SQLite, where drizzle-kit drops a trigger whenever it rebuilds the table. ${remedy}`,
        )
      if (options.trigger) throw refuse('trigger', 'Remove it, and run `friendly backfill` after writes in plain SQL.')
      if (options.immutable === 'enforced')
        throw refuse("immutable: 'enforced'", 'Set immutable: true, which binds the wrapped db and the helpers.')
    }
  }
}
