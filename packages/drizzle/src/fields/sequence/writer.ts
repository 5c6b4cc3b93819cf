import { FriendlyError, type Row } from '@drizzle-friendly/core'
import type { SQL } from 'drizzle-orm'
import { type Failure, SQLSTATE } from '../../db/failure'
import type { Text } from '../../db/fragments'
import type { Allocation } from '../../table/allocation'
import type { Unique } from '../../table/field'
import type { RowWrite } from '../../table/row-write'
import { explainShutOut } from '../../table/shut-out'
import type { Call, FieldWriter, Read } from '../../table/writer'
import { type NumberChange, sequenceAllocation } from './allocation'
import { decide, type NumberRules, numberInOrder } from './decide'
import type { SequenceField } from './field'

// A race for a number can surface on the label's index too. One that outlasts this many retries is a true clash.
const LABEL_RETRIES = 2

export class SequenceWriter implements FieldWriter {
  // By the counters' name, which is the same from every table that shares them.
  readonly order: string
  readonly reads: string[]
  readonly callsBack: boolean
  private readonly field: SequenceField
  private readonly rules: NumberRules

  constructor(field: SequenceField) {
    const { spec, series, key } = field
    this.field = field
    this.order = `2 ${spec.counters.name}`
    this.reads = [...series.reads.keys, key]
    this.callsBack = spec.skip !== undefined || typeof spec.startAt === 'function'
    this.rules = {
      key,
      assign: spec.assign,
      isDated: spec.date !== undefined,
      whole: (value) => series.whole(value, 'the number is'),
      invalid: (message) => series.invalid(message),
    }
  }

  needsRead(values: Row): boolean {
    const { spec, scope, owns } = this.field
    return spec.skip !== undefined || [...scope.keys, ...owns].some((key) => key in values)
  }

  facts(read: Read): Record<string, SQL | undefined> {
    return { moved: this.field.scope.movedFact(read) }
  }

  decide(rows: RowWrite[], call: Call): Allocation[] | Promise<Allocation[]> {
    const { field } = this
    const changes = rows.map((row) => this.changeOf(row, call))
    for (const [i, row] of rows.entries()) if (!changes[i]) for (const key of field.owns) row.leave(key)
    const takesNext = changes.some((change) => change && change.given === undefined)
    const bringsOwn = changes.some((change) => change?.given !== undefined)
    if (!bringsOwn) return takesNext ? [sequenceAllocation(field, changes)] : []
    // A trigger of another table in the series locks the counter without writing it, which one statement cannot see.
    if (field.series.members.length > 1 && changes.some((each) => each?.given !== undefined && !each.holds))
      call.lockFirst()
    const allocations = [sequenceAllocation(field, changes)]
    return takesNext ? this.placeAmongOwn(changes, call).then(() => allocations) : allocations
  }

  explain(failure: Failure, unique: Unique | undefined, collisions: number): FriendlyError | undefined {
    const { spec, series, uniques, scope } = this.field
    if (failure.state === SQLSTATE.check && failure.constraint === spec.limit.check)
      return series.exhausted(failure.error)
    if (!unique || unique === uniques[0] || collisions < LABEL_RETRIES)
      return (
        scope.explainNull(failure, spec.counters, series.place) ??
        explainShutOut(series.table, failure, spec.counters, series.place)
      )
    const message = "another row has this number's label. Change the scope's prefix or its next number with configure."
    return new FriendlyError('NUMBER_TAKEN', message, { ...series.place, cause: failure.error })
  }

  private changeOf(row: RowWrite, { request }: Call): NumberChange | undefined {
    const { key, spec, series, scope, finder } = this.field
    const before = row.stored?.row
    const stored = (before?.[key] ?? null) === null ? undefined : Number(before?.[key])
    const change: NumberChange | undefined = decide(this.rules, {
      isNew: row.isNew,
      stored,
      period: spec.period ? (before?.[spec.period] as Text | undefined) : undefined,
      lacksLabel: spec.label && before?.[spec.label.key] === null,
      passed: row.passed(key),
      action: request?.action,
      moved: before && (row.factsOf<{ moved: boolean }>(key).moved || scope.isMovedByField(row)),
      wasSkipped: () => Boolean(before && spec.skip?.(before)),
      isSkipped: () => Boolean(spec.skip?.(row.whole())),
    })
    if (!change) return undefined
    if (spec.date) series.checkDate(row.values[spec.date])
    change.start = series.ownStart(() => row.whole())
    if (before && stored !== undefined && !change.holds)
      change.old = { start: series.ownStart(() => before), param: spec.history && finder.toParam(before, undefined) }
    return change
  }

  /** Where a batch mixes the caller's numbers with ours, the place of ours depends on where each counter stands. */
  private async placeAmongOwn(changes: (NumberChange | undefined)[], call: Call): Promise<void> {
    const { field } = this
    const unmoved = changes.map((change) => change && { ...change, advance: 0 })
    const details = await call.peek(sequenceAllocation(field, unmoved))
    const counters = new Map<Text | undefined, { last: number; changes: NumberChange[] }>()
    for (const [i, change] of changes.entries()) {
      const [, , group, last] = details[i] as Text[]
      if (!change) continue
      if (!counters.has(group)) counters.set(group, { last: Number(last), changes: [] })
      counters.get(group)?.changes.push(change)
    }
    for (const { last, changes: own } of counters.values()) {
      if (own.every(({ given }) => given !== undefined)) continue
      for (const [i, { number, advance }] of numberInOrder(own, last, field.series.step).entries())
        Object.assign(own[i] as NumberChange, { advance, expected: number })
    }
  }
}
