import type { Row } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import { integer, slot } from '../db/fragments'
import { run } from '../db/statement'
import type { Draft, Unique } from '../field'
import type { Series } from './series'

/** The next number for a new row, or the caller's own, which moves the counter past it. */
export function sequenceDraft(series: Series, key: string, unique: Unique, row: Row, given: number | undefined): Draft {
  const { spec, reads } = series
  const texts = series.texts(row)
  const bigint = (name: string): SQL => sql`${slot(`${key}.${name}`)}::text::bigint`
  return {
    shape: given === undefined ? key : `${key}.given`,
    values: reads.bind(`${key}.read`, texts, {
      [`${key}.start`]: String(series.startAt(row)),
      [`${key}.given`]: String(given),
    }),
    unique,
    gapless: true,
    needsSavepoint: given !== undefined,
    sql({ cte, gate }) {
      const inputs = series.inputs(reads.slots(`${key}.read`))
      const counter = cte('number')
      const start = typeof spec.startAt === 'function' ? bigint('start') : sql`${integer(series.startAt(row))}::bigint`
      const number = given === undefined ? sql`${counter}.last` : bigint('given')
      const read = (value: SQL): SQL => sql`(select ${value} from ${counter})`
      const columns = { [key]: read(number) }
      if (spec.period) columns[spec.period] = read(sql`period`)
      if (spec.label) columns[spec.label.key] = read(series.label(inputs, number, counter))
      return {
        before: series.advance(
          counter,
          inputs,
          start,
          given === undefined ? { count: sql`1` } : { past: number },
          gate,
        ),
        gate: sql`exists (select from ${counter})`,
        columns,
        receipt: read(sql`last`),
      }
    },
    giveBack(tx, last) {
      const inputs = series.inputsFromTexts(texts)
      return run(
        tx,
        sql`update ${series.counters} set last = last - ${integer(series.step)}
          where ${series.at(inputs.scope, series.period(inputs))} and last = ${last}::text::bigint`,
      )
    },
    // A number of ours needs no repair, as each attempt starts above the rows that it can see.
    async recover(_db, _attempt, cause) {
      if (given !== undefined) throw series.taken(given, cause)
    },
  }
}
