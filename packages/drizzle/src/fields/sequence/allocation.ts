// How a number is allocated: each counter moves once for all its rows, which then count back from where it ends.
import { type SQL, sql } from 'drizzle-orm'
import type { Db } from '../../db/adapter'
import {
  allOf,
  anyOf,
  type Condition,
  coalesce,
  found,
  greatest,
  integer,
  list,
  type Text,
  when,
} from '../../db/fragments'
import { perform } from '../../db/statement'
import type { Allocation, AllocationSql, InputTypes, InputValues, WriteStatement } from '../../table/allocation'
import type { Numbering } from './decide'
import type { SequenceField } from './field'
import type { Inputs } from './series'

export interface NumberChange extends Numbering {
  /** Where a new counter starts, if a function of the config says. */
  start?: number | undefined
  /** How far the row moves its counter, where that is not one step for the next number and none for its own. */
  advance?: number
  /** The number that it must get, where that was worked out from an earlier look at the counter. */
  expected?: number
  /** The number that a stored row gives up: where its counter starts, and its link. */
  old?: { start: number | undefined; param: string | undefined }
}

function inputsOf({ given, holds, period, start, advance, expected, old }: NumberChange): InputValues {
  return {
    given,
    // An own number with no `advance` takes its counter up to itself.
    at_least: advance === undefined ? given : undefined,
    holds,
    period,
    start,
    advance,
    expected,
    leaves: old !== undefined,
    old_start: old?.start,
    old_param: old?.param,
  }
}

const INPUT_TYPES: InputTypes = {
  given: 'bigint',
  at_least: 'bigint',
  holds: 'boolean',
  start: 'bigint',
  advance: 'bigint',
  expected: 'bigint',
  leaves: 'boolean',
  old_start: 'bigint',
}

/** With `reserves`, the one row stands for every number that its `advance` covers, and its `details` list them. */
export function sequenceAllocation(
  field: SequenceField,
  decisions: (NumberChange | undefined)[],
  reserves = false,
): Allocation<NumberChange> {
  const issues = decisions.some((each) => each && each.given === undefined)
  const bringsOwn = decisions.some((each) => each?.given !== undefined && !each.holds)
  return {
    unique: field.uniques[0],
    decisions,
    inputs: inputsOf,
    inputTypes: INPUT_TYPES,
    reads: field.series.reads.keys,
    fills: field.owns,
    shape: (issues ? 'issues ' : '') + (bringsOwn ? 'own ' : '') + (reserves ? 'reserves' : ''),
    gapless: true,
    isChosen: !issues && bringsOwn,
    sql: (statement) => sequenceSql(field, statement, { issues, bringsOwn, reserves }),
    taken: ({ given }, cause) => field.series.taken(given as number, cause),
    restore: { details: 4 + field.scope.keys.length, run: (tx, details) => restoreCounter(tx, field, details) },
  }
}

interface Shape {
  /** Whether any row takes the next number. */
  issues: boolean
  /** Whether any row brings a number that it does not hold yet. */
  bringsOwn: boolean
  reserves: boolean
}

/** The rows' counters, each by its scope and period. */
interface Counted {
  scope: SQL[]
  period: SQL
  advance: SQL
  /** Set where the write must know that nobody has used the counter since the statement began. */
  isGuarded: boolean
}

/**
 * Moves each counter past the highest number on a row, and then on by its rows' advances.
 *
 * The upsert locks the counters until commit, in the order of their keys, and always reads their latest values. So the
 * writers of a scope queue, and a rollback takes the step back. The proposed row is the counter as it would be if new,
 * and its `skipped_from` is the highest number known to be issued.
 */
