import { type SQL, sql } from 'drizzle-orm'
import type { Db } from '../db/adapter'
import { quoteName } from '../db/fragments'
import { run } from '../db/statement'

export interface Relation {
  schema?: string | undefined
  name: string
}

export const qualified = ({ schema, name }: Relation): string => [schema ?? [], name].flat().map(quoteName).join('.')
export const regclass = (relation: Relation): SQL => sql`to_regclass(${qualified(relation)}::text)`

/** A table's column names. None, where it does not exist. */
export async function columnsOf(db: Db, relation: Relation): Promise<string[]> {
  const rows = await run<[string]>(
    db,
    sql`select attname::text from pg_attribute where attrelid = ${regclass(relation)} and attnum > 0 and not attisdropped`,
  )
  return rows.flat()
}

/** Whether a valid unique index has this name, or has exactly these columns, plain or within expressions. */
export async function hasUniqueIndex(
  db: Db,
  relation: Relation,
  wanted: { name: string } | { columns: string[] },
): Promise<boolean> {
  const rows = await run<[string, string]>(
    db,
    sql`select c.relname::text, (
        select json_agg(a.attname)::text from pg_attribute a
        where a.attrelid = i.indrelid and (a.attnum = any(i.indkey) or a.attnum in (
          select refobjsubid from pg_depend where objid = i.indexrelid and refobjid = i.indrelid)))
      from pg_index i join pg_class c on c.oid = i.indexrelid
      where i.indrelid = ${regclass(relation)} and i.indisunique and i.indisvalid and i.indpred is null`,
  )
  const sorted = (names: string[]): string => JSON.stringify([...names].sort())
  return rows.some(([name, columns]) =>
    'name' in wanted ? name === wanted.name : sorted(JSON.parse(columns)) === sorted(wanted.columns),
  )
}
