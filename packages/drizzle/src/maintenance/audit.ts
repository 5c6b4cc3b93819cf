import type { HistoryTable } from '@drizzle-friendly/core'
import type { Field } from '../fields/field'
import type { FriendlyTable } from '../fields/friendly-table'
import { outOfDate, SQLSTATE } from '../storage/failure'
import type { Upkeep } from '../storage/upkeep'
import { type AnyDatabase, columnName, type Db } from '../table/drizzle'
import type { Unique } from '../table/field-columns'
import { describeScope, type Finding, type Problem, sample } from '../table/finding'
import { qualified, type Relation, relationOf } from '../table/relation'
import type { Table } from '../table/table'
import { emptyValues } from './empty-values'
import { inTurnOn } from './in-turn'
import { pathProblems } from './paths'
import { tablesOf } from './tables'

export interface AuditOptions {
  /**
   * The tables to check, by their keys in the config. Default: all.
   *
   * @example
   * await audit(db, friendly, { tables: ['invoices'] })
   */
  tables?: readonly string[] | undefined
  /**
   * Mends what can be mended without losing anything or changing an issued identifier. Default: false.
   *
   * @example
   * await audit(db, friendly, { fix: true })
   */
  fix?: boolean | undefined
}

async function missingParts(upkeep: Upkeep<unknown>, db: Db, relation: Relation, wanted: string[]): Promise<Problem[]> {
  const present = await upkeep.columnsOf(db, relation)
  const name = qualified(relation)
  if (present.length === 0)
    return [
      { check: 'missing-table', expected: `the table ${name}`, actual: 'no such table', remedy: upkeep.pushSteps(db) },
    ]
  const missing = wanted.filter((column) => !present.includes(column))
  return missing.map((column) => ({
    check: 'missing-column',
    expected: `the column "${column}" in ${name}`,
    actual: 'no such column',
    remedy: upkeep.pushSteps(db),
  }))
}

const missingIndex = (expected: string, remedy: string): Problem => ({
  check: 'missing-index',
  expected,
  actual: 'no such index, or an invalid one',
  remedy,
})

async function duplicates(
  upkeep: Upkeep<unknown>,
  db: Db,
  table: Table,
  field: Field,
  unique: Unique,
): Promise<Problem[]> {
  const rows = await upkeep.duplicates(db, table, field.scope, unique)
  if (rows.length === 0) return []
  const described = rows.map(
    (row) =>
      `${row.slice(field.scope.keys.length, -1).join(' ')} on ${row.at(-1)} rows in ${describeScope(field.scope, row)}`,
  )
  const option =
    field.kind === 'slug' ? '{ column, release: true }' : unique.unlessBlank && 'the column that marks them'
  const remedy =
    (option && unique.unlessDeleted === undefined
      ? `If all but one are deleted rows, set softDelete: ${option}. `
      : '') +
    'If each tenant has its own, name the tenant column as the scope. If a change of scope or reset made these, undo it. ' +
    'Otherwise set the column to null, or to a value of its own, on all but one row of each, then run `drizzle-kit push` and `friendly backfill`.'
  return [{ check: 'duplicates', expected: 'one row for each value', actual: sample(described), remedy }]
}

/** The checks read whole rows, and other tables of a series, any part of which may differ from the schema. */
function driftShownBy(error: unknown, table: FriendlyTable, field: Field, remedy: string): Problem {
  const failure = table.dialect.failureOf(error)
  if (!failure) throw error
  const problem = { check: 'missing-column', actual: failure.message } as const
  if (outOfDate(failure, table.name)) return { ...problem, expected: 'every column of the schema', remedy }
  if (failure.state !== SQLSTATE.typeMismatch && failure.state !== SQLSTATE.noSuchOperator) throw error
  const keys = new Set([...field.scope.keys, ...table.primaryKey.keys, ...field.owns])
  return {
    ...problem,
    expected: [...keys].map((key) => `${key} as ${table.column(key).getSQLType()}`).join(', '),
    remedy: 'Declare the types that the database has, then run `friendly generate` and `friendly migrate`.',
  }
}

async function auditField(upkeep: Upkeep<unknown>, db: Db, table: FriendlyTable, field: Field): Promise<Problem[]> {
  const own = upkeep.of(table, field)
  const relation = relationOf(table.source)
  const names = (keys: string[]): string[] => keys.map((key) => columnName(db.dialect, table.column(key)))
  const uniques = own.uniques ?? field.uniques
  const problems = await missingParts(
    upkeep,
    db,
    relation,
    names([...new Set([...field.scope.keys, ...field.owns, ...uniques.flatMap(({ keys }) => keys)])]),
  )
  const tableIsWhole = problems.length === 0
  for (const { table: side, columns, unique } of own.sideTables ?? []) {
    const missing = await missingParts(upkeep, db, side, [
      ...side.scope,
      ...((side as HistoryTable).owner ?? []),
      ...columns,
    ])
    const key = [...side.scope, ...unique]
    if (missing.length === 0 && !(await upkeep.hasUniqueIndex(db, side, { columns: key }))) {
      missing.push(missingIndex(`a unique key on ${qualified(side)} (${key.join(', ')})`, upkeep.pushSteps(db)))
    }
    problems.push(...missing)
  }
  if (!tableIsWhole) return problems
  const sidesAreWhole = problems.length === 0
  problems.push(...(await upkeep.rivalTriggers(db, relation, names(field.owns))))
  for (const unique of uniques) {
    const isKey =
      unique.keys.join() === table.primaryKey.keys.join() && field.scope.keys.length === 0 && !unique.ignoreCase
    // With a valid index there can be no duplicate, so the costly search runs only without one.
    const wanted = isKey ? { columns: names(unique.keys) } : { name: unique.name }
    const hasIndex = await upkeep.hasUniqueIndex(db, relation, wanted)
    if (!hasIndex) problems.push(missingIndex(`the unique index "${unique.name}"`, upkeep.pushSteps(db)))
    if (!hasIndex || upkeep.isLenient?.(field, unique))
      problems.push(...(await duplicates(upkeep, db, table, field, unique)))
  }
  try {
    if (sidesAreWhole) problems.push(...((await upkeep.tableProblems?.(db, table, field)) ?? []))
    problems.push(...(await emptyValues(upkeep, db, table, field)))
    if (sidesAreWhole) problems.push(...(await pathProblems(upkeep, db, table, field)))
    if (sidesAreWhole) problems.push(...(await upkeep.triggerProblems(db, table, field)))
    if (sidesAreWhole) problems.push(...((await own.audit?.(db)) ?? []))
  } catch (error) {
    problems.push(driftShownBy(error, table, field, upkeep.pushSteps(db)))
  }
  return problems
}

export interface Report {
  findings: Finding[]
  /** What works, but could be better. */
  advice: Finding[]
}

export async function examineTables(
  upkeep: Upkeep<unknown>,
  db: AnyDatabase,
  friendly: object,
  options: AuditOptions = {},
): Promise<Report> {
  const report: Report = { findings: [], advice: [] }
  const tables = tablesOf(friendly, options.tables)
  for (const table of tables) {
    for (const field of table.fields) {
      await inTurnOn(db, table, async (primary) => {
        for (const { fix, isAdvice, ...problem } of await auditField(upkeep, primary, table, field)) {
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
      })
    }
  }
  report.findings.push(...(await upkeep.leftovers(db as unknown as Db, tables, !options.tables?.length)))
  return report
}
