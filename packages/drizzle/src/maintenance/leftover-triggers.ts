import { sql } from 'drizzle-orm'
import { type Db, schemaOf, tableNameOf } from '../db/adapter'
import { run } from '../db/statement'
import { dropTriggerSql, TRIGGER_MARK } from '../db/trigger'
import type { Finding } from '../table/finding'
import type { Table } from '../table/table'
import { triggersOf } from './triggers'

/**
 * Our triggers that the config no longer has, which make writes fail once their column or their own table is dropped.
 * One on another table may belong to another config, and counts only where that table is gone.
 */
export async function leftoverTriggers(db: Db, tables: Table[], elsewhereToo: boolean): Promise<Finding[]> {
  const rows = await run<[string, string, string, string, string]>(
    db,
    sql`select n.nspname::text, c.relname::text, t.tgname::text,
        (to_regclass(substring(p.prosrc from ${`${TRIGGER_MARK}("[^\\r\\n]*")`}::text)::json #>> '{}') is null)::text,
        (t.tgtype & 2 <> 0)::text
      from pg_trigger t join pg_proc p on p.oid = t.tgfoid
      join pg_class c on c.oid = t.tgrelid join pg_namespace n on n.oid = c.relnamespace
      where t.tgparentid = 0 and strpos(p.prosrc, ${TRIGGER_MARK}::text) > 0 order by 1, 2, 3`,
  )
  return rows.flatMap(([schema, relation, name, tableIsGone, isBefore]): Finding[] => {
    const table = tables.find(
      ({ source }) => tableNameOf(source) === relation && (schemaOf(source) ?? 'public') === schema,
    )
    const leftover = table
      ? !triggersOf(table, db.dialect).some((trigger) => trigger.name === name)
      : elsewhereToo && tableIsGone === 'true'
    if (!leftover) return []
    // Only a sequence's trigger runs before the write, and only a sequence has a second function.
    const next = isBefore === 'true' ? name.replace(/_trigger$/, '_next') : undefined
    const remedy = `Run: ${dropTriggerSql({ schema, name: relation }, { name, next })}`
    return [
      {
        table: table?.name ?? relation,
        field: name,
        check: 'trigger',
        severity: 'error',
        expected: 'no trigger',
        actual: `the trigger "${name}"`,
        remedy,
      },
    ]
  })
}
