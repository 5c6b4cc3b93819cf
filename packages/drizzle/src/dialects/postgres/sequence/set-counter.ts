// The statements by which `configure` moves one counter.
import { type SQL, sql } from 'drizzle-orm'
import { greatest, integer, list, literal } from '../sql/fragments'
import { recordJump } from './jumps'
import { topOfLinks } from './old-links'
import type { Inputs, Series } from './series'
import { topOfLabels } from './stored-labels'

/** Makes a counter if there is none, and locks it. */
export function lock(series: Series, inputs: Inputs, period: SQL, start: SQL): SQL {
  return sql`
  insert into ${series.counters} (${series.counterColumns})
  values (${list([...inputs.scope, period, start])}, ${start} - ${integer(series.step)})
  on conflict (${series.counterKey}) do update set last = _c.last;`
}

export const ISSUED = 'drizzle-friendly has issued numbers up to '

/** The highest number of the period that is on a row, or in an adopted label. */
export const heldIn = (series: Series, scope: SQL[], period: SQL): SQL =>
  greatest(series.top(scope, period), topOfLabels(series, scope, period, 'unnumbered'))

// A jump is remembered until a number is issued after it, so that a mistyped `next` can still be lowered.
export function setLast(series: Series, inputs: Inputs, start: SQL, period: SQL, last: SQL, rewinds?: boolean): SQL {
  const { scope } = inputs
  const at = series.at(scope, period)
  const next = sql`${last}::bigint + ${integer(series.step)}`
  const held = greatest(heldIn(series, scope, period), rewinds && topOfLinks(series, scope, period))
  // Only FOR UPDATE waits for those who are putting an issued number on a row. The next statement then sees their rows.
  // It comes again for a counter that another was just making.
  const wait = rewinds ? sql`\n  perform from ${series.counters} where ${at} for update;` : undefined
  return sql`${wait}${lock(series, inputs, period, start)}${wait}
  select ${held}, ${series.issued}, _c.last into _held, _issued, _was from ${series.counters} where ${at};
  _issued := greatest(_issued, _held);
  if ${rewinds ? sql`_held` : sql`_issued`} > ${last} then
    raise exception ${literal(`${ISSUED}%`)}, ${rewinds ? sql`_held` : sql`_issued`};
  elsif _issued is null then
    update ${series.counters} set last = ${last}, first = ${next} where ${at};
  elsif _issued <= ${last} then
    update ${series.counters} set last = ${last}, skipped_from = _issued, skipped_to = ${last} where ${at};
  else
    update ${series.counters} set last = ${last}, first = least(first, ${next}), skipped_from = _held, skipped_to = null where ${at};
    _issued := ${last};
  end if;${recordJump(series, scope, period, sql`_issued`, last)}`
}
