import { FriendlyError, type Row, show, type Task, wait } from '@drizzle-friendly/core'
import type { SQL } from 'drizzle-orm'
import type { Field, ProbeOptions } from '../fields/field'
import type { FriendlyTable } from '../fields/friendly-table'
import { type Probe, type Sought, shapeOf } from '../storage/finder'
import type { Text } from '../table/column-text'
import type { Scope } from '../table/scope'
import { admitted } from './admitted'
import { besideParam } from './from-param'
import { keyProbes } from './key-param'
import { percentDecoded } from './typed-text'

export interface SearchOptions {
  scope?: Row | 'fromParam' | undefined
  fromParam?: boolean | undefined
  where?: SQL | undefined
  locale?: string | undefined
  by?: string | undefined
  history?: boolean | undefined
  forgive?: boolean | undefined
  includeDeleted?: boolean | undefined
}

// Longer than any value that an index can hold.
const MAX_PARAM_LENGTH = 8192

/** The field that the option `by` names. Undefined for the primary key. */
export function fieldBy(table: FriendlyTable, by: string | undefined): Field | undefined {
  const field = by === undefined ? table.param : table.field(by)
  if (field || by === 'primaryKey') return field
  const choices = [...table.fields.map(({ key }) => key), 'primaryKey'].map(show).join(', ')
  throw new FriendlyError('INVALID_VALUE', `"by" is ${show(by)}. Use one of ${choices}.`, { table: table.name })
}

/** What a finder's options come to, apart from the parameter. */
export class Search implements Sought {
  readonly table: FriendlyTable
  readonly options: SearchOptions
  /** Absent under `by: 'primaryKey'`. */
  readonly field: Field | undefined
  readonly scope: Scope
  readonly texts: Text[]
  /** Whether any row could be in that scope. */
  private readonly isAdmitted: boolean = true
  /** Set where the scope is read out of the parameter. It has the columns that the caller passed. */
  private readonly fromParam: Record<string, string> | undefined
  readonly by: string | undefined
  readonly ownScope: Scope
  readonly where: SQL | undefined
  readonly softDelete: readonly string[]

  constructor(table: FriendlyTable, options: SearchOptions = {}, softDelete = table.spec.softDelete ?? []) {
    this.softDelete = softDelete
    const { by, where } = options
    const scope = options.scope === 'fromParam' ? undefined : options.scope
    this.where = where
    this.table = table
    this.options = options
    this.field = fieldBy(table, by)
    this.by = this.field?.key
    this.ownScope = this.field?.finder.scope?.() ?? this.field?.scope ?? table.scope([])
    const { keys } = this.ownScope
    if (options.scope === 'fromParam' || options.fromParam) {
      this.fromParam = besideParam(table, this.field, scope ?? {})
      this.isAdmitted = this.fromParam !== undefined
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

  /** The searches to try in turn. A live row may have the slug that a deleted one has released, and so comes first. */
  get passes(): Search[] {
    return this.options.includeDeleted && this.softDelete.length > 0
      ? [this, new Search(this.table, this.options, [])]
      : [this]
  }

  /** The ways in which the parameter could name a row, best first. None, where it cannot. */
  probes(param: unknown): Probe[] {
    const text = this.textOf(param)
    if (!text) return []
    const own = this.allowed(this.field?.finder.probes(text, this.probeOptions) ?? [])
    // A primary key says nothing of a scope.
    const byId = (!this.field || this.field.finder.findById) && !this.fromParam
    return byId ? [...own, ...keyProbes(this.table, this.ownScope, text)] : own
  }

  /** What the parameter may have meant, other than what `probes` has. None of it goes by the primary key. */
  *forgiven(param: unknown): Task<Probe[]> {
    const [text, finder] = [this.textOf(param), this.field?.finder]
    if (!text || !finder || !(this.options.forgive ?? finder.forgives ?? true)) return []
    const decoded = percentDecoded(text)
    const all = [
      ...finder.probes(decoded, this.probeOptions),
      ...(yield* wait(finder.forgiven?.(decoded, this.probeOptions) ?? [])),
    ]
    const idOf = (probe: Probe): string => shapeOf(probe) + probe.values.join('\0')
    const tried = new Set(this.probes(text).map(idOf))
    return this.allowed(all).filter((probe) => tried.size < tried.add(idOf(probe)).size)
  }

  private get probeOptions(): ProbeOptions {
    const { locale, by } = this.options
    return { locale, named: by !== undefined, fromParam: this.fromParam }
  }

  private allowed(probes: Probe[]): Probe[] {
    return this.options.history === false ? probes.filter((probe) => !probe.history) : probes
  }

  /** Empty where the parameter can name no row. */
  private textOf(param: unknown): string {
    const text = typeof param === 'number' || typeof param === 'bigint' ? String(param) : param
    return typeof text === 'string' && text.length <= MAX_PARAM_LENGTH && this.isAdmitted ? text : ''
  }
}
