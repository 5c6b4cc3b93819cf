import type { Row } from '@drizzle-friendly/core'
import type { Db } from './db/adapter'
import { find } from './find/finders'
import { tableOf } from './table/table'
import type { Lookup, Shape, TableHelpers } from './types'
import { helper } from './write/helper'

/** Builds `friendly.lookup`. Generated code calls this. */
export function friendlyLookup<Shapes extends { [Name in keyof Shapes]: Shape }>(
  tables: {
    [Name in keyof Shapes]: TableHelpers<Shapes[Name]>
  },
): Lookup<Shapes> {
  const owners = Object.values<object>(tables).flatMap((helpers) => {
    const table = tableOf(helpers)
    return table.fields.flatMap(({ key, finder: { prefix } }) =>
      prefix ? [{ table, by: key, prefix: prefix.toLowerCase() }] : [],
    )
  })
  const lookup = async (db: Db, code: unknown): Promise<{ table: string; row: Row } | undefined> => {
    const typed = typeof code === 'string' ? code.trim() : ''
    const owner = owners.find(({ prefix }) => typed.slice(0, prefix.length).toLowerCase() === prefix)
    if (!owner) return undefined
    const { table, by } = owner
    const row = await helper(table, (reader) => find(reader, table, typed, { by }), { replica: true })(db)
    return row && { table: table.name, row }
  }
  return lookup as unknown as Lookup<Shapes>
}
