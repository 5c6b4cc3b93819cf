// What `decideNumber` must ask about some rows.
import type { Task } from '@drizzle-friendly/core'
import { numberAllocation } from '../../../fields/sequence/allocation'
import type { SequenceField } from '../../../fields/sequence/field'
import type { Answer, Question, ReadLabel } from '../../../fields/sequence/storage'
import type { Text } from '../../../table/column-text'
import { Setback } from '../../setback'
import { issuedBy } from '../sequence/counters'
import { type NumberRow, numberRows } from '../sequence/rows'
import type { Settling } from '../settling'
import { readBySettings } from './labels'

interface Asked {
  place: number
  label: string
  scope: Text[]
  columns: Record<string, Text>
}

function* readLabels(settling: Settling, field: SequenceField, all: Asked[]): Task<Map<number, ReadLabel>> {
  const { numbers } = settling.statements
  const scopes = [...new Map(all.map(({ scope }) => [JSON.stringify(scope), { scope, period: '' }]))]
  const counters = yield* numbers.read(
    settling,
    field,
    scopes.map(([, key]) => key),
  )
  const settings = new Map(scopes.map(([name], i) => [name, counters[i]]))
  const fitting = all.flatMap(({ place, label, scope, columns }) => {
    const reading = readBySettings(field, label, settings.get(JSON.stringify(scope)), columns)
    return reading ? { ...reading, place, scope } : []
  })
  const areInUse = yield* numbers.areInUse(settling, field, fitting)
  return new Map(
    fitting.map(({ place, number, period }, i) => [
      place,
      { number, period: field.spec.reset && period, isInUse: areInUse[i] === true },
    ]),
  )
}

/** The places of the rows whose date is in another period, whose counter has issued their number to no row. */
function* reissued(
  settling: Settling,
  field: SequenceField,
  rows: (NumberRow & { number: number })[],
): Task<Set<number>> {
  const { numbers } = settling.statements
  const redated = rows.filter(
    ({ place, period }) => period !== (settling.storedText(place, field.spec.period as string) ?? period),
  )
  const counters = yield* numbers.read(settling, field, redated)
  const areInUse = yield* numbers.areInUse(settling, field, redated)
  function isFree(number: number, i: number): boolean {
    const counter = counters[i]
    return !areInUse[i] && counter !== undefined && counter.first <= number && (issuedBy(counter) ?? -1) >= number
  }
  return new Set(redated.flatMap(({ place, number }, i) => (isFree(number, i) ? place : [])))
}

/** The values that the field reads must be known by now. */
export function* ask(
  settling: Settling,
  field: SequenceField,
  questions: (Question | undefined)[],
): Task<Answer[] | Setback> {
  // A row whose label says its period needs no date.
  const changes = questions.map((question) => question && (question.number === undefined ? { period: '' } : {}))
  const rows = yield* numberRows(settling, numberAllocation(field, changes))
  if (rows instanceof Setback) return rows
  const withQuestion = <Key extends keyof Question>(
    key: Key,
  ): (NumberRow & Record<Key, NonNullable<Question[Key]>>)[] =>
    rows.flatMap((row) =>
      questions[row.place]?.[key] === undefined ? [] : ({ ...row, [key]: questions[row.place]?.[key] } as never),
    )
  const labels = yield* readLabels(settling, field, withQuestion('label'))
  const stored = withQuestion('former').map(({ place, former, before }) => ({
    place,
    label: former,
    scope: before?.scope ?? [],
    columns: Object.fromEntries(field.reads.keys.map((key) => [key, settling.storedText(place, key)])),
  }))
  const formers = yield* readLabels(settling, field, stored)
  const areReissued = yield* reissued(settling, field, withQuestion('number'))
  const groups = new Map(rows.map(({ place, group }) => [place, group]))
  return questions.map((_, place) => ({
    isReissued: areReissued.has(place),
    label: labels.get(place),
    former: formers.get(place),
    group: String(groups.get(place)),
  }))
}
