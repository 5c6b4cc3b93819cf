// What a table must be like for Citus to distribute it, with our tables beside it.
import { type CheckedConfig, type CheckedField, toList } from '@drizzle-friendly/core'
import type { TableContext } from './table-context'

const UNSCOPED = ['encoded', 'random', 'uuid']

function checkField(table: TableContext, column: string, { key, kind, options }: CheckedField): void {
  const refuse = (why: string): Error => table.error(key, `the table is distributed by "${column}", ${why}`)
  if (UNSCOPED.includes(kind))
    throw refuse(
      `and ${kind}() is unique across all tenants, which Citus cannot enforce. Use a slug or a sequence with scope: '${column}'.`,
    )
  if (!toList(options.scope as string | string[] | undefined).includes(column)) {
    const remedy =
      table.primaryKey.join() === column
        ? 'Each of its rows is a tenant, so take it out of distributedBy, and make it a reference table.'
        : `Add "${column}" to the field's scope.`
    throw refuse(`and Citus keeps values unique only within a tenant. ${remedy}`)
  }
  if (options.trigger)
    throw refuse('and on Citus a trigger cannot write to our tables. Remove trigger: true, and write through Drizzle.')
  if (options.immutable === 'enforced')
    throw refuse("and Citus takes no trigger on such a table. In place of 'enforced', set immutable: true.")
}

export function checkDistribution(table: TableContext, { rowSecurity }: CheckedConfig): void {
  const key = table.distributedBy
  if (key === undefined) return
  const refuse = (why: string): Error => table.error(undefined, `distributedBy names "${key}", ${why}`)
  if (!table.column(key, undefined, 'distributedBy').notNull)
    throw refuse('which can be null. Citus needs a tenant on every row, so add .notNull().')
  if (!table.primaryKey.includes(key)) {
    const columns = Object.keys(table.columns)
      .filter((each) => each === key || table.primaryKey.includes(each))
      .map((each) => `t.${each}`)
      .join(', ')
    throw refuse(`which Citus needs in the primary key. Declare that as primaryKey({ columns: [${columns}] }).`)
  }
  for (const field of table.fields) checkField(table, key, field)
  if (rowSecurity && table.hasRowSecurity)
    throw refuse(
      "and Citus takes no policy that reads another table, as those of rowSecurity do. Set rowSecurity: false, and grant our tables only to the app's own role.",
    )
}
