import { FriendlyError, type Row, show, type Task } from '@drizzle-friendly/core'
import { type Failure, SQLSTATE } from '../../storage/failure'
import { Setback } from '../../storage/setback'
import type { Allocation, Write } from '../../storage/write'
import { groupedBy } from '../../table/collections'
import type { Unique } from '../../table/field-columns'
import type { RowWrite } from '../../table/row-write'
import { explainCounters } from '../counter-errors'
import type { FieldFinder } from '../field'
import type { Call, FieldWriter, Holder } from '../writer'
import {
  inRankOrder,
  isUnguarded,
  type LabelScan,
  labelAllocation,
  type NumberAllocation,
  type NumberChange,
  type NumberPeek,
  numberAllocation,
} from './allocation'
import type { Chronology } from './chronology'
import { decideNumber, labelToRead, type NumberRules, numberInOrder, type OneOff, type Situation } from './decide'
import type { SequenceField } from './field'
import { holderOfNumber } from './holder'
import { refuseChange } from './immutable'
import { examplePeriod, resetOfPeriod } from './periods'
import { addAnswers, labelLeftBehind, mayBeRedated, situationOf } from './situation'
import type { Question } from './storage'

// A race for a number can surface on the label's index too. One that outlasts this many retries is a true clash.
const LABEL_RETRIES = 2
const SCANS: LabelScan[] = ['once', 'unnumbered']

export class SequenceWriter implements FieldWriter {
  // By the counters' name, which is the same from every table that shares them.
  readonly order: string
  private readonly field: SequenceField
  private readonly finder: FieldFinder
  private readonly rules: NumberRules

  constructor(field: SequenceField, finder: FieldFinder) {
    const { spec, key } = field
    this.field = field
    this.finder = finder
    this.order = `2 ${spec.counters.name}`
    this.rules = {
      key,
      assign: spec.assign,
      readsLabels: spec.label?.isRead,
      hasPeriods: spec.reset !== undefined,
      isDated: spec.date !== undefined,
      whole: (value) => field.whole(value, 'the number is'),
      invalid: (message) => field.invalid(message),
    }
  }

  needsRead(values: Row): boolean {
    const { spec, scope, owns } = this.field
    if ((spec.immutable || spec.chronological) && spec.date && spec.date in values) return true
    return spec.skip !== undefined || [...scope.keys, ...owns].some((key) => key in values)
  }

  *decide(rows: RowWrite[], call: Call): Task<Allocation[] | Setback> {
    const { field, rules } = this
    const situations = rows.map((row) => situationOf(field, row, call))
    const questions = situations.map((situation, i): Question | undefined => {
      const label = labelToRead(rules, situation)
      const number = mayBeRedated(field, rows[i] as RowWrite, situation) ? situation.stored : undefined
      const former = labelLeftBehind(situation)
      return (label ?? number ?? former) === undefined ? undefined : { label, number, former }
    })
    if (questions.some(Boolean)) {
      const answers = (yield* call.lock()) ?? (yield* call.storage.numbers.ask(call.write, field, questions))
      if (answers instanceof Setback) return answers
      addAnswers(situations, answers)
    }
    return yield* this.allocate(rows, situations, call)
  }

  private *allocate(rows: RowWrite[], situations: Situation[], call: Call): Task<Allocation[] | Setback> {
    const { field } = this
    const decided = rows.map((row, i) => this.changeOf(row, situations[i] as Situation))
    const changes = decided.map((each) => (each && 'oneOff' in each ? undefined : each))
    const inDateOrder = field.spec.inDateOrder as Chronology | undefined
    const setback = inDateOrder && (yield* inDateOrder(field, rows, changes, call))
    if (setback) return setback
    for (const [i, row] of rows.entries()) if (!changes[i]) this.leave(row, decided[i] as OneOff | undefined)
    const labels = this.oneOffsOf(decided, situations)
    if (!changes.some(Boolean)) return labels
    // A label that is in the way may be an adopted one.
    const collisions = field.uniques.reduce((sum, unique) => sum + call.collisions(unique).length, 0)
    const allocation = numberAllocation(field, changes, { scan: SCANS[collisions] ?? 'all' })
    // One statement cannot see what the last holder of its lock has done.
    if (isUnguarded(allocation) && call.canLockFirst) return new Setback('lockFirst')
    const isMixed = allocation.issues && changes.some((change) => change?.given !== undefined)
    return (isMixed ? yield* placeAmongOwn(allocation, call) : undefined) ?? [allocation, ...labels]
  }

