import { whenLoaded } from '@drizzle-friendly/core'
import { sql } from 'drizzle-orm'
import type { Db } from '../../../table/drizzle'
import type { Finding } from '../../../table/finding'
import { type Relation, relationOf } from '../../../table/relation'
import type { Table } from '../../../table/table'
import { run } from '../drivers/statement'
import { triggersOf } from './install'
import { SOURCE, wholeSource } from './source'
import { TRIGGER_MARK } from './trigger'

export interface LiveTrigger {
  /** It has no schema where the search path finds it. */
  table: Relation
  /** The table's schema. */
  schema: string
  name: string
  /** The name of a sequence's second function. */
  next: string | undefined
  body: string
  /** Whether the counters or the history that it writes to are gone. */
  isBroken: boolean
}

/** Every trigger of ours in the database, from any config. A sequence's two count as one. */
export async function liveTriggers(db: Db): Promise<LiveTrigger[]> {
  const mark = sql`substring(p.prosrc from ${`${TRIGGER_MARK}("[^\\r\\n]*")`}::text)::json #>> '{}'`
  // By the catalog, as looking a name up fails in a schema that the role may not use.
  const hasSide = sql`exists (select from pg_class s join pg_namespace sn on sn.oid = s.relnamespace
    where array[sn.nspname::text, s.relname::text] in (_side, n.nspname::text || _side))`
  const next = sql`(select min(proname::text) from pg_proc
    where pronamespace = p.pronamespace and proname::text = regexp_replace(t.tgname, '_trigger$', '_next') and oid <> p.oid)`
  const rows = await run<[string, string, string, string, string, string, string | null]>(
    db,
    sql`select n.nspname::text, c.relname::text, t.tgname::text, ${SOURCE}, pg_table_is_visible(c.oid)::text,
        (not ${hasSide})::text, case when t.tgtype & 2 <> 0 then ${next} end
      from pg_trigger t join pg_proc p on p.oid = t.tgfoid
      join pg_class c on c.oid = t.tgrelid join pg_namespace n on n.oid = c.relnamespace, parse_ident(${mark}) as _side
      where t.tgparentid = 0 and strpos(p.prosrc, ${TRIGGER_MARK}::text) > 0
        and t.tgname::text <> regexp_replace(p.proname, '_trigger$', '_after') order by 1, 2, 3`,
  )
  for (const row of rows) row[3] = await wholeSource(db, row[3])
  return rows.map(([schema, relation, name, body, isVisible, isBroken, next]) => ({
    table: { schema: isVisible === 'true' ? undefined : schema, name: relation },
    schema,
    name,
    next: next ?? undefined,
    body: body.replaceAll('\r\n', '\n'),
    isBroken: isBroken === 'true',
  }))
}

const isOn = (trigger: LiveTrigger, { schema, name }: Relation): boolean =>
  name === trigger.table.name && (schema ? schema === trigger.schema : trigger.table.schema === undefined)

/**
 * Our triggers that the config no longer has, which make writes fail once their column or their own table is dropped.
 * One on another table may belong to another config, and counts only where that table is gone.
 */
export async function leftoverTriggers(db: Db, tables: Table[], elsewhereToo: boolean): Promise<Finding[]> {
  const wanted = await whenLoaded(() => new Map(tables.map((table) => [table, triggersOf(table, db.dialect)])))
  return (await liveTriggers(db)).flatMap((live): Finding[] => {
    const table = tables.find(({ source }) => isOn(live, relationOf(source)))
    const leftover = table ? !wanted.get(table)?.some(({ name }) => name === live.name) : elsewhereToo && live.isBroken
    if (!leftover) return []
    return [
      {
        table: table?.name ?? live.table.name,
        field: live.name,
        check: 'trigger',
        severity: 'error',
        expected: 'no trigger',
        actual: `the trigger "${live.name}"`,
        remedy: 'Run `friendly migrate --apply`, which drops it.',
      },
    ]
  })
}
