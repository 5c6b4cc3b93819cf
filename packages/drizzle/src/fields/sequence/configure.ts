import { FriendlyError, isStorable, MAX_PAD, type Row, show } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { Db } from '../../db/adapter'
import { integer, list, type Text } from '../../db/fragments'
import { perform, run } from '../../db/statement'
import type { Evaluated } from '../../table/row-write'
import { retrying } from '../../write/retry'
import type { Inputs, Series } from './series'

const MAX_PREFIX_LENGTH = 200

export interface Settings {
  /** What `{prefix}` shows. Null removes it. */
  prefix?: string | null
  /** The least number of digits. Null goes back to the format's. */
  pad?: number | null
  /** The next number to issue. */
  next?: number
}

function check(series: Series, settings: Settings): void {
  const unknown = Object.keys(settings ?? { settings }).find((key) => !['prefix', 'pad', 'next'].includes(key))
  if (unknown) throw series.invalid(`"${unknown}" is not a setting. Pass { prefix, pad, next }, or some of them.`)
  const { prefix = null, pad = null, next } = settings
  if (prefix !== null && (typeof prefix !== 'string' || prefix.length > MAX_PREFIX_LENGTH || !isStorable(prefix))) {
    throw series.invalid(`the prefix is ${show(prefix)}. Pass text of up to ${MAX_PREFIX_LENGTH} characters.`)
  }
  if (pad !== null && !(Number.isInteger(pad) && pad >= 0 && pad <= MAX_PAD)) {
    throw series.invalid(`pad is ${show(pad)}. Pass a whole number from 0 to ${MAX_PAD}.`)
  }
  if (prefix && !series.spec.sharedWith && !series.parts.some((part) => part.type === 'prefix')) {
    throw series.invalid("no label would show the prefix. Add {prefix} to the field's format.")
  }
  if (next !== undefined) series.whole(next, 'next is')
}

/** Makes a counter if there is none, and locks it. */
function lock(tx: Db, series: Series, inputs: Inputs, period: SQL, start: SQL): Promise<unknown> {
  return perform(
    tx,
    sql`insert into ${series.counters} (${series.counterColumns})
      values (${list([...inputs.scope, period, start])}, ${start} - ${integer(series.step)})
      on conflict (${series.counterKey}) do update set last = _c.last`,
  )
}

// A jump is remembered until a number is issued after it, so that a mistyped `next` can still be lowered.
async function setNext(tx: Db, series: Series, inputs: Inputs, next: number): Promise<void> {
  const period = series.period(inputs)
  const at = series.at(inputs.scope, period)
  const [row] = await run<[Text]>(
    tx,
    sql`select greatest(skipped_from, case when last >= first and last is distinct from skipped_to then last end, ${series.top(inputs.scope, period)})::text
      from ${series.counters} where ${at}`,
  )
  const issued = row?.[0] ? Number(row[0]) : undefined
  if (issued !== undefined && next < issued + series.step) {
    const message = `numbers up to ${issued} are issued, so next cannot be ${next}. Pass ${issued + series.step} or more.`
    throw new FriendlyError('NUMBER_TAKEN', message, series.place)
  }
  const last = integer(next - series.step)
  const rest =
    issued === undefined ? sql`first = ${integer(next)}` : sql`skipped_from = ${integer(issued)}, skipped_to = ${last}`
  await perform(tx, sql`update ${series.counters} set last = ${last}, ${rest} where ${at}`)
}

export function configure(db: Db, series: Series, scope: Row | undefined, settings: Settings): Promise<void> {
  const values = series.valuesOf(scope)
  const inputs = series.inputs(series.reads.typed(series.reads.keys.map((key) => (values[key] as Evaluated).text)))
  const ownStart = series.ownStart(() => scope ?? {})
  const start = ownStart === undefined ? series.fixedStart : sql`${integer(ownStart)}::bigint`
  check(series, settings)
  const { prefix, pad, next } = settings
  const changes = [
    ...(prefix === undefined ? [] : [sql`prefix = ${prefix}::text`]),
    ...(pad === undefined ? [] : [sql`pad = ${pad === null ? null : String(pad)}::integer`]),
  ]
  const apply = async (tx: Db): Promise<void> => {
    if (next !== undefined) {
      await lock(tx, series, inputs, series.period(inputs), start)
      await setNext(tx, series, inputs, Number(next))
    }
    if (changes.length === 0) return
    await lock(tx, series, inputs, sql`''`, start)
    // Every period gets them, so that a create which waits for this transaction labels its number by them.
    await perform(
      tx,
      sql`update ${series.counters} set ${list(changes)} where ${series.at(inputs.scope, sql`_c.period`)}`,
    )
  }
  return retrying(db, series.table, (attempt) => attempt.undoable(db, series.table, apply, true))
}
