import { FriendlyError, type HistoryTable, type Row, show } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import { parameterAs, sqlType, textAs } from '../db/column-text'
import { allOf, fromUser, integer, isNotBlank, list, type Text } from '../db/fragments'
import type { Field, Probe, ProbeOptions } from '../table/field'
import { History } from '../table/history'
import type { Scope } from '../table/scope'
import { isLive } from '../table/soft-delete'
import type { Table } from '../table/table'
import { keyProbes } from './key-param'
import { admitted } from './refused'
import { percentDecoded } from './typed-text'

export interface FindOptions {
  scope?: Row | 'fromParam' | undefined
  where?: SQL | undefined
  locale?: string | undefined
  by?: string | undefined
  history?: boolean | undefined
  forgive?: boolean | undefined
}

/** A parameter, or an expression of the type text. */
type Value = SQL | { text: SQL }

function valueAt(probe: Probe, values: Value[], place: number, type = 'text'): SQL {
  const value = values[place] as Value
  if (probe.isList && place === 0) return sql`any(${'text' in value ? value.text : value}::text::text[])`
  return 'text' in value ? textAs(type, value.text) : parameterAs(type, value)
}

// Longer than any value that an index can hold.
const MAX_PARAM_LENGTH = 8192

/** The field that the option `by` names. Undefined for the primary key. */
export function fieldBy(table: Table, by: string | undefined): Field | undefined {
  const field = by === undefined ? table.param : table.field(by)
  if (field || by === 'primaryKey') return field
  const choices = [...table.fields.map(({ key }) => key), 'primaryKey'].map(show).join(', ')
  throw new FriendlyError('INVALID_VALUE', `"by" is ${show(by)}. Use one of ${choices}.`, { table: table.name })
}

function cannotReadScope(table: Table, field: Field | undefined): FriendlyError {
  const message =
    "scope: 'fromParam' needs a sequence whose format shows every column of its scope. Pass the scope, or name such a field in `by`."
  return new FriendlyError('INVALID_VALUE', message, { table: table.name, field: field?.key })
}

/** What a finder's options come to, apart from the parameter. Every finder builds its SQL from one of these. */
export class Search {
  readonly table: Table
  readonly options: FindOptions
  /** Absent under `by: 'primaryKey'`. */
  readonly field: Field | undefined
  /** The field's scope, then any other field's scope columns that the caller passed: they always narrow the search. */
  readonly scope: Scope
  readonly texts: Text[]
  /** Whether any row could be in that scope. */
  private readonly isAdmitted: boolean = true
  private readonly ownScope: Scope
  private readonly where: SQL | undefined

  constructor(table: Table, options: FindOptions = {}, { inCallersQuery = false } = {}) {
    const { by, where } = options
    const scope = options.scope === 'fromParam' ? undefined : options.scope
    // On a line of its own, as it may end in a comment.
    this.where = where && sql`(${inCallersQuery ? where : fromUser(where)}\n)`
    this.table = table
    this.options = options
    this.field = fieldBy(table, by)
    this.ownScope = this.field?.finder.scope?.() ?? this.field?.scope ?? table.scope([])
    const { keys } = this.ownScope
    if (options.scope === 'fromParam') {
      if (!this.field?.finder.holdsScope) throw cannotReadScope(table, this.field)
      this.scope = table.scope([])
      this.texts = []
      return
    }
    const further = table.fields
      .flatMap((field) => field.scope.keys)
      .filter((key) => scope?.[key] !== undefined && !keys.includes(key))
    this.scope = further.length > 0 ? table.scope([...new Set([...keys, ...further])]) : this.ownScope
    const texts = admitted(table, this.scope, () =>
      this.scope.required(scope, { table: table.name, field: this.field?.key }),
    )
    this.texts = texts ?? this.scope.keys.map(() => null)
    this.isAdmitted = texts !== undefined
  }

  /** The ways in which the parameter could name a row, best first. None, where it cannot. */
  probes(param: unknown): Probe[] {
    const text = this.textOf(param)
    if (!text) return []
    const own = this.allowed(this.field?.finder.probes(text, this.probeOptions) ?? [])
    // A primary key says nothing of a scope.
    const byId = (!this.field || this.field.finder.findById) && this.options.scope !== 'fromParam'
    return byId ? [...own, ...keyProbes(this.table, this.ownScope, text)] : own
  }

  /** What the parameter may have meant, other than what `probes` has. None of it goes by the primary key. */
  async forgiven(param: unknown): Promise<Probe[]> {
    const [text, finder] = [this.textOf(param), this.field?.finder]
    if (!text || !finder || !(this.options.forgive ?? finder.forgives ?? true)) return []
    const decoded = percentDecoded(text)
    const all = [
      ...finder.probes(decoded, this.probeOptions),
      ...((await finder.forgiven?.(decoded, this.probeOptions)) ?? []),
    ]
    const idOf = (probe: Probe): string => shapeOf(probe) + probe.values.join('\0')
    const tried = new Set(this.probes(text).map(idOf))
    return this.allowed(all).filter((probe) => tried.size < tried.add(idOf(probe)).size)
  }