function moveCounters(
  { series, spec }: SequenceField,
  statement: WriteStatement,
  counted: Counted,
  issues: boolean,
): SQL {
  const { input, mode } = statement
  const step = integer(series.step)
  const own = mode === 'lock' ? undefined : input('at_least')
  const { from, key, values } = statement.groups(
    [...counted.scope, counted.period],
    {
      start: ['first', input('start') ?? series.fixedStart],
      distance: ['sum', mode === 'lock' ? sql`0` : counted.advance],
      own: ['max', own ?? sql`null::bigint`],
    },
    statement.applies,
  )
  const [scope, period] = [key.slice(0, -1), key.at(-1) as SQL]
  const highest = greatest(series.top(scope, period, { issuing: issues }), own && values.own)
  // With an offset, the look-up is made once however often it is used.
  const proposed = sql`(
    select ${list(key)}, ${values.start}, ${values.distance}, ${highest}
    from ${from} offset 0) as _series(${series.counterNames}, _start, _distance, _highest)`
  if (mode === 'peek') {
    const stored = series.at(series.scope.in(spec.counters, '_series'), sql`_series.period`)
    const names = list([...series.scope.in(spec.counters, '_series'), sql`_series.period`])
    return statement.with(
      'counters',
      sql`select ${names}, greatest(coalesce(_c.last, _start - ${step}), _highest) + _distance as last, _c.prefix, _c.pad
  from ${proposed} left join ${series.counters} on ${stored}`,
    )
  }
  // DO UPDATE cannot see the groups, so it reads a counter's distance off the proposed row.
  const distance = statement.many
    ? sql`excluded.last - greatest(excluded.first - ${step}, excluded.skipped_from)`
    : values.distance
  const notesOwn = own && sql`,\n    skipped_from = greatest(_c.skipped_from, excluded.skipped_from)`
  // The statement sees the counter's locked version only if that is older than the statement.
  const guard = counted.isGuarded
    ? sql`\n    where exists (select from ${series.countersTable} as _seen where _seen.ctid = _c.ctid)`
    : undefined
  return statement.with(
    'counters',
    sql`insert into ${series.counters} (${series.counterColumns}, skipped_from)
  select ${series.counterNames}, _start, greatest(_start - ${step}, _highest) + _distance, _highest
  from ${proposed}
  on conflict (${series.counterKey}) do update
    set last = greatest(_c.last, excluded.skipped_from) + ${distance}${notesOwn}${guard}
  returning ${series.counterNames}, last${spec.label && sql`, prefix, pad`}`,
  )
}

/** Makes sure that a number which a row gives up is behind its counter. It locks nothing where that is so already. */
function keepBehindCounter({ series, spec, key }: SequenceField, statement: WriteStatement, counters: SQL): void {
  const number = statement.stored(key)
  const scope = series.scope.storedIn(statement)
  const period = spec.period ? statement.stored(spec.period) : sql`''::text`
  const isAhead = allOf([
    statement.input('leaves'),
    spec.period !== undefined && sql`${period} is not null`,
    sql`not ${found(sql`${series.counters} where ${series.at(scope, period)} and _c.last >= ${number}`)}`,
    // A counter that this statement has moved is past every row already.
    sql`not exists (select from ${counters} where ${series.at(scope, period, counters)})`,
  ])
  const start = statement.input('old_start') ?? series.fixedStart
  const {
    from,
    key: groupKey,
    values,
  } = statement.groups([...scope, period], { start: ['first', start], number: ['max', number] }, isAhead)
  statement.first(
    'old_counters',
    sql`insert into ${series.counters} (${series.counterColumns})
  select ${list(groupKey)}, ${values.start}, greatest(${values.number}, ${values.start} - ${integer(series.step)})
  from ${from}
  on conflict (${series.counterKey}) do update set last = greatest(_c.last, excluded.last)
  returning 1`,
  )
}

/** The condition for a row whose own number is another's: on a row, earlier in the batch, or as an old link. */
function isTaken(
  field: SequenceField,
  statement: WriteStatement,
  counted: Counted,
  param: SQL,
  isRepeat: SQL | undefined,
): Condition {
  const { series, history, table } = field
  const [given, holds] = [statement.input('given'), statement.input('holds')]
  if (!given) return undefined
  const scope = series.scope.of(statement)
  const self = statement.updates ? table.primaryKey.storedIn(statement) : undefined
  const isInUse = anyOf([series.isInUse(scope, counted.period, given), history?.has(scope, param, self)]) as SQL
  return allOf([sql`${given} is not null`, anyOf([isRepeat, sql`(${allOf([holds && sql`not ${holds}`, isInUse])})`])])
}

function periodOf({ series, spec }: SequenceField, statement: WriteStatement, inputs: Inputs): SQL {
  if (!spec.reset) return sql`''::text`
  return statement.extend('dated', { period: coalesce(statement.input('period'), series.period(inputs)) }).period
}

