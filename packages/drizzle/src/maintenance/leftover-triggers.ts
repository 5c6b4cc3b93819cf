import { sql } from 'drizzle-orm'
import { type Db, schemaOf, tableNameOf } from '../db/adapter'
import { run } from '../db/statement'
import { dropTriggerSql, TRIGGER_MARK } from '../fields/sequence/trigger'
import type { Finding } from '../table/finding'
import type { Table } from '../table/table'
import { triggerFields } from './triggers'

/**
 * Our triggers that the config no longer has, which make inserts fail once their column or counters are dropped.
 * One on another table may belong to another config, and counts only where its counters are gone.
 */
export async function leftoverTriggers(db: Db, tables: Table[], elsewhereToo: boolean): Promise<Finding[]> {
  const rows = await run<[string, string, string, string]>(
    db,
    sql`select n.nspname::text, c.relname::text, t.tgname::text,
        (to_regclass(substring(p.prosrc from ${`${TRIGGER_MARK}("[^\\r\\n]*")`}::text)::json #>> '{}') is null)::text
      from pg_trigger t join pg_proc p on p.oid = t.tgfoid
      join pg_class c on c.oid = t.tgrelid join pg_namespace n on n.oid = c.relnamespace
      where t.tgparentid = 0 and strpos(p.prosrc, ${TRIGGER_MARK}::text) > 0 order by 1, 2, 3`,
  )
  return rows.flatMap(([schema, relation, name, countersAreGone]): Finding[] => {
    const table = tables.find(
      ({ source }) => tableNameOf(source) === relation && (schemaOf(source) ?? 'public') === schema,
    )
    const leftover = table
      ? !triggerFields([table]).some(({ spec }) => spec.trigger?.name === name)
      : elsewhereToo && countersAreGone === 'true'
    if (!leftover) return []
    const remedy = `Run: ${dropTriggerSql({ schema, name: relation }, { name, next: name.replace(/_trigger$/, '_next') })}`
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
