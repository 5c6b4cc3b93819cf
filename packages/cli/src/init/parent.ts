import { getTableColumns, type Table } from 'drizzle-orm'
import { tableConfig } from '../load/table-config'
import { snakeCase } from '../model/names'

/** A column that leads to the same table: by a foreign key, of which one named like a parent comes first, or by its name alone. */
export function parentColumnOf(table: Table): string | undefined {
  const columns = Object.entries(getTableColumns(table)).filter(([, { notNull }]) => !notNull)
  const references = tableConfig(table).foreignKeys.map((key) => key.reference())
  const leadsTo = (name: string): Table[] =>
    references
      .filter((each) => each.columns.some((column) => column.name === name))
      .map(({ foreignTable }) => foreignTable)
  const own = columns.filter(([, { name }]) => leadsTo(name).includes(table)).map(([key]) => key)
  const named = columns.find(([key, { name }]) => snakeCase(key) === 'parent_id' && leadsTo(name).length === 0)
  return own.find((key) => /parent/i.test(key)) ?? named?.[0] ?? own[0]
}
