// The user's own rows, with all their values settled.

import { type Column, type SQL, sql } from 'drizzle-orm'
import type { ChainWrite } from '../../../storage/single/allocator'
import { sendChain } from '../../../storage/single/chain'
import { peekAtColumns } from '../../../storage/single/peek'
import { rowDecoder, wantedOf } from '../../../storage/single/returning'
import { sendWrite } from '../../../storage/single/write'
import type { RowStatements, Site, WrittenRow } from '../../../storage/steps/statements'
import { hasStoredRows, type Write } from '../../../storage/write'
import type { Text } from '../../../table/column-text'
import { isJson, sqlType } from '../../../table/column-types'
import { isCustom, isExpression } from '../../../table/drizzle'
import { Evaluated, RowWrite } from '../../../table/row-write'
import { sqlIn } from '../../shared/caller-sql'
import { typesParameters } from '../../shared/parameter-hints'
import { mayBeCutByCast, parsedAs, toTextOrSql, typed } from '../sql/casts'
import { list, slot } from '../sql/fragments'
import { layoutOf } from '../sql/layout'
import type { Query } from '../sql/outputs'
import { textOutput, textReader } from '../sql/returned-text'
import { sentClauses } from '../statements/clauses'
import { sendOnRow } from '../statements/lists'
import { rankScopes } from '../statements/rank-scopes'
import { SentValues } from '../statements/sent-values'
import { asTask, orSetback } from '../tasks'

/** PostgreSQL takes 65,535 parameters, and PGlite half of that. */
const MAX_PARAMETERS = 30_000

const unallocated = (write: Write): ChainWrite => ({ ...write, allocators: [], mode: 'write' })

async function lockRows(write: Write): Promise<boolean> {
  const rows = write.rows.flatMap(({ table, stored }) =>
    stored ? new RowWrite(table, { given: {}, values: {} }, stored) : [],
  )
  const locking = unallocated({ ...write, rows, clauses: undefined })
  const [[count] = []] = await sendChain(locking, 'lock rows', (chain) =>
    chain.endingWith(sql`select count(*)::text from ${chain.rows}`),
  )
  return Number(count) === rows.length
}

/** Citus takes no subquery in an INSERT by VALUES. The single statement's form serves there, though it needs every worker. */
function hasSubquery({ db, rows, clauses }: Write): boolean {
  const values = new Set(rows.flatMap((row) => Object.values(row.values).filter(isExpression)))
  return clauses?.with !== undefined || /\bselect\b/i.test(sqlIn(db.dialect, [...values, clauses?.returning?.list]))
}

/** One value of an INSERT. Its SQL is built only where no statement has this shape. */
function sentValue(parameters: SentValues, column: Column, value: unknown): () => SQL {
  const { dialect } = parameters
  if (value === undefined) {
    parameters.nothing()
    return () => sql`default`
  }
  // A plain value takes its type from the column, unless the driver gives it one. Bun would encode JSON a second time.
  const needsCast = value instanceof Evaluated || typesParameters(dialect) || (isJson(column) && !isCustom(column))
  const mapped = needsCast
    ? value instanceof Evaluated
      ? value.text
      : toTextOrSql(dialect, column, value)
    : value === null || isExpression(value)
      ? value
      : column.mapToDriverValue(value)
  if (isExpression(mapped) && (needsCast || isExpression(value) || isCustom(column))) {
    const expression = parameters.callerSql(mapped)
    return () => expression
  }
  if (!needsCast) {
    const { place } = parameters.value(mapped)
    return () => sql`${sql.param(sql.placeholder(String(place)), column)}`
  }
  const { place } = parameters.constant(mapped as Text)
  return () =>
    mayBeCutByCast(column) ? parsedAs(sqlType(column), sql`${slot(place)}::text`) : typed(column, slot(place))
}

function insertValues(write: Write, rows: RowWrite[], texts: string[]): Promise<unknown[][]> {
  const { db, table } = write
  const parameters = new SentValues(db.dialect, false)
  const clauses = sentClauses(parameters, table, write.clauses)
  const passed = table.keys.filter((key) => rows.some(({ values }) => values[key] !== undefined))
  const keys = passed.length > 0 ? passed : table.primaryKey.keys
  parameters.note([...keys, '', ...texts].join('\0'))
  const cells = rows.map(({ values }) => keys.map((key) => sentValue(parameters, table.column(key), values[key])))
  const build = (): Query => {
    const { name } = layoutOf(table, db.dialect)
    const { returning, overridesIdentity, skipsOn, comment } = clauses
    const own = wantedOf(write).outputs(name)
    const last =
      texts.length > 0
        ? texts.map((key) => textOutput(db.dialect, table.column(key), name(key)))
        : [{ value: sql`1`, column: undefined }]
    const selection = list([
      ...own.map(({ value }) => value),
      ...(returning ? [returning.list] : []),
      ...last.map(({ value }) => value),
    ])
    const statement = sql`insert into ${table.source} (${list(keys.map(name))})${overridesIdentity ? sql` overriding system value` : undefined}
values ${list(cells.map((row) => sql`(${list(row.map((cell) => cell()))})`))}${skipsOn && sql`\non conflict ${skipsOn} do nothing`}
returning ${selection}${comment && sql` ${comment}`}`
    return {
      sql: statement,
      columns: [...own.map(({ column }) => column), ...(returning?.readAs ?? []), ...last.map(({ column }) => column)],
    }
  }
  return parameters.send(db, table, rows.length === 1 ? 'values' : undefined, build, { writes: table.source })
}

async function sendRows(write: Write, texts: string[]): Promise<unknown[][]> {
  const { table, rows } = write
  if (hasStoredRows(write) || hasSubquery(write)) return sendWrite({ ...unallocated(write), texts })
  // A foreign key is checked after each statement, so those are as few as can be. An `sql` value may hold several parameters.
  const widthOf = (key: string): number => {
    const passed = rows.map(({ values }) => values[key]).filter((value) => value !== undefined)
    return passed.length === 0 ? 0 : isCustom(table.column(key)) || passed.some(isExpression) ? 4 : 1
  }
  const width = rows.length === 1 ? 1 : table.keys.reduce((sum, key) => sum + widthOf(key), 1)
  const size = Math.ceil(MAX_PARAMETERS / width)
  let all: unknown[][] = []
  for (let start = 0; start < rows.length; start += size)
    all = all.concat(await insertValues(write, rows.slice(start, start + size), texts))
  return all
}

async function insertAndUpdate(write: Write, keys: string[]): Promise<WrittenRow[]> {
  const decode = rowDecoder(write)
  const readers = keys.map((key) => textReader(write.db.dialect, write.table.column(key)))
  return (await sendRows(write, keys)).map((raw) => ({
    row: decode(raw),
    texts: Object.fromEntries(keys.map((key, i) => [key, readers[i]?.(raw[raw.length - keys.length + i]) ?? null])),
  }))
}

async function now(site: Site): Promise<Date> {
  // postgres.js 3 can hang a pooler with a statement that has no parameter.
  const [[time] = []] = await sendOnRow(
    site,
    'now',
    ['epoch'],
    (cell) => sql`select floor(date_part(${cell(0)}, now()))::bigint::text`,
  )
  return new Date(Number(time) * 1000)
}

export const rowStatements: RowStatements = {
  lock: asTask(lockRows),
  write: orSetback(insertAndUpdate),
  asStored: orSetback((write: Write, keys: string[]) => peekAtColumns({ ...unallocated(write), mode: 'peek' }, keys)),
  rankScopes: asTask(rankScopes),
  now: asTask(now),
}
