import { runAsync } from '@drizzle-friendly/core'
import type { FriendlyTable } from '../../../fields/friendly-table'
import type { SequenceField } from '../../../fields/sequence/field'
import { inTurnOn } from '../../../maintenance/in-turn'
import { explainedGaps } from '../../../storage/steps/series/survey'
import type { Upkeep } from '../../../storage/upkeep'
import type { Text } from '../../../table/column-text'
import { quoteName } from '../../../table/column-types'
import type { Db } from '../../../table/drizzle'
import { tableNameOf } from '../../../table/drizzle'
import type { FieldColumns, Unique } from '../../../table/field-columns'
import type { Finding } from '../../../table/finding'
import type { Scope } from '../../../table/scope'
import type { Table } from '../../../table/table'
import { engineOf, exists, holdsForEach, sideOf } from '../engine'
import { isCovered, lacksIndex } from '../rows/unique'
import { sideName, sideTableName } from '../sql/sides'
import { tableSql } from '../sql/table'
import { allOf, anyOf, joined, param, q, type Sql } from '../sql/text'
import { type OwnUpkeep, SIMPLE_KINDS, withTables } from './fields'
import { sequenceUpkeep } from './sequence'
import { batchTargets, type Condition, countRows, endOfBatch, keep, rowPages, rowsOf } from './walk'

export const upkeepOf = (table: Table, field: FieldColumns): OwnUpkeep =>
  withTables(
    field.kind === 'sequence'
      ? sequenceUpkeep(field as SequenceField)
      : SIMPLE_KINDS[field.kind](field as never, table),
  )

async function duplicates(db: Db, table: Table, scope: Scope, unique: Unique): Promise<Text[][]> {
  const rows = tableSql(db, table.source)
  const columns = [...scope.columns, ...unique.keys.map((key) => table.column(key))]
  const group = joined(columns.map((column) => rows.column('_o', column)))
  const found = await rowsOf<[string, number]>(
    db,
    q`select min(${rows.keyText('_o', columns)}) as _0, count(*) as _1 from ${rows.name} as _o where ${allOf(isCovered(rows, '_o', table, unique))}
group by ${group} having count(*) > 1 order by ${group} limit 11`,
  )
  return found.map(([texts, count]) => [...JSON.parse(texts), String(count)])
}

async function forget(db: Db, tables: Table[]): Promise<string | undefined> {
  const upkeeps = tables.flatMap((table) => table.fields.map((field) => upkeepOf(table, field)))
  const sources = [
    ...new Set([...tables.map(({ source }) => source), ...upkeeps.flatMap(({ sharedWith = [] }) => sharedWith)]),
  ]
  const hasRows = (source: object): string => `exists (select 1 from ${tableSql(db, source).name})`
  const deletes = upkeeps.flatMap(({ sides }) =>
    sides.map(({ kind, side, sharedWith = [] }) => {
      const { table, name } = sideOf(db, kind, side)
      return q`delete from ${table} where name = ${name} and not ${anyOf(sharedWith.map(hasRows))}`
    }),
  )
  let inUse: object | undefined
  await keep(db, function* (own) {
    const look = (source: object): Sql => exists(own, tableSql(db, source).name)
    inUse = undefined
    for (const source of sources) if ((yield* holdsForEach(own, [source], () => look(source)))[0]) inUse ??= source
    if (!inUse) yield* engineOf(db).write(own, deletes)
  })
  return inUse && quoteName(tableNameOf(inUse))
}

/** A field's rows go by its table, its column and its scope. Those under another scope are waiting for `migrate`. */
async function leftoversOf(db: Db, table: Table, field: FieldColumns): Promise<Finding[]> {
  const findings: Finding[] = []
  for (const { kind, side } of upkeepOf(table, field).sides) {
    const name = sideTableName(kind, side.prefix)
    if (kind === 'suffixes' || (await engineOf(db).catalog.columnsOf(db, { name })).length === 0) continue
    const [bare, start, end, own] = [side.name, `${side.name}(`, `${side.name})`, sideName(side)].map(param)
    const others = [
      q`name = ${bare} and name <> ${own}`,
      q`name > ${start} and name < ${own} and name < ${end}`,
      q`name > ${own} and name > ${start} and name < ${end}`,
    ]
    const firsts = others.map(
      (isOther) => q`(select name from ${sideOf(db, kind, side).table} where ${isOther} limit 1)`,
    )
    const [[former] = []] = await rowsOf<[Text]>(db, q`select coalesce(${joined(firsts)})`)
    if (!former) continue
    const expected = `its ${kind} under the name ${sideName(side)}`
    const remedy = 'Its scope, or how a column compares, has changed. Run `friendly migrate`.'
    findings.push({
      table: table.name,
      field: field.key,
      check: 'left-behind',
      severity: 'error',
      expected,
      actual: `some under ${former}`,
      remedy,
    })
  }
  return findings
}

async function leftovers(db: Db, tables: Table[]): Promise<Finding[]> {
  const findings: Finding[] = []
  for (const table of tables)
    for (const field of table.fields)
      findings.push(...(await inTurnOn(db, table as FriendlyTable, (own) => leftoversOf(own, table, field))))
  return findings
}

export const portableUpkeep: Upkeep<Condition> = {
  of: upkeepOf,
  count: countRows,
  pages: rowPages,
  endOfBatch,
  targets: batchTargets,
  // Each batch is one short write. A local driver never waits, so without a pause the app's own requests would stand
  // still, and Node would free none of libSQL's statements.
  givingWay: (db, _, work) => new Promise((resolve) => setTimeout(resolve)).then(() => work(db)),
  pushSteps: (db) => engineOf(db).catalog.pushSteps(db),
  columnsOf: (db, relation) => engineOf(db).catalog.columnsOf(db, relation),
  hasUniqueIndex: (db, ...rest) => engineOf(db).catalog.hasUniqueIndex(db, ...rest),
  isLenient: lacksIndex,
  duplicates,
  rivalTriggers: async () => [],
  triggerProblems: async () => [],
  tableProblems: async (db, ...rest) => (await engineOf(db).catalog.tableProblems?.(db, ...rest)) ?? [],
  leftovers,
  gaps: (db, field) => runAsync(explainedGaps(engineOf(db).ledger, db, field)),
  forget,
}
