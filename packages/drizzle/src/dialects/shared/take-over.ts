// Drizzle's insert and update builders, from the inside. The plugin keeps them, so that they chain and check as ever,
// and replaces only the methods that would run a query or give out its SQL.

import { FriendlyError, type Row } from '@drizzle-friendly/core'
import { type SQL, type SQLWrapper, sql } from 'drizzle-orm'
import type { Described, InsertQuery, Runner, UpdateQuery } from '../../plugin/builders'
import { quoteName } from '../../table/column-types'
import type { Compiler } from '../../table/drizzle'
import type { ConflictOptions } from '../../write/conflict'
import { sqlIn, takesLocks, textOf, writes } from './caller-sql'
import type { Filler } from './filler'
import { returningOf, type SelectedField } from './returning'

interface Config {
  table: object
  withList?: { _: { alias: string; sql: SQL } }[]
  returning?: SelectedField[]
  comment?: SQL
  values?: { getSQL(): SQL; getSelectedFields?(): object }
  columnList?: string[]
  overridingSystemValue_?: boolean
  ignore?: boolean
  from?: object
  joins?: object[]
  where?: SQL
  orderBy?: SQLWrapper[]
  limit?: SQLWrapper | number
}

export interface Builder extends Record<string, unknown> {
  config: Config
  dialect: Compiler & { buildFromTable(table: object): object; buildJoins(joins?: object[]): SQL | undefined }
  joinsNotNullableMap?: Record<string, boolean>
}

type Starts = Record<'values' | 'select' | 'set', (argument: unknown) => Builder>

const SHARED = ['table', 'withList', 'returning', 'returningFields', 'comment', 'shape']
/** All that a query's config may hold. Anything more is a clause that we would silently leave out. */
const KNOWN = {
  insert: /* @__PURE__ */ new Set([...SHARED, 'values', 'select', 'columnList', 'overridingSystemValue_', 'ignore']),
  update: /* @__PURE__ */ new Set([...SHARED, 'set', 'from', 'joins', 'where']),
  limitedUpdate: /* @__PURE__ */ new Set([...SHARED, 'set', 'from', 'joins', 'where', 'orderBy', 'limit']),
}

export function unknownDrizzle(finding: string): FriendlyError {
  const message =
    `withFriendly does not recognise this version of Drizzle: ${finding}. Nothing was sent. ` +
    "Use a drizzle-orm within drizzle-friendly's peer range, or call the helpers, such as friendly.<table>.create."
  return new FriendlyError('UNSUPPORTED', message)
}

/** What a builder holds. `prepare()` keeps this, and each run fills in its placeholders. */
export type Fixed<Query> = (filler: Filler) => Query

/** What differs between the builders of Drizzle's databases. */
export interface BuilderForm {
  /** Replaces the methods that run the query. */
  runWith<Query extends Described>(query: Builder, runner: Runner<Query>, described: () => Fixed<Query>): void
  /** Replaces the methods of a database that has its own clause for a conflict. */
  takeOverConflicts?(query: Builder, keep: (clause: ConflictOptions) => Builder): void
  /** Set where a second ON CONFLICT is a further clause, and does not replace the first. */
  chainsConflicts?: boolean
  /** Set where an update takes `orderBy` and `limit`. */
  limitsUpdates?: boolean
}

function describe({ config, dialect, joinsNotNullableMap }: Builder, known: Set<string>): Fixed<Described> {
  for (const key in config) {
    if (!known.has(key) && config[key as keyof Config] !== undefined) throw unknownDrizzle(`its query has "${key}"`)
  }
  const { comment, withList = [] } = config
  const ctes = withList.map((cte) => cte._)
  const definitions = ctes.map(({ alias, sql: query }) => sql`${sql.identifier(alias)} as (${query})`)
  const joins = config.from && joinsNotNullableMap && { ...joinsNotNullableMap }
  const returning = config.returning && returningOf(dialect, config.table, config.returning, joins)
  return (filler) => ({
    with: ctes.length > 0 ? filler.sql(sql.join(definitions, sql`, `)) : undefined,
    cteNames: ctes.map(({ alias }) => alias),
    ctesWrite: ctes.some(({ sql: query }) => writes(textOf(dialect, query))),
    returning: returning && { ...returning, list: (entry) => filler.sql(returning.list(entry)) },
    comment,
  })
}

function takeOver<Query extends Described>(
  form: BuilderForm,
  query: Builder,
  runner: Runner<Query>,
  described: () => Fixed<Query>,
): Builder {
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
  query.getSQL = refuse
  query.toSQL = refuse
  query._prepare = refuse
  form.runWith(query, runner, described)
  return query
}

/** Values are read when they are passed, as the caller may reuse the object. */
const copy = (row: unknown): unknown =>
  typeof row === 'object' && row !== null && !Array.isArray(row) ? { ...row } : row

/** A list that is too long for Drizzle's own insert is not worth the memory. Its rows are read as they are written. */
const copyList = (rows: unknown[]): unknown[] => (rows.length > 65_535 ? rows.slice() : Array.from(rows, copy))