  /** What a look-up by these probes sends, for `isRefused`. */
  sent(probes: Probe[]): SQL[] {
    return [...this.scope.typed(this.texts), sql`${probes.flatMap(({ values }) => values).join()}::text`]
  }

  private get probeOptions(): ProbeOptions {
    const { locale, by, scope } = this.options
    return { locale, named: by !== undefined, fromParam: scope === 'fromParam' }
  }

  private allowed(probes: Probe[]): Probe[] {
    return this.options.history === false ? probes.filter((probe) => !probe.history) : probes
  }

  /** Empty where the parameter can name no row. */
  private textOf(param: unknown): string {
    const text = typeof param === 'number' || typeof param === 'bigint' ? String(param) : param
    return typeof text === 'string' && text.length <= MAX_PARAM_LENGTH && this.isAdmitted ? text : ''
  }

  /** The scope in which a probe looks: its own, or else the caller's. */
  private scopeOf(probe: Probe, values: Value[], given: SQL[]): SQL[] {
    return probe.hasScope
      ? this.ownScope.columns.map((column, i) => valueAt(probe, values, i + 1, sqlType(column)))
      : given
  }

  private historyOf(spec: HistoryTable): History {
    return new History(this.table, this.table.scope(this.ownScope.keys.slice(0, spec.scope.length)), spec)
  }

  /** The entries that a probe of history names, as what follows FROM. */
  entries(probe: Probe, values: Value[], given: SQL[]): SQL {
    const history = this.historyOf(probe.history as HistoryTable)
    return history.entryOf(this.scopeOf(probe, values, given), valueAt(probe, values, 0))
  }

  /** The condition for the row that a probe names. Every path gets the same scope, soft deletion and `where`. */
  condition(probe: Probe, values: Value[], given: SQL[]): SQL {
    const { table, ownScope } = this
    const value = (i: number, type?: string): SQL => valueAt(probe, values, i, type)
    const inScope = (probe.hasScope ? ownScope : this.scope).holds(this.scopeOf(probe, values, given))
    // An entry carries the scope, as the row may have moved out of it.
    const narrowing = inScope.slice(probe.history?.scope.length)
    const always = [...(table.spec.softDelete ?? []).map((key) => isLive(table.column(key))), this.where]
    if (probe.history && probe.keys.length === 0) {
      const owner = sql`(select ${this.historyOf(probe.history).owner} from ${this.entries(probe, values, given)})`
      const isOwner = sql`(${list(table.primaryKey.columns)}) ${sql.raw(probe.isList ? 'in' : '=')} ${owner}`
      // Such a row is still in its tenant, and Citus needs to be told so.
      return allOf([isOwner, ownScope.tenantIn(inScope), ...narrowing, ...always])
    }
    const equal = probe.keys.map((key, i) => {
      const column = table.column(key)
      return probe.ignoreCase
        ? sql`lower(${column}) = lower(${value(i)})`
        : sql`${column} = ${value(i, sqlType(column))}`
    })
    return allOf([
      ...narrowing,
      ...equal,
      probe.unlessBlank && isNotBlank(table.column(probe.keys[0] as string)),
      ...always,
    ])
  }

  /** 1 for a row that an old link led to, and that is no longer in the scope. Otherwise 0. */
  hasMoved(probe: Probe, scope: SQL[]): SQL {
    const differs =
      probe.history &&
      this.scope.differ(
        this.scope.columns.map((column) => sql`${column}`),
        scope,
      )
    return differs ? sql`(${differs})::integer` : sql`0`
  }

  /**
   * The first row that the probes name: `selection`, then the probe's place. PostgreSQL runs the branches in order and
   * stops at a hit. Only a parallel plan could reorder them, and each branch's own limit rules that out.
   * Where a probe is a list, it gives the next row too, which tells whether two match.
   */
  first(
    probes: Probe[],
    selection: (probe: Probe) => SQL,
    value: (probe: number, index: number) => SQL,
    scope: SQL[],
  ): SQL {
    const limit = integer(probes.some(({ isList }) => isList) ? 2 : 1)
    const branches = probes.map((probe, rank) => {
      const condition = this.condition(
        probe,
        probe.values.map((_, i) => value(rank, i)),
        scope,
      )
      return sql`select ${selection(probe)}, ${sql.raw(String(rank))} from ${this.table.source} where ${condition} limit ${limit}`
    })
    if (branches.length === 1) return branches[0] as SQL
    return sql`select * from ((${sql.join(branches, sql`) union all (`)})) as _first limit ${limit}`
  }
}

export const shapeOf = (probe: Probe): string =>
  `${probe.history?.name ?? ''}\0${probe.keys.join('\0')}\0${probe.ignoreCase ? 'i' : ''}${probe.isList ? 'l' : ''}${probe.hasScope ? 's' : ''}`
