// How a number is allocated: each counter moves once for all its rows, which then count back from where it ends.
import { type SQL, sql } from 'drizzle-orm'
import { allOf, anyOf, type Condition, coalesce, integer, when } from '../../db/fragments'
import type { Allocation, AllocationSql, InputTypes, InputValues, WriteStatement } from '../../table/allocation'
import {
  type Counted,
  counterBefore,
  detailsToRestore,
  keepBehindCounter,
  moveCounters,
  restoreCounter,
} from './counters'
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
    restore: { details: detailsToRestore(field), run: (tx, details) => restoreCounter(tx, field, details) },
  }
}

interface Shape {
  /** Whether any row takes the next number. */
  issues: boolean
  /** Whether any row brings a number that it does not hold yet. */
  bringsOwn: boolean
  reserves: boolean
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
  const { input, mode } = statement
  const [given, holds, expected] = [input('given'), input('holds'), input('expected')]
  const inputs = series.inputs(series.reads.of(statement))
  const step = integer(series.step)
  const takesNext = (given || statement.applies) && allOf([statement.applies, given && sql`${given} is null`])
  const counted: Counted = {
    scope: series.scope.groupKey(statement),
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
  const inScope = series.scope.joins(series.scope.in(spec.counters, counters), counted.scope)
  const isOwnCounter = allOf([...inScope, spec.reset && sql`${counters}.period = ${counted.period}`])
  const join = statement.joinGroups(counters, isOwnCounter, !counted.isGuarded)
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
  // What a URL would show, as history keeps it.
  const unlabelled = spec.period ? sql`${counted.period} || '-' || ${row.value}` : sql`${row.value}::text`
  const param = spec.label ? label : unlabelled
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