function describeInsert(query: Builder, rows: unknown[] | undefined, onConflict: ConflictOptions): Fixed<InsertQuery> {
  const { dialect } = query
  const { values, columnList, overridingSystemValue_ } = query.config
  const shared = describe(query, KNOWN.insert)
  // 0.x has a select list every column, and 1.0 takes the names from it.
  const selected = rows ? undefined : values?.getSelectedFields?.()
  const select = rows ? undefined : values?.getSQL()
  const { onConflictDoUpdate: update, onDuplicateKeyUpdate: onAnyKey } = onConflict
  const skip = query.config.ignore ? {} : onConflict.onConflictDoNothing
  return (filler) => {
    const described = shared(filler)
    const later = (): string =>
      sqlIn(dialect, [
        described.returning?.list(),
        update?.setWhere,
        update?.where,
        ...Object.values(update?.set ?? {}),
      ])
    return Object.assign(described, {
      rows: rows?.map((row) => filler.values(row)) ?? {
        select: filler.sql(select as SQL),
        takesLocks: takesLocks(textOf(dialect, sql`${described.with} ${select}`)),
      },
      columns: selected ? Object.keys(selected) : columnList,
      selectsByName: selected !== undefined,
      onConflict: {
        onConflictDoNothing: filler.values(skip),
        onConflictDoUpdate: update && { ...filler.values(update), set: filler.values(update.set) },
        onDuplicateKeyUpdate: onAnyKey && { set: filler.values(onAnyKey.set) },
      },
      overridesIdentity: overridingSystemValue_ === true,
      readsCtesLater: () => described.cteNames.some((name) => later().includes(quoteName(name))),
    })
  }
}

function takeOverInsertQuery(
  form: BuilderForm,
  query: Builder,
  runner: Runner<InsertQuery>,
  rows: unknown[] | undefined,
): Builder {
  let onConflict: ConflictOptions = {}
  const drizzles = query?.onConflictDoUpdate as (config: Row) => unknown
  takeOver(form, query, runner, () => describeInsert(query, rows, onConflict))
  function keep(clause: ConflictOptions): Builder {
    if (form.chainsConflicts && Object.keys(onConflict).length > 0) {
      const message = 'withFriendly takes one onConflict clause on a table with fields. Nothing was sent. Pass one.'
      throw new FriendlyError('UNSUPPORTED', message)
    }
    onConflict = clause
    return query
  }
  form.takeOverConflicts?.(query, keep)
  query.onConflictDoNothing = (config: Row = {}) => keep({ onConflictDoNothing: { ...config } })
  query.onConflictDoUpdate = (config: Row) => {
    const hasValue = Object.values(config.set as Row).some((value) => value !== undefined)
    // Only for its error. It would also call each `$onUpdate` once too often.
    if (!hasValue || (config.where && (config.targetWhere || config.setWhere))) drizzles.call(query, config)
    return keep({ onConflictDoUpdate: { ...config, target: config.target, set: copy(config.set) as Row } })
  }
  return query
}

export function takeOverInsert(form: BuilderForm, builder: object, runner: Runner<InsertQuery>): void {
  const starts = builder as Starts
  const { values, select } = starts
  if (typeof values !== 'function') throw unknownDrizzle('its insert has no `values`')
  starts.values = (given) => {
    const rows = Array.isArray(given) ? copyList(given) : [copy(given)]
    // Drizzle need not wrap each value. It must only refuse an empty list.
    return takeOverInsertQuery(form, values.call(builder, rows.length > 0 ? [{}] : []), runner, rows)
  }
  starts.select = (given) => takeOverInsertQuery(form, select.call(builder, given), runner, undefined)
}

function firstRows({ orderBy, limit }: Config): SQL | undefined {
  if (limit === undefined && !orderBy?.length) return undefined
  const order = orderBy?.length ? sql` order by ${sql.join(orderBy, sql`, `)}` : undefined
  return sql`${order} limit ${limit ?? sql.raw(String(Number.MAX_SAFE_INTEGER))}`
}

export function takeOverUpdate(
  form: BuilderForm,
  builder: object,
  runnerFor: (set: Row) => Runner<UpdateQuery> | undefined,
): void {
  const starts = builder as Starts
  const { set } = starts
  if (typeof set !== 'function') throw unknownDrizzle('its update has no `set`')
  starts.set = (given) => {
    const query = set.call(builder, given)
    const runner = runnerFor(given as Row)
    if (!runner) return query
    const values = copy(given) as Row
    return takeOver(form, query, runner, () => {
      const { config, dialect } = query
      const from = config.from && sql`${dialect.buildFromTable(config.from)}${dialect.buildJoins(config.joins)}`
      const [shared, { where }] = [describe(query, form.limitsUpdates ? KNOWN.limitedUpdate : KNOWN.update), config]
      const first = firstRows(config)
      return (filler) =>
        Object.assign(shared(filler), {
          set: filler.values(values),
          from: filler.sql(from),
          where: filler.sql(where),
          first: filler.sql(first),
        })
    })
  }
}
