import { FriendlyError, type Row, show } from '@drizzle-friendly/core'
import type { SQL } from 'drizzle-orm'
import { type Failure, SQLSTATE } from '../../db/failure'
import type { Text } from '../../db/fragments'
import type { Allocation } from '../../table/allocation'
import type { Unique } from '../../table/field'
import type { RowWrite } from '../../table/row-write'
import { explainShutOut } from '../../table/shut-out'
import type { Call, FieldWriter, Read } from '../../table/writer'
import { type AllocationOptions, type NumberChange, sequenceAllocation } from './allocation'
import { decide, labelToRead, type NumberRules, numberInOrder, type OneOff, type Situation } from './decide'
import type { SequenceField } from './field'
import { look, type Question } from './look'
import { oneOffLinks } from './one-off-links'
import { labelLeftBehind, mayBeRedated, periodForm, situationOf } from './situation'
import type { LabelScan } from './stored-labels'

// A race for a number can surface on the label's index too. One that outlasts this many retries is a true clash.
const LABEL_RETRIES = 2
const SCANS: LabelScan[] = ['once', 'unnumbered']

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
    this.reads = [...series.reads.keys, ...field.owns]
    this.callsBack = spec.skip !== undefined || typeof spec.startAt === 'function'
    this.rules = {
      key,
      assign: spec.assign,
      readsLabels: spec.label?.isRead,
      hasPeriods: spec.reset !== undefined,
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
    const { field, rules } = this
    const situations = rows.map((row) => situationOf(field, row, call))
    const questions = situations.map((situation, i): Question | undefined => {
      const label = labelToRead(rules, situation)
      const number = mayBeRedated(field, rows[i] as RowWrite, situation) ? situation.stored : undefined
      const former = labelLeftBehind(situation)
      return (label ?? number ?? former) === undefined ? undefined : { label, number, former }
    })
    if (!questions.some(Boolean)) return this.allocate(rows, situations, call)
    return look(field, call, questions, situations).then(() => this.allocate(rows, situations, call))
  }

  private allocate(rows: RowWrite[], situations: Situation[], call: Call): Allocation[] | Promise<Allocation[]> {
    const { field } = this
    const { series, history, uniques } = field
    const decided = rows.map((row, i) => this.changeOf(row, situations[i] as Situation))
    const changes = decided.map((each) => (each && 'oneOff' in each ? undefined : each))
    for (const [i, row] of rows.entries()) if (!changes[i]) this.leave(row, decided[i] as OneOff | undefined)
    const takesNext = changes.some((change) => change && change.given === undefined)
    const bringsOwn = changes.some((change) => change?.given !== undefined)
    const links = this.linksOf(decided, situations)
    if (!takesNext && !bringsOwn) return links
    // No index guards a number that another table or an old link has, and one statement cannot see who had its lock.
    const isUnguarded = series.members.length > 1 || history !== undefined
    if (isUnguarded && changes.some((each) => each?.given !== undefined && !each.holds)) call.lockFirst()
    // A label that is in the way may be an adopted one.
    const collisions = uniques.reduce((sum, unique) => sum + call.collisions(unique).length, 0)
    const options = { scan: SCANS[collisions] ?? 'all' }
    const allocations = [sequenceAllocation(field, changes, options), ...links]
    return takesNext && bringsOwn ? this.placeAmongOwn(changes, call, options).then(() => allocations) : allocations
  }

  private linksOf(decided: (NumberChange | OneOff | undefined)[], situations: Situation[]): Allocation[] {
    const { history, series } = this.field
    if (!history || !series.readsLabels) return []
    const links = decided.map((each, i) =>
      each && 'oneOff' in each
        ? { label: each.oneOff ?? undefined, old: labelLeftBehind(situations[i] as Situation) }
        : undefined,
    )
    return links.some(Boolean) ? [oneOffLinks(this.field, history, links)] : []
  }

  /** A row that gets no number. In an adopted column, a new one keeps a blank label, as the column may be NOT NULL. */
  private leave(row: RowWrite, decided: OneOff | undefined): void {
    const { owns, spec } = this.field
    const label = spec.label?.isRead ? spec.label.key : undefined
    for (const key of owns) if (key !== label || !row.isNew) row.leave(key)
    if (label && decided) row.set(label, decided.oneOff)
    else if (label && row.isNew && !row.writes(label)) row.leave(label)
  }

  explain(failure: Failure, unique: Unique | undefined, collisions: number): FriendlyError | undefined {
    const { spec, series, uniques, scope } = this.field
    if (failure.state === SQLSTATE.check && failure.constraint === spec.limit.check)
      return series.exhausted(failure.error)
    if (failure.state === SQLSTATE.notNull && failure.table === spec.counters.name && failure.column === 'period')
      return series.badDate(undefined, failure.error)
    if (!unique || unique === uniques[0] || collisions < LABEL_RETRIES)
      return (
        scope.explainNull(failure, spec.counters, series.place) ??
        explainShutOut(series.table, failure, spec.counters, series.place)
      )
    const message =
      "another row has this label. If you passed it, pass another. If it is the next number's, pass it by with configure({ next })."
    return new FriendlyError('NUMBER_TAKEN', message, { ...series.place, cause: failure.error })
  }

  private changeOf(row: RowWrite, situation: Situation): NumberChange | OneOff | undefined {
    const { key, spec, series, finder, table } = this.field
    const decided = decide(this.rules, situation)
    if (decided && 'oneOff' in decided && table.column(key).notNull)
      throw series.invalid(
        `the label ${show(decided.oneOff)} does not fit the format, and ${key} is NOT NULL. Pass a number with it.`,
      )
    if (!decided || 'oneOff' in decided) return decided
    const change: NumberChange = decided
    const before = row.stored?.row
    if (spec.date && row.isKnown(spec.date) && (row.writes(spec.date) || change.given === undefined))
      series.checkDate(row.get(spec.date))
    if (spec.reset && change.period && change.period === situation.passedPeriod) {
      const [pattern, example] = periodForm(spec.reset)
      if (!pattern.test(change.period))
        throw series.invalid(
          `${spec.period} is ${show(change.period)}. Pass one such as "${example}", or leave it out.`,
        )
    }
    change.adopts = change.holds === true && situation.stored === undefined && series.members.length > 1
    change.start = series.ownStart(() => row.whole())
    const leaves =
      situation.stored === undefined
        ? labelLeftBehind(situation) !== undefined
        : !change.holds || change.label !== undefined
    if (before && leaves) {
      const param = spec.history && finder.toParam(before, undefined)
      change.old = { start: series.ownStart(() => before), param, reading: situation.loneReading }
    }
    return change
  }

  /** Where a batch mixes the caller's numbers with ours, the place of ours depends on where each counter stands. */
  private async placeAmongOwn(
    changes: (NumberChange | undefined)[],
    call: Call,
    options: AllocationOptions,
  ): Promise<void> {
    const { field } = this
    const unmoved = changes.map((change) => change && { ...change, advance: 0 })
    const details = await call.peek(sequenceAllocation(field, unmoved, options))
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
