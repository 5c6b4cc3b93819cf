import type { Row } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import { integer } from '../db/fragments'
import { perform } from '../db/statement'
import type { Draft, Unique } from '../field'
import type { Series } from './series'

/** The next number for a new row, or the caller's own, which moves the counter past it. */
export function sequenceDraft(series: Series, key: string, unique: Unique, row: Row, given: number | undefined): Draft {
  const { spec, reads } = series
  const texts = series.texts(row)
  return {
    shape: given === undefined ? 'next' : 'given',
    values: [...texts, String(series.startAt(row)), String(given)],
    unique,
    alsoUnique: spec.label !== undefined,
    gapless: true,
    needsSavepoint: given !== undefined,
    sql({ cte, gate, slot }) {
      const bigint = (place: number): SQL => sql`${slot(texts.length + place)}::text::bigint`
      const inputs = series.inputs(reads.slots(slot))
      const counter = cte('number')
      const start = typeof spec.startAt === 'function' ? bigint(0) : sql`${integer(series.startAt(row))}::bigint`
      const number = given === undefined ? sql`${counter}.last` : bigint(1)
      const columns = { [key]: number }
      if (spec.period) columns[spec.period] = sql`${counter}.period`
      if (spec.label) columns[spec.label.key] = series.label(inputs, number, counter)
      return {
        before: series.advance(
          counter,
          inputs,
          start,
          given === undefined ? { count: sql`1` } : { past: number },
          gate,
        ),
        gate: sql`exists (select from ${counter})`,
        from: counter,
        columns,
        receipt: sql`(select last from ${counter})`,
      }
    },
    giveBack(tx, last) {
      const inputs = series.inputsFromTexts(texts)
      return perform(
        tx,
        sql`update ${series.counters} set last = last - ${integer(series.step)}
          where ${series.at(inputs.scope, series.period(inputs))} and last = ${last}::text::bigint`,
      )
    },
    // A number of ours needs no repair, as each attempt starts above the rows that it can see.
    refusal: given === undefined ? undefined : (cause) => series.taken(given, cause),
  }
}
