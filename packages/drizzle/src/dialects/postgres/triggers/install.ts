// Installs the fields' triggers, and checks that they are in place.

import { whenLoaded } from '@drizzle-friendly/core'
import { sql } from 'drizzle-orm'
import { tableOf } from '../../../fields/friendly-table'
import type { SequenceField } from '../../../fields/sequence/field'
import type { SlugField } from '../../../fields/slug/field'
import { inTurnOn } from '../../../maintenance/in-turn'
import { tablesOf } from '../../../maintenance/tables'
import type { Text } from '../../../table/column-text'
import { type Compiler, columnName, type Database, type Db } from '../../../table/drizzle'
import type { FieldColumns } from '../../../table/field-columns'
import type { Problem } from '../../../table/finding'
import { relationOf } from '../../../table/relation'
import type { Table } from '../../../table/table'
import { regclass } from '../catalog/catalog'
import { perform, run } from '../drivers/statement'
import { offlineCompiler } from '../sql/offline'
import { atomically, hasTransactions } from '../transactions/transaction'
import { deriveTrigger } from './derive-trigger'
import { guardTrigger } from './guard-trigger'
import { sequenceTrigger } from './sequence-trigger'
import { slugTrigger } from './slug-trigger'
import { SOURCE, wholeSource } from './source'
import { isCurrentBody, type TriggerSql } from './trigger'
import { type Compared, onOwnPath, typeSchemas } from './trigger-path'

function triggersOfField(field: FieldColumns, dialect: Compiler): TriggerSql[] {
  if (field.kind === 'slug')
    return [slugTrigger, deriveTrigger].flatMap((make) => make(field as SlugField, dialect) ?? [])
  if (field.kind !== 'sequence') return []
  return [sequenceTrigger, guardTrigger].flatMap((make) => make(field as SequenceField, dialect) ?? [])
}

/** It may throw `NotLoaded`, as the SQL that derives is made from the text tables. */
export const triggersOf = (table: Table, dialect: Compiler): TriggerSql[] =>
  table.fields.flatMap((field) => triggersOfField(field, dialect))

function comparedBy(table: Table, dialect: Compiler, { compares }: TriggerSql): Compared {
  return { table: relationOf(table.source), columns: compares.map((key) => columnName(dialect, table.column(key))) }
}

/** One statement that installs or replaces a trigger and its functions. */
const installStatement = (table: Table, dialect: Compiler, trigger: TriggerSql): string =>
  onOwnPath(dialect, comparedBy(table, dialect, trigger), trigger.statements)

/** The triggers of one table's helpers, each with the statement that installs it. */
export function wantedTriggers(helpers: object, casing: string | undefined): (TriggerSql & { install: string })[] {
  const [table, dialect] = [tableOf(helpers), offlineCompiler(casing)]
  return triggersOf(table, dialect).map((trigger) => ({
    ...trigger,
    install: installStatement(table, dialect, trigger),
  }))
}

/** The statements that install every trigger of the config. */
export function triggerStatements(friendly: object, casing: string | undefined): string[] {
  const dialect = offlineCompiler(casing)
  return tablesOf(friendly).flatMap((table) =>
    triggersOf(table, dialect).map((trigger) => installStatement(table, dialect, trigger)),
  )
}

function install(db: Db, table: Table, trigger: TriggerSql): Promise<void> {
  const statement = sql.raw(installStatement(table, db.dialect, trigger))
  return hasTransactions(db) ? atomically(db, table.name, (tx) => perform(tx, statement)) : perform(db, statement)
}

/** Installs or replaces every trigger of the config, and returns how many there are. */
export async function installTriggers(db: Database, friendly: object): Promise<number> {
  let count = 0
  for (const table of tablesOf(friendly)) {
    await inTurnOn(db, table, async (primary) => {
      for (const trigger of await whenLoaded(() => triggersOf(table, primary.dialect))) {
        await install(primary, table, trigger)
        count++
      }
    })
  }
  return count
}

/** `unseen` is a schema that the function needs on its path, and lacks. `after` says how the second trigger is enabled. */
type Installed = [source: string, enabled: string, unseen: Text, after: Text]

export async function triggerProblems(db: Db, table: Table, field: FieldColumns): Promise<Problem[]> {
  const problems: Problem[] = []
  for (const wanted of await whenLoaded(() => triggersOfField(field, db.dialect)))
    problems.push(...(await problemsOf(db, table, wanted)))
  return problems
}

async function problemsOf(db: Db, table: Table, wanted: TriggerSql): Promise<Problem[]> {
  const [found] = await run<Installed>(
    db,
    sql`select ${SOURCE}, t.tgenabled::text, (
        select min(name) from (${typeSchemas(comparedBy(table, db.dialect, wanted))}) as _schemas
        where position(' ' || name || ',' in array_to_string(p.proconfig, ' ')) = 0),
        (select tgenabled::text from pg_trigger where tgrelid = t.tgrelid and tgname = ${wanted.after ?? ''}::text)
      from pg_trigger t join pg_proc p on p.oid = t.tgfoid
      where t.tgrelid = ${regclass(relationOf(table.source))} and t.tgname = ${wanted.name}::text`,
  )
  if (found) found[0] = await wholeSource(db, found[0])
  const actual = faultOf(found, wanted)
  if (!actual) return []
  const fix = (primary: Db): Promise<void> => install(primary, table, wanted)
  return [
    { check: 'trigger', expected: `the trigger "${wanted.name}"`, actual, remedy: 'Run `friendly sql --apply`.', fix },
  ]
}

function faultOf(found: Installed | undefined, wanted: TriggerSql): string | undefined {
  if (!found) return 'no such trigger'
  const [stored, enabled, unseen, after] = found
  const source = stored.replaceAll('\r\n', '\n')
  if (!isCurrentBody(wanted, source)) return 'one made from an earlier config, or by earlier rules'
  if (unseen) return `one that cannot compare the types of the schema ${unseen}`
  if ('DR'.includes(enabled)) return 'it is disabled'
  const lacksAfter = wanted.after !== undefined && source === wanted.body && 'DR'.includes(after ?? 'D')
  return lacksAfter ? `"${wanted.after}", which it needs, is missing or disabled` : undefined
}