function sequenceSql(
  field: SequenceField,
  statement: WriteStatement,
  { issues, bringsOwn, reserves }: Shape,
): AllocationSql {
  const { series, spec, key, history } = field
  const { input, many, mode } = statement
  const [given, holds, expected] = [input('given'), input('holds'), input('expected')]
  const inputs = series.inputs(series.reads.of(statement))
  const step = integer(series.step)
  const takesNext = (given || statement.applies) && allOf([statement.applies, given && sql`${given} is null`])
  const counted: Counted = {
    scope: series.scope.collated(inputs.scope, many),
    period: periodOf(field, statement, inputs),
    advance: coalesce(input('advance'), issues ? when(takesNext, step, sql`0`) : sql`0`),
    // No index guards a number that another table or an old link has, so its look-up must not be stale.
    isGuarded: mode === 'write' && bringsOwn && (statement.skips || series.members.length > 1 || history !== undefined),
  }
  const counters = moveCounters(field, statement, counted, issues)

  const counterKey = [...counted.scope, counted.period]
  const later = statement.sumOfLater(counted.advance, counterKey)
  const last = sql`${counters}.last`
  const reserved = reserves && sql`generate_series(${last} - ${counted.advance} + ${step}, ${last}, ${step})`
  const join = statement.joinGroups(counters, series.at(counted.scope, counted.period, counters), !counted.isGuarded)
  const repeats = given && statement.repeats([...counterKey, given])
  const row = statement.extend(
    'allocated',
    {
      value: reserved || coalesce(given, later ? sql`${last} - ${later}` : last),
      last,
      ...(spec.label && { prefix: sql`${counters}.prefix`, pad: sql`${counters}.pad` }),
      ...(repeats && { repeats }),
    } as Record<'value' | 'last' | 'prefix' | 'pad' | 'repeats', SQL>,
    { join },
  )
  const label = series.label(inputs, row.value, row)
  const columns = { [key]: row.value }
  if (spec.period) columns[spec.period] = counted.period
  if (spec.label) columns[spec.label.key] = coalesce(holds && when(holds, statement.stored(spec.label.key)), label)

  if (mode === 'write' && input('leaves')) {
    keepBehindCounter(field, statement, counters)
    const oldParam = input('old_param')
    if (oldParam) history?.retire(statement, oldParam, [sql`${oldParam} is not null`])
  }
  const param = spec.label
    ? label
    : spec.period
      ? sql`${counted.period} || '-' || ${row.value}`
      : sql`${row.value}::text`
  return {
    columns,
    refusals: {
      changed: anyOf([counted.isGuarded && sql`${row.last} is null`, expected && sql`${row.value} <> ${expected}`]),
      taken: isTaken(field, statement, counted, param, row.repeats),
    },
    unchanged: (written) => [
      ...series.scope.of(written),
      written.column(key),
      ...(spec.reset && spec.date ? [series.period(series.inputs(series.reads.of(written)))] : []),
    ],
    details: statement.skips
      ? counterBefore(field, statement, counted, row.last)
      : [sql`${row.value}::text`, label, statement.groupNumber(counterKey), sql`${row.last}::text`],
  }
}

/** What `restoreCounter` needs. A guarded counter was as the statement saw it, and any other has moved by one step. */
function counterBefore({ series }: SequenceField, statement: WriteStatement, counted: Counted, last: SQL): SQL[] {
  const { scope, period, isGuarded } = counted
  const seen = (column: SQL): SQL => sql`(select ${column} from ${series.counters} where ${series.at(scope, period)})`
  const before = isGuarded ? seen(sql`last`) : sql`${last} - ${counted.advance}`
  const key = [period, ...series.scope.of(statement).map((value) => sql`(${value})::text`)]
  return [
    sql`${last}::text`,
    sql`(${before})::text`,
    isGuarded ? sql`array[${seen(sql`skipped_from`)}]::text` : sql`null`,
    ...key,
  ]
}

async function restoreCounter(tx: Db, { series }: SequenceField, details: Text[]): Promise<void> {
  const [last, before, skippedFrom, period, ...scope] = details
  if (last === null) return
  const restored = sql`last = coalesce(${before}::bigint, first - ${integer(series.step)})`
  const noted = skippedFrom ? sql`, skipped_from = (${skippedFrom}::bigint[])[1]` : undefined
  await perform(
    tx,
    sql`update ${series.counters} set ${restored}${noted} where ${series.at(series.scope.typed(scope), sql`${period}::text`)}`,
  )
}
