import { FriendlyError, isStorable, type Row, type SequenceSpec } from '@drizzle-friendly/core'
import { type Db, holdsBigInt } from '../db/adapter'
import { type Failure, SQLSTATE } from '../db/failure'
import type { Text } from '../db/fragments'
import {
  type Change,
  type Draft,
  type Field,
  type FieldFactory,
  type Lookup,
  type Probe,
  put,
  requestFor,
  type Unique,
} from '../field'
import { columnProbes } from '../find/key-param'
import { History } from '../history'
import type { Scope } from '../scope'
import type { Table } from '../table'
import { expressionKeys } from '../write/change'
import { allocateNumbers, keepBehindCounter, type Request } from './allocate'
import { sequenceDraft } from './draft'
import { sequenceHelpers } from './helpers'
import { Series } from './series'

// A race for a number can surface on the label's index too. One that outlasts this many retries is a true clash.
const LABEL_RETRIES = 2

export class SequenceField implements Field {
  readonly kind = 'sequence'
  readonly key: string
  readonly scope: Scope
  readonly findById: boolean
  readonly owns: string[]
  readonly uniques: [Unique, ...Unique[]]
  // By the counters' name, which is the same from every table that shares them.
  readonly order: string
  readonly helpers: object
  readonly locks = true
  readonly table: Table
  readonly spec: SequenceSpec
  readonly series: Series
  readonly history: History | undefined
  private readonly reads: string[]

  constructor(table: Table, key: string, spec: SequenceSpec) {
    const { period, label } = spec
    this.table = table
    this.key = key
    this.spec = spec
    this.series = new Series(table, key, spec)
    this.scope = this.series.scope
    this.findById = spec.findById
    this.owns = [key, ...(period ? [period] : []), ...(label ? [label.key] : [])]
    this.uniques = [
      { name: spec.index, keys: period ? [period, key] : [key] },
      ...(label ? [{ name: label.index, keys: [label.key] }] : []),
    ]
    this.order = `2 ${spec.counters.name}`
    this.history = spec.history && new History(table, this.scope, spec.history)
    this.reads = [...this.series.reads.keys, key]
    this.helpers = sequenceHelpers(this)
  }

  // With periods and no label, the number alone would name several rows.
  toParam(row: Row): string | undefined {
    const { label, period } = this.spec
    const parts = label ? [row[label.key]] : period ? [row[period], row[this.key]] : [row[this.key]]
    return parts.some((part) => part === null || part === undefined) ? undefined : parts.join('-')
  }

  probes(param: string, { named }: Lookup): Probe[] {
    if (!isStorable(param)) return []
    const { table, key } = this
    const { label, period, history } = this.spec
    const byNumber = period ? [] : columnProbes(table, [key], [param])
    const split = param.lastIndexOf('-')
    let current = byNumber
    if (label)
      current = [
        ...[...new Set([param, param.trim()])].flatMap((text) => columnProbes(table, [label.key], [text])),
        ...(named ? byNumber : []),
      ]
    else if (period && split > 0)
      current = columnProbes(table, [period, key], [param.slice(0, split), param.slice(split + 1)])
    return history ? [...current, { via: 'history', keys: [], values: [param], history }] : current
  }

  inputs(change: Change): string[] {
    const { date, skip, startAt } = this.spec
    const known =
      this.series.datedNow && change.set[date as string] === undefined
        ? this.reads.filter((key) => key !== date)
        : this.reads
    return skip || typeof startAt === 'function' ? [...known, ...expressionKeys(this.table, change)] : known
  }

  affectedBy(set: Row): boolean {
    return this.spec.skip !== undefined || [...this.scope.keys, ...this.owns].some((key) => key in set)
  }

