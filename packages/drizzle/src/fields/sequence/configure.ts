import { FriendlyError, isStorable, MAX_PAD, type Row, show } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { Db } from '../../db/adapter'
import { block, escaped } from '../../db/block'
import { failureOf } from '../../db/failure'
import { integer, list, literal, type Text } from '../../db/fragments'
import { perform } from '../../db/statement'
import { hasTransactions } from '../../db/transaction'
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
function lock(series: Series, inputs: Inputs, period: SQL, start: SQL): SQL {
  return sql`
  insert into ${series.counters} (${series.counterColumns})
  values (${list([...inputs.scope, period, start])}, ${start} - ${integer(series.step)})
  on conflict (${series.counterKey}) do update set last = _c.last;`
}

const REFUSAL = 'drizzle-friendly has issued numbers up to '

// A jump is remembered until a number is issued after it, so that a mistyped `next` can still be lowered.
function setNext(series: Series, inputs: Inputs, start: SQL, next: number): SQL {
  const period = series.period(inputs)
  const at = series.at(inputs.scope, period)
  const last = integer(next - series.step)
  return sql`${lock(series, inputs, period, start)}
  select greatest(skipped_from, case when last >= first and last is distinct from skipped_to then last end, ${series.top(inputs.scope, period)})
  into _issued from ${series.counters} where ${at};
  if _issued is null then
    update ${series.counters} set last = ${last}, first = ${integer(next)} where ${at};
  elsif _issued <= ${last} then
    update ${series.counters} set last = ${last}, skipped_from = _issued, skipped_to = ${last} where ${at};
  else
    raise exception ${literal(`${REFUSAL}%`)}, _issued;
  end if;`
}

const textOrNull = (text: Text): SQL => (text === null ? sql`null` : escaped(text))

// Every period gets them, so that a create which waits for this call labels its number by them.
function setLabel(series: Series, inputs: Inputs, start: SQL, { prefix, pad }: Settings): SQL | undefined {
  const changes = [
    ...(prefix === undefined ? [] : [sql`prefix = ${textOrNull(prefix)}`]),
    ...(pad === undefined ? [] : [sql`pad = ${pad === null ? sql`null` : integer(pad)}`]),
  ]
  if (changes.length === 0) return undefined
  return sql`${lock(series, inputs, sql`''`, start)}
  update ${series.counters} set ${list(changes)} where ${series.at(inputs.scope, sql`_c.period`)};`
}

function explained(series: Series, next: number | undefined, error: unknown): unknown {
  const issued = failureOf(error)?.message.split(REFUSAL)[1]
  if (issued === undefined) return error
  const message = `numbers up to ${issued} are issued, so next cannot be ${next}. Pass ${Number(issued) + series.step} or more.`
  return new FriendlyError('NUMBER_TAKEN', message, series.place)
}

export function configure(db: Db, series: Series, scope: Row | undefined, settings: Settings): Promise<void> {
  const values = series.valuesOf(scope)
  const texts = series.reads.keys.map((key) => (values[key] as Evaluated).text)
  if (texts.some((text) => text !== null && !isStorable(text)))
    throw series.invalid('the scope has a character that PostgreSQL cannot store. Remove it.')
  const inputs = series.inputs(series.reads.typed(texts.map(textOrNull)))
  const ownStart = series.ownStart(() => scope ?? {})
  const start = ownStart === undefined ? series.fixedStart : sql`${integer(ownStart)}::bigint`
  check(series, settings)
  const { next } = settings
  const steps = block(
    db.dialect,
    sql`
#variable_conflict use_column
declare
  _issued bigint;
begin${next === undefined ? undefined : setNext(series, inputs, start, Number(next))}${setLabel(series, inputs, start, settings)}
end
`,
  )
  const apply = (tx: Db): Promise<void> =>
    perform(tx, steps).catch((error) => Promise.reject(explained(series, next, error)))
  // A refusal must not abort a `begin` that the driver hides, and opening a transaction looks for one.
  return retrying(db, series.table, (attempt) => attempt.undoable(db, series.table, apply, hasTransactions(db)))
}
