// Reading a sequence's counters.

import type { Task } from '@drizzle-friendly/core'
import type { SequenceField } from '../../../fields/sequence/field'
import type { StoredCounter } from '../../../storage/steps/series/ledger'
import type { Counter, CounterKey, Site } from '../../../storage/steps/statements'
import { engineOf } from '../engine'
import { counterIn, countersOf } from '../sql/series'
import { q } from '../sql/text'

/** Each column, with its key in a `Counter`. */
export const STATE = /* @__PURE__ */ Object.entries({
  first: 'first',
  last: 'last',
  skipped_from: 'skippedFrom',
  skipped_to: 'skippedTo',
  prefix: 'prefix',
  pad: 'pad',
  format: 'format',
  time_zone: 'timeZone',
  reset: 'reset',
} as const)

export const stateOfCounter = (): string[] => STATE.map(([name]) => `_c.${name}`)

export function counterOf({ spec, hasOwnResets }: SequenceField, values: unknown[]): Counter {
  const counter = Object.fromEntries(STATE.map(([, key], i) => [key, values[i] ?? null])) as unknown as Counter
  if (!hasOwnResets) counter.reset = null
  return spec.configurable ? counter : { ...counter, format: null, timeZone: null }
}

export function* readCounters({ db }: Site, field: SequenceField, keys: CounterKey[]): Task<(Counter | undefined)[]> {
  const counters = countersOf(db, field)
  const all = yield* engineOf(db).lookUp(db, keys, (list) => {
    const { scopeText, period } = counterIn(list, field)
    return { values: stateOfCounter(), join: q`${counters.from}`, where: counters.at(scopeText, period) }
  })
  return all.map((values) => values && counterOf(field, values))
}

/** Reads the scope, the period, and then the state. */
export const storedCounter = (field: SequenceField, [texts, period, ...state]: unknown[]): StoredCounter => ({
  ...counterOf(field, state),
  scope: JSON.parse(texts as string),
  period: period as string,
})
