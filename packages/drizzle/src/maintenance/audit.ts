import type { HistoryTable } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { Database } from '../db/adapter'
import { columnName, type Db, primaryOf, schemaOf, tableNameOf } from '../db/adapter'
import { columnsOf, hasUniqueIndex } from '../db/catalog'
import { failureOf, outOfDate, SQLSTATE } from '../db/failure'
import { allOf, integer, isNotBlank, list, type Text } from '../db/fragments'
import { selecting } from '../db/outputs'
import { pageSize } from '../db/pages'
import { qualified, type Relation } from '../db/relation'
import { run } from '../db/statement'
import type { Field, Unique } from '../table/field'
import { describeScope, type Finding, type Problem, PUSH, sample } from '../table/finding'
import { isLive } from '../table/soft-delete'
import type { Table } from '../table/table'
import { countForEach, tenantsOf, WHOLE_TABLE } from '../table/tenants'
import type { Upkeep } from '../table/upkeep'
import { helper } from '../write/helper'
import { leftoverTriggers } from './leftover-triggers'
import { rivalTriggers } from './rival-triggers'
import { tablesOf } from './tables'
import { triggerProblems } from './triggers'
import { upkeepOf } from './upkeep'

export interface AuditOptions {
  /** Default: all. */
  tables?: readonly string[] | undefined
  /** Mend what can be mended without losing anything or changing an issued identifier. */
  fix?: boolean | undefined
}

const PAGE = 1000

async function missingParts(db: Db, relation: Relation, wanted: string[]): Promise<Problem[]> {
  const present = await columnsOf(db, relation)
  const name = qualified(relation)
  if (present.length === 0)
    return [{ check: 'missing-table', expected: `the table ${name}`, actual: 'no such table', remedy: PUSH }]
  const missing = wanted.filter((column) => !present.includes(column))
  return missing.map((column) => ({
    check: 'missing-column',
    expected: `the column "${column}" in ${name}`,
    actual: 'no such column',
    remedy: PUSH,
  }))
}

const missingIndex = (expected: string): Problem => ({
  check: 'missing-index',
  expected,
  actual: 'no such index, or an invalid one',
  remedy: PUSH,
})

async function duplicates(db: Db, table: Table, field: Field, unique: Unique): Promise<Problem[]> {
  const own = unique.keys.map((key) =>
    unique.ignoreCase ? sql`lower(${table.column(key)})` : sql`${table.column(key)}`,
  )
  const isIndexed = unique.unlessDeleted !== undefined && isLive(table.column(unique.unlessDeleted))
  const group = [...field.scope.columns, ...own]
  const rows = await run<Text[]>(
    db,
    sql`select ${list(group.map((value) => sql`${value}::text`))}, count(*)::text from ${table.source}
      where ${allOf([...own.map((value) => (unique.unlessBlank ? isNotBlank(value) : sql`${value} is not null`)), isIndexed])}
      group by ${list(group)} having count(*) > 1 order by ${list(group)} limit 11`,
  )
  if (rows.length === 0) return []
  const described = rows.map(
    (row) =>
      `${row.slice(field.scope.keys.length, -1).join(' ')} on ${row.at(-1)} rows in ${describeScope(field.scope, row)}`,
  )
  const ofDeleted = 'If all but one are deleted rows, set softDelete: { column, release: true }. '
  const remedy =
    (field.kind === 'slug' && !isIndexed ? ofDeleted : '') +
    'If each tenant has its own, name the tenant column as the scope. If a change of scope or reset made these, undo it. ' +
    'Otherwise set the column to null, or to a value of its own, on all but one row of each, then run `drizzle-kit push` and `friendly backfill`.'
  return [{ check: 'duplicates', expected: 'one row for each value', actual: sample(described), remedy }]
}

/** How many of the rows are due a value, and whether the count stopped short, as the rest could take long. */
async function countDue(
  db: Db,
  table: Table,
  rows: SQL,
  isDue: NonNullable<Upkeep['isDue']>,
): Promise<[number, boolean]> {
  const { columns } = table.primaryKey
  const seen = table.layout(db.dialect).only(table.seen)
  const outputs = [...seen.outputs(), ...columns.map((column) => sql`${column}::text`)]
  const size = pageSize(db, PAGE)
  let count = 0
  let last: Text[] | undefined
  do {
    const after = last && sql`(${list(columns)}) > (${list(table.primaryKey.typed(last))})`
    const page = (selection: SQL): SQL => sql`select ${selection} from ${table.source}
      where ${allOf([rows, after])} order by ${list(columns)} limit ${integer(size)}`
    const raws: unknown[][] = await run(db, selecting(outputs, page))
    for (const raw of raws) if (await isDue(db, seen.decode(raw))) count++
    last = raws[size - 1]?.slice(table.seen.length) as Text[] | undefined
  } while (last && count < PAGE)
  return [count, last !== undefined]
}