  private oneOffsOf(decided: (NumberChange | OneOff | undefined)[], situations: Situation[]): Allocation[] {
    const { field } = this
    if (!field.history || !field.readsLabels) return []
    const changes = decided.map((each, i) =>
      each && 'oneOff' in each
        ? { label: each.oneOff ?? undefined, old: labelLeftBehind(situations[i] as Situation) }
        : undefined,
    )
    return changes.some(Boolean) ? [labelAllocation(field, changes)] : []
  }

  /** A row that gets no number. In an adopted column, a new one keeps a blank label, as the column may be NOT NULL. */
  private leave(row: RowWrite, decided: OneOff | undefined): void {
    const { owns, spec } = this.field
    const label = spec.label?.isRead ? spec.label.key : undefined
    for (const key of owns) if (key !== label || !row.isNew) row.leave(key)
    if (label && decided) row.set(label, decided.oneOff)
    else if (label && row.isNew && !row.writes(label)) row.leave(label)
  }

  whoHas(write: Write, place = 0): Task<Holder> {
    return holderOfNumber(write, this.field, this.finder, place)
  }

  explain(failure: Failure, unique: Unique | undefined, collisions: number): FriendlyError | undefined {
    const { field } = this
    const { spec, uniques } = field
    if (failure.state === SQLSTATE.check && failure.constraint === spec.limit.check)
      return field.exhausted(failure.error)
    if (failure.state === SQLSTATE.notNull && failure.table === spec.counters.name && failure.column === 'period')
      return field.badDate(undefined, failure.error)
    if (!unique || unique === uniques[0] || collisions < LABEL_RETRIES)
      return explainCounters(field, failure, spec.counters)
    const message =
      "another row has this label. If you passed it, pass another. If it is the next number's, pass it by with configure({ next })."
    return new FriendlyError('NUMBER_TAKEN', message, { ...field.place, cause: failure.error })
  }

  private changeOf(row: RowWrite, situation: Situation): NumberChange | OneOff | undefined {
    const { field, finder } = this
    const { key, spec, table } = field
    const decided = decideNumber(this.rules, situation)
    if (spec.immutable) refuseChange(field, row, situation, decided)
    if (decided && 'oneOff' in decided && table.column(key).notNull)
      throw field.invalid(
        `the label ${show(decided.oneOff)} does not fit the format, and ${key} is NOT NULL. Pass a number with it.`,
      )
    if (!decided || 'oneOff' in decided) return decided
    const change: NumberChange = decided
    const before = row.stored?.row
    if (spec.date && row.isKnown(spec.date) && (row.writes(spec.date) || change.given === undefined))
      field.checkDate(row.get(spec.date))
    const { period } = change
    if (spec.reset && period && period === situation.passedPeriod && !resetOfPeriod(field, period))
      throw field.invalid(
        `${spec.period} is ${show(period)}. Pass one such as "${examplePeriod(spec.reset)}", or leave it out.`,
      )
    change.adopts = change.holds === true && situation.stored === undefined && field.members.length > 1
    change.start = field.ownStart(() => row.whole())
    const leaves =
      situation.stored === undefined
        ? labelLeftBehind(situation) !== undefined
        : !change.holds || change.label !== undefined
    if (before && leaves) {
      const param = spec.history && finder.toParam(before, undefined)
      change.old = { start: field.ownStart(() => before), param, reading: situation.loneReading }
    }
    return change
  }
}

/** Where a batch mixes the caller's numbers with ours, the place of ours depends on where each counter stands. */
function* placeAmongOwn({ field, decisions, scan }: NumberAllocation, call: Call): Task<Setback | undefined> {
  const unmoved = decisions.map((change) => change && { ...change, advance: 0 })
  const peeked = yield* call.peek<NumberPeek>(numberAllocation(field, unmoved, { scan }))
  if (peeked instanceof Setback) return peeked
  const rows = decisions.flatMap((change, i) => (change ? [{ change, ...(peeked[i] as NumberPeek) }] : []))
  for (const counter of groupedBy(rows, ({ group }) => group).values()) {
    const changes = inRankOrder(counter).map(({ change }) => change)
    if (changes.every(({ given }) => given !== undefined)) continue
    for (const [i, { number, advance }] of numberInOrder(changes, counter[0]?.last as number, field.step).entries())
      Object.assign(changes[i] as NumberChange, { advance, expected: number })
  }
  return undefined
}
