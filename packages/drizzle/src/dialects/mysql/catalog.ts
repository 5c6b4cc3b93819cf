// What MySQL says of its own tables.

import { runAsync, type Task } from '@drizzle-friendly/core'
import type { Failure } from '../../storage/failure'
import { groupedBy, kept } from '../../table/collections'
import type { Text } from '../../table/column-text'
import { columnName, type Db, prefixOf, tableNameOf } from '../../table/drizzle'
import type { FieldColumns } from '../../table/field-columns'
import type { Problem } from '../../table/finding'
import type { Relation } from '../../table/relation'
import type { Table } from '../../table/table'
import { allRows, type Engine } from '../portable/engine'
import { sideTableName } from '../portable/sql/sides'
import { param, q, type Sql } from '../portable/sql/text'
import { upkeepOf } from '../portable/upkeep/upkeep'
import { rowsOf } from '../portable/upkeep/walk'
import { isExact, locksTableName } from './sql/sides'

const isTable = (name: string): Sql => q`table_schema = database() and table_name = ${param(name)}`

/** A unique index. A part with a `length` holds only so many characters. */
export interface UniqueIndex {
  name: string
  parts: { column: string | null; length: number | null }[]
}

function* readIndexes(db: Db, table: string): Task<UniqueIndex[]> {
  const statement = q`select index_name, column_name, sub_part from information_schema.statistics
where ${isTable(table)} and non_unique = 0 order by index_name <> 'PRIMARY', index_name, seq_in_index`
  const raws = yield* allRows<[string, string | null, number | null]>(db, statement)
  return Array.from(
    groupedBy(raws, ([name]) => name),
    ([name, own]) => ({ name, parts: own.map(([, column, length]) => ({ column, length })) }),
  )
}

const known = /* @__PURE__ */ new WeakMap<object, Map<Table, UniqueIndex[]>>()

const knownTo = ({ dialect }: Db): Map<Table, UniqueIndex[]> => kept(known, dialect, () => new Map())

export const forgetIndexes = (db: Db, table: Table): unknown => knownTo(db).delete(table)

/** The schema need not declare them all. */
export function* uniqueIndexesOf(db: Db, table: Table): Task<UniqueIndex[]> {
  const indexes = knownTo(db).get(table) ?? (yield* readIndexes(db, tableNameOf(table.source)))
  knownTo(db).set(table, indexes)
  return indexes
}

/** The keys of an index's columns. One that the schema lacks, or that is an expression, is undefined. */
export const keysIn = ({ dialect }: Db, table: Table, { parts }: UniqueIndex): (string | undefined)[] =>
  parts.map(({ column }) =>
    table.keys.find((key) => columnName(dialect, table.column(key)).toLowerCase() === column?.toLowerCase()),
  )

/** The keys of the columns of the index that an error names. */
export function* keysOfFailed(db: Db, table: Table, { constraint }: Failure): Task<string | undefined> {
  if (!(yield* uniqueIndexesOf(db, table)).some(({ name }) => name === constraint)) forgetIndexes(db, table)
  const index = (yield* uniqueIndexesOf(db, table)).find(({ name }) => name === constraint)
  return index && keysIn(db, table, index).sort().join()
}

const columnsOf = async (db: Db, { name }: Relation): Promise<string[]> =>
  (await rowsOf<[string]>(db, q`select column_name from information_schema.columns where ${isTable(name)}`)).flat()

/** One that a rule leaves rows out of is a plain index, and so counts by its name alone. */
async function hasUniqueIndex(
  db: Db,
  { name }: Relation,
  wanted: { name: string } | { columns: string[] },
): Promise<boolean> {
  if ('name' in wanted)
    return (
      (
        await rowsOf(
          db,
          q`select 1 from information_schema.statistics where ${isTable(name)} and index_name = ${param(wanted.name)}`,
        )
      ).length > 0
    )
  const columnsIn = ({ parts }: UniqueIndex): unknown[] =>
    parts.map(({ column }) => column).filter((each) => each !== 'spelling')
  return (await runAsync(readIndexes(db, name))).some(
    (index) => columnsIn(index).sort().join() === wanted.columns.toSorted().join(),
  )
}

/** Our tables must be rolled back with the user's, and take the same texts for equal. */
async function tableProblems(db: Db, table: Table, field: FieldColumns): Promise<Problem[]> {
  const own = tableNameOf(table.source)
  const sides = upkeepOf(table, field).sides.map(({ kind, side }) => sideTableName(kind, side.prefix))
  const locks = locksTableName(prefixOf(table.source))
  const engines = await rowsOf<[string, Text]>(
    db,
    q`select table_name, engine from information_schema.tables where table_schema = database() and table_name in (${param([own, locks, ...sides])})`,
  )
  const problems = engines.flatMap(([name, engine]): Problem[] => {
    if (engine === null || engine === 'InnoDB') return []
    const remedy = `Run \`alter table ${name} engine = InnoDB\`. Without transactions, a failed write leaves a gap or a broken link.`
    return [{ check: 'engine', expected: `${name} is an InnoDB table`, actual: `it is ${engine}`, remedy }]
  })
  if (!engines.some(([name]) => name === locks))
    problems.push({
      check: 'missing-table',
      expected: `the table ${locks}`,
      actual: 'none',
      remedy: 'Run `friendly sql --tables --apply`.',
    })

  const collationsIn = async (name: string, columns: string[]): Promise<[string, string][]> =>
    rowsOf(
      db,
      q`select column_name, collation_name from information_schema.columns where ${isTable(name)} and column_name in (${param(columns)}) and collation_name is not null`,
    )
  const compared = [
    ...field.scope.keys,
    ...(field.kind === 'sequence' ? [] : field.uniques.flatMap(({ keys }) => keys)),
  ]
  const names = compared
    .map((key) => table.column(key))
    .filter((column) => !isExact(column))
    .map((column) => columnName(db.dialect, column))
  for (const side of names.length > 0 ? new Set(sides) : []) {
    const [[, ours] = []] = await collationsIn(side, ['scope'])
    const [column, theirs] = (await collationsIn(own, names)).find(([, each]) => each !== ours) ?? []
    if (!theirs) continue
    const remedy = `Run \`alter table ${side} convert to character set ${theirs.split('_')[0]} collate ${theirs}\`, or give the column the collation ${ours}.`
    problems.push({
      check: 'collation',
      expected: `${side} compares texts as ${column} does, by ${theirs}`,
      actual: `it goes by ${ours}`,
      remedy,
    })
  }
  return problems
}

const pushSteps = (): string =>
  'Run `friendly generate`, then `friendly sql --tables --apply` and `drizzle-kit push`, or your migrations. Never accept a truncate. Then run `friendly migrate` if a scope, a reset or a name has changed.'

export const mysqlCatalog: Engine['catalog'] = { pushSteps, columnsOf, hasUniqueIndex, tableProblems }
