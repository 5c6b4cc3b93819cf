// Drizzle's insert and update builders, from the inside. The plugin keeps them, so that they chain and check as ever,
// and replaces only the methods that would run a query or give out its SQL.
import { FriendlyError, type Row } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { Dialect } from './adapter'
import { type Placeholders, textOf, writes } from './caller-sql'
import { type Returning, returningOf, type SelectedField } from './returning'

/** A CTE of `db.with()`. */
export interface Cte {
  name: string
  /** The name with its query. */
  definition: SQL
  writes: boolean
}

interface Query {
  with: Cte[]
  returning: Returning | undefined
  comment: SQL | undefined
}

/** The arguments of the builder's two methods, by their names. */
export interface OnConflict {
  onConflictDoNothing?: Row
  onConflictDoUpdate?: Row
}

export interface InsertQuery extends Query {
  rows: unknown[] | { select: SQL }
  /** The keys of the columns that the insert names, where that is not all of them. */
  columns: string[] | undefined
  /** Whether those are the names in a select, which Drizzle takes as they are. */
  selectsByName: boolean
  onConflict: OnConflict
  overridesIdentity: boolean
}

export interface UpdateQuery extends Query {
  set: Row
  /** With its joins. */
  from: SQL | undefined
  where: SQL | undefined
}

/** What the plugin does in place of Drizzle. */
export interface Runner<Described> {
  run(query: Described, placeholders: Placeholders | undefined): Promise<unknown>
  /** The error for a use that needs the query as one statement. */
  refusal(): FriendlyError
}

interface Config {
  table: object
  withList?: { _: { alias: string; sql: SQL } }[]
  returning?: SelectedField[]
  comment?: SQL
  values?: { getSQL(): SQL; getSelectedFields?(): object }
  columnList?: string[]
  overridingSystemValue_?: boolean
  from?: object
  joins?: object[]
  where?: SQL
}

interface Builder extends Record<string, unknown> {
  config: Config
  dialect: Dialect & { buildFromTable(table: object): object; buildJoins(joins?: object[]): SQL | undefined }
  joinsNotNullableMap?: Record<string, boolean>
}

type Starts = Record<'values' | 'select' | 'set', (argument: unknown) => Builder>

const SHARED = ['table', 'withList', 'returning', 'returningFields', 'comment', 'shape']
/** All that a query's config may hold. Anything more is a clause that we would silently leave out. */
const KNOWN = {
  insert: /* @__PURE__ */ new Set([...SHARED, 'values', 'select', 'columnList', 'overridingSystemValue_']),
  update: /* @__PURE__ */ new Set([...SHARED, 'set', 'from', 'joins', 'where']),
}

export function unknownDrizzle(finding: string): FriendlyError {
  const message =
    `withFriendly does not recognise this version of Drizzle: ${finding}. Nothing was sent. ` +
    "Use a drizzle-orm within drizzle-friendly's peer range, or call the helpers, such as friendly.<table>.create."
  return new FriendlyError('UNSUPPORTED', message)
}

function cteOf(dialect: Dialect, { alias, sql: query }: { alias: string; sql: SQL }): Cte {
  return {
    name: alias,
    definition: sql`${sql.identifier(alias)} as (${query})`,
    writes: writes(textOf(dialect, query)),
  }
}

function describe({ config, dialect, joinsNotNullableMap }: Builder, known: Set<string>): Query {
  for (const key in config) {
    if (!known.has(key) && config[key as keyof Config] !== undefined) throw unknownDrizzle(`its query has "${key}"`)
  }
  const joins = config.from && { ...joinsNotNullableMap }
  return {
    with: config.withList?.map((cte) => cteOf(dialect, cte._)) ?? [],
    returning: config.returning && returningOf(dialect, config.table, config.returning, joins),
    comment: config.comment,
  }
}

function takeOver<Described>(query: Builder, runner: Runner<Described>, described: () => Described): Builder {
  if (
    !query?.config?.table ||
    !query.dialect ||
    typeof query.then !== 'function' ||
    typeof query.execute !== 'function'
  )
    throw unknownDrizzle('its query builder has another form')
  const refuse = (): never => {
    throw runner.refusal()
  }
  query.execute = async (placeholders?: Placeholders) => runner.run(described(), placeholders)
  query.prepare = () => {
    const fixed = described()
    return { execute: async (values?: Placeholders) => runner.run(fixed, values), getQuery: refuse, bind: refuse }
  }
  query.getSQL = refuse
  query.toSQL = refuse
  query._prepare = refuse
  return query
}

/** Values are read when they are passed, as the caller may reuse the object. */
const copy = (row: unknown): unknown =>
  typeof row === 'object' && row !== null && !Array.isArray(row) ? { ...row } : row

function takeOverInsertQuery(query: Builder, runner: Runner<InsertQuery>, rows: unknown[] | undefined): Builder {
  let onConflict: OnConflict = {}
  const drizzles = query?.onConflictDoUpdate as (config: Row) => unknown
  takeOver(query, runner, () => {
    const { values, columnList, overridingSystemValue_ } = query.config
    // 0.x has a select list every column, and 1.0 takes the names from it.
    const selected = rows ? undefined : values?.getSelectedFields?.()
    return {
      ...describe(query, KNOWN.insert),
      rows: rows ?? { select: (values as NonNullable<Config['values']>).getSQL() },
      columns: selected ? Object.keys(selected) : columnList,
      selectsByName: selected !== undefined,
      onConflict,
      overridesIdentity: overridingSystemValue_ === true,
    }
  })
  query.onConflictDoNothing = (config: Row = {}) => {
    onConflict = { onConflictDoNothing: { ...config } }
    return query
  }
  query.onConflictDoUpdate = (config: Row) => {
    const hasValue = Object.values(config.set as Row).some((value) => value !== undefined)
    // Only for its error. It would also call each `$onUpdate` once too often.
    if (!hasValue || (config.where && (config.targetWhere || config.setWhere))) drizzles.call(query, config)
    onConflict = { onConflictDoUpdate: { ...config, set: copy(config.set) } }
    return query
  }
  return query
}

/** Takes over what `db.insert(table)` gave. */
export function takeOverInsert(builder: object, runner: Runner<InsertQuery>): void {
  const starts = builder as Starts
  const { values, select } = starts
  if (typeof values !== 'function') throw unknownDrizzle('its insert has no `values`')
  starts.values = (given) => {
    const rows = Array.isArray(given) ? Array.from(given, copy) : [copy(given)]
    // Drizzle need not wrap each value. It must only refuse an empty list.
    return takeOverInsertQuery(values.call(builder, rows.length > 0 ? [{}] : []), runner, rows)
  }
  starts.select = (given) => takeOverInsertQuery(select.call(builder, given), runner, undefined)
}

/** Takes over what `db.update(table)` gave, for values that `runnerFor` has a runner for. */
export function takeOverUpdate(builder: object, runnerFor: (set: Row) => Runner<UpdateQuery> | undefined): void {
  const starts = builder as Starts
  const { set } = starts
  if (typeof set !== 'function') throw unknownDrizzle('its update has no `set`')
  starts.set = (given) => {
    const query = set.call(builder, given)
    const runner = runnerFor(given as Row)
    if (!runner) return query
    const values = copy(given) as Row
    return takeOver(query, runner, () => {
      const { config, dialect } = query
      const from = config.from && sql`${dialect.buildFromTable(config.from)}${dialect.buildJoins(config.joins)}`
      return { ...describe(query, KNOWN.update), set: values, from, where: config.where }
    })
  }
}