  /** What the change asks for, or undefined where the number stays as it is. */
  private requestOf(change: Change): Request | undefined {
    const { before, row } = change
    const { skip, assign, label, period, date } = this.spec
    const passed = change.given[this.key] === undefined ? undefined : row[this.key]
    const stored = (before?.[this.key] ?? null) === null ? undefined : Number(before?.[this.key])
    const moved = before !== undefined && this.scope.differs(before, row)
    const storedPeriod = period && !moved ? (before?.[period] as Text | undefined) : undefined
    if (passed !== undefined && passed !== null && (stored === undefined || Number(passed) !== stored)) {
      return { row, given: this.series.whole(passed, 'the number is'), period: date ? undefined : storedPeriod }
    }
    const action = requestFor(change, this)?.action
    if (stored === undefined) {
      const due = !before || action !== undefined || skip?.(before)
      return action === 'assign' || (due && assign !== 'manual' && !skip?.(row)) ? { row } : undefined
    }
    if (passed === null)
      throw this.series.invalid(`the number ${stored} is issued, and cannot be taken back. Leave ${this.key} out.`)
    if (moved) return { row }
    const incomplete = (label && before?.[label.key] === null) || storedPeriod === null
    return action && incomplete ? { row, given: stored, holds: true, period: storedPeriod } : undefined
  }

  canDraft(change: Change): boolean {
    if (this.table.lateKeys(this).some((key) => this.series.reads.keys.includes(key))) return false
    // A number that another table or an old link has is caught by no index, so it must be looked up under the lock.
    return !(this.spec.sharedWith || this.history) || (change.row[this.key] ?? null) === null
  }

  draft(_db: Db, change: Change): Draft | undefined {
    const request = this.requestOf(change)
    for (const key of this.owns) change.set[key] = undefined
    return request && sequenceDraft(this.series, this.key, this.uniques[0], change.row, request.given)
  }

  async allocate(tx: Db, changes: Change[]): Promise<undefined> {
    const { key, series } = this
    const { label, period } = this.spec
    const requests: (Request & { change: Change })[] = []
    for (const change of changes) {
      const request = this.requestOf(change)
      if (request) requests.push({ ...request, change })
      else
        for (const own of this.owns)
          if (!change.before || own in change.set) put(change, own, change.before?.[own] ?? null)
    }
    const issued = await allocateNumbers(tx, series, requests)
    const big = holdsBigInt(this.table.column(key))
    for (const [i, { number, ...texts }] of issued.entries()) {
      const { change, holds } = requests[i] as (typeof requests)[number]
      put(change, key, big ? BigInt(number) : number)
      if (period) put(change, period, texts.period)
      if (label) put(change, label.key, holds ? (change.before?.[label.key] ?? texts.label) : texts.label)
      if (change.before && change.before[key] !== null && !holds)
        await this.giveUp(tx, change.before, change.key as Text[])
    }
    await this.refuseOldLinks(
      tx,
      requests.filter(({ given, holds }) => given !== undefined && !holds).map(({ change }) => change),
    )
  }

  /** A number of the caller's own may not take the link of a row that has moved away. */
  private async refuseOldLinks(tx: Db, changes: Change[]): Promise<void> {
    const links = changes.map(({ row, key }) => ({
      scope: this.scope.texts(row),
      value: this.toParam(row) as string,
      key,
    }))
    const taken = await this.history?.firstOfOthers(tx, links)
    if (taken !== undefined) throw this.series.taken(Number(changes[taken]?.row[this.key]))
  }

  private async giveUp(tx: Db, before: Row, key: Text[]): Promise<void> {
    const period = this.spec.period ? (before[this.spec.period] as Text) : ''
    if (period !== null) await keepBehindCounter(tx, this.series, before, Number(before[this.key]), period)
    const value = this.toParam(before)
    if (value !== undefined) await this.history?.retire(tx, [{ scope: this.scope.texts(before), value, key }])
  }

  explain(
    { state, constraint, error }: Failure,
    unique: Unique | undefined,
    attempt: number,
  ): FriendlyError | undefined {
    if (state === SQLSTATE.check && constraint === this.spec.limit.check) return this.series.exhausted(error)
    if (!unique || unique === this.uniques[0] || attempt < LABEL_RETRIES) return undefined
    const message = "another row has this number's label. Change the scope's prefix or its next number with configure."
    return new FriendlyError('NUMBER_TAKEN', message, { ...this.series.place, cause: error })
  }
}

/** A `sequence()` field. Generated code calls this. */
export function sequenceField(spec: SequenceSpec): FieldFactory {
  return (table, key) => new SequenceField(table, key, spec)
}