async function emptyValues(db: Db, table: Table, { empty, isDue, looksAround }: Upkeep): Promise<Problem[]> {
  if (!empty) return []
  const rows = sql`(${empty})${table.primaryKey.ofTenant()}`
  const tenants = looksAround ? await tenantsOf(db, table) : WHOLE_TABLE
  let count = 0
  if (isDue) {
    for (const tenant of tenants) {
      const [due, isPartial] = await countDue(db, table, table.forTenant(tenant, rows), isDue)
      count += due
      if (isPartial) return [emptyProblem(table, `${count} or more rows`)]
    }
  } else count = await countForEach(db, table, tenants, sql`${table.source} where ${rows}`)
  return count > 0 ? [emptyProblem(table, count === 1 ? '1 row' : `${count} rows`)] : []
}

function emptyProblem(table: Table, rows: string): Problem {
  return {
    check: 'empty-values',
    expected: 'a value on every row',
    actual: `${rows} with none`,
    remedy: `Run \`friendly backfill ${table.name}\`.`,
  }
}

/** The checks read whole rows, and other tables of a series, any part of which may differ from the schema. */
function driftShownBy(error: unknown, table: Table, field: Field): Problem {
  const failure = failureOf(error)
  if (!failure) throw error
  const problem = { check: 'missing-column', actual: failure.message } as const
  if (outOfDate(failure, table.name)) return { ...problem, expected: 'every column of the schema', remedy: PUSH }
  if (failure.state !== SQLSTATE.typeMismatch && failure.state !== SQLSTATE.noSuchOperator) throw error
  const keys = new Set([...field.scope.keys, ...table.primaryKey.keys, ...field.owns])
  return {
    ...problem,
    expected: [...keys].map((key) => `${key} as ${table.column(key).getSQLType()}`).join(', '),
    remedy: 'Declare the types that the database has, then run `friendly generate` and `friendly migrate`.',
  }
}

async function auditField(db: Db, table: Table, field: Field): Promise<Problem[]> {
  const upkeep = upkeepOf(table, field)
  const relation = { schema: schemaOf(table.source), name: tableNameOf(table.source) }
  const names = (keys: string[]): string[] => keys.map((key) => columnName(db.dialect, table.column(key)))
  const uniques = upkeep.uniques ?? field.uniques
  const problems = await missingParts(
    db,
    relation,
    names([...new Set([...field.scope.keys, ...field.owns, ...uniques.flatMap(({ keys }) => keys)])]),
  )
  const tableIsWhole = problems.length === 0
  for (const { table: side, columns, unique } of upkeep.sideTables ?? []) {
    const missing = await missingParts(db, side, [...side.scope, ...((side as HistoryTable).owner ?? []), ...columns])
    const key = [...side.scope, ...unique]
    if (missing.length === 0 && !(await hasUniqueIndex(db, side, { columns: key }))) {
      missing.push(missingIndex(`a unique key on ${qualified(side)} (${key.join(', ')})`))
    }
    problems.push(...missing)
  }
  if (!tableIsWhole) return problems
  const sidesAreWhole = problems.length === 0
  problems.push(...(await rivalTriggers(db, relation, names(field.owns))))
  for (const unique of uniques) {
    const isKey =
      unique.keys.join() === table.primaryKey.keys.join() && field.scope.keys.length === 0 && !unique.ignoreCase
    // With a valid index there can be no duplicate, so the costly search runs only without one.
    if (await hasUniqueIndex(db, relation, isKey ? { columns: names(unique.keys) } : { name: unique.name })) continue
    problems.push(missingIndex(`the unique index "${unique.name}"`), ...(await duplicates(db, table, field, unique)))
  }
  try {
    problems.push(...(await emptyValues(db, table, upkeep)))
    if (sidesAreWhole) problems.push(...(await triggerProblems(db, table, upkeep.trigger?.(db.dialect))))
    if (sidesAreWhole) problems.push(...((await upkeep.audit?.(db)) ?? []))
  } catch (error) {
    problems.push(driftShownBy(error, table, field))
  }
  return problems
}

export interface Report {
  findings: Finding[]
  /** What works, but could be better. */
  advice: Finding[]
}

/** Like `audit`, with advice. */
export async function examine(db: Database, friendly: object, options: AuditOptions = {}): Promise<Report> {
  const report: Report = { findings: [], advice: [] }
  const tables = tablesOf(friendly, options.tables)
  for (const table of tables) {
    for (const field of table.fields) {
      await helper(table, async (primary) => {
        for (const { fix, isAdvice, ...problem } of await auditField(primary, table, field)) {
          const finding: Finding = {
            table: table.name,
            field: field.key,
            severity: isAdvice || problem.check === 'gaps' ? 'warning' : 'error',
            ...problem,
          }
          if (options.fix && fix) {
            await fix(primary)
            finding.fixed = true
          }
          report[isAdvice ? 'advice' : 'findings'].push(finding)
        }
      })(db as unknown as Db)
    }
  }
  report.findings.push(...(await leftoverTriggers(primaryOf(db as unknown as Db), tables, !options.tables?.length)))
  return report
}

/**
 * Compares the live database with the config. An empty list means that it is healthy.
 *
 * @example
 * const errors = (await audit(db, friendly)).filter((finding) => finding.severity === 'error')
 */
export async function audit(db: Database, friendly: object, options: AuditOptions = {}): Promise<Finding[]> {
  return (await examine(db, friendly, options)).findings
}
