// Installs the fields' triggers, and checks that they are in place.
import { sql } from 'drizzle-orm'
import { type Database, type Db, type Dialect, offlineDialect } from '../db/adapter'
import { regclass, relationOf } from '../db/catalog'
import { perform, run } from '../db/statement'
import { atomically } from '../db/transaction'
import type { TriggerSql } from '../db/trigger'
import type { Problem } from '../table/finding'
import type { Table } from '../table/table'
import { helper } from '../write/helper'
import { tablesOf } from './tables'
import { upkeepOf } from './upkeep'

export const triggersOf = (table: Table, dialect: Dialect): TriggerSql[] =>
  table.fields.flatMap((field) => upkeepOf(table, field).trigger?.(dialect) ?? [])

/** The statements that install every trigger of the config. */
export function triggerStatements(friendly: object, casing: string | undefined): string[] {
  const triggers = tablesOf(friendly).flatMap((table) => triggersOf(table, offlineDialect(casing)))
  return triggers.flatMap(({ statements }) => statements)
}

/** Installs or replaces a trigger and its functions, all or nothing. */
function install(db: Db, table: Table, { statements }: TriggerSql): Promise<void> {
  return atomically(db, table.name, async (tx) => {
    for (const statement of statements) await perform(tx, sql.raw(statement))
  })
}

/** Installs or replaces every trigger of the config, and returns how many there are. */
export async function installTriggers(db: Database, friendly: object): Promise<number> {
  let count = 0
  for (const table of tablesOf(friendly)) {
    await helper(table, async (primary) => {
      for (const trigger of triggersOf(table, primary.dialect)) {
        await install(primary, table, trigger)
        count++
      }
    })(db as unknown as Db)
  }
  return count
}

export async function triggerProblems(db: Db, table: Table, wanted: TriggerSql | undefined): Promise<Problem[]> {
  if (!wanted) return []
  const [found] = await run<[string, string]>(
    db,
    sql`select p.prosrc, t.tgenabled::text from pg_trigger t join pg_proc p on p.oid = t.tgfoid
      where t.tgrelid = ${regclass(relationOf(table.source))} and t.tgname = ${wanted.name}::text`,
  )
  const actual = faultOf(found, wanted)
  if (!actual) return []
  const fix = (primary: Db): Promise<void> => install(primary, table, wanted)
  return [
    { check: 'trigger', expected: `the trigger "${wanted.name}"`, actual, remedy: 'Run `friendly sql --apply`.', fix },
  ]
}

function faultOf(found: [source: string, enabled: string] | undefined, wanted: TriggerSql): string | undefined {
  if (!found) return 'no such trigger'
  if (found[0].replaceAll('\r\n', '\n') !== wanted.body) return 'one made from an earlier config'
  return 'DR'.includes(found[1]) ? 'it is disabled' : undefined
}
