// What SQLite says of its own tables.
import type { Db } from '../../table/drizzle'
import type { Relation } from '../../table/relation'
import type { Engine } from '../portable/engine'
import { param, q } from '../portable/sql/text'
import { rowsOf } from '../portable/upkeep/walk'
import { literal } from './sql/syntax'

const columnsOf = async (db: Db, { name }: Relation): Promise<string[]> =>
  (await rowsOf<[string]>(db, q`select name from pragma_table_xinfo(${literal(name)})`)).flat()

/** One that a rule leaves rows out of is a plain index, and so counts by its name alone. */
async function hasUniqueIndex(
  db: Db,
  { name }: Relation,
  wanted: { name: string } | { columns: string[] },
): Promise<boolean> {
  if ('name' in wanted)
    return (
      (await rowsOf(db, q`select 1 from sqlite_master where type = 'index' and name = ${param(wanted.name)}`)).length >
      0
    )
  const key = await rowsOf<[string]>(db, q`select name from pragma_table_info(${literal(name)}) where pk > 0`)
  return key.flat().sort().join() === wanted.columns.toSorted().join()
}

export const sqliteCatalog: Engine['catalog'] = {
  pushSteps: () =>
    'Run `friendly generate`, then `drizzle-kit push` or your migrations, then `friendly migrate` if a scope, a reset or a name has changed.',
  columnsOf,
  hasUniqueIndex,
}
