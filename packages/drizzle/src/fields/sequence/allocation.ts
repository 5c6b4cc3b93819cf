// How a number is allocated: each counter moves once for all its rows, which then count back from where it ends.
import { show } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import { allOf, anyOf, coalesce, integer, when } from '../../db/fragments'
import type { Allocation, AllocationSql, InputTypes, InputValues, WriteStatement } from '../../table/allocation'
import { type Counted, keepBehindCounter, moveCounters } from './counters'
import type { Numbering, Reading } from './decide'
import type { SequenceField } from './field'
import { recordOwnLinks } from './own-links'
import { markNumbers, passedCounter } from './own-numbers'
import type { Inputs, Member, OwnSettings } from './series'
import { type LabelScan, scanToPass } from './stored-labels'
import { bareLink, isTaken } from './taken'

export interface NumberChange extends Numbering {
  /** Set where the number is read from the stored label, and another table's row may be reading the same. */
  adopts?: boolean
  /** Where a new counter starts, if a function of the config says. */
  start?: number | undefined
  /** How far the row moves its counter, where that is not one step for the next number and none for its own. */
  advance?: number
  /** The number that it must get, where that was worked out from an earlier look at the counter. */
  expected?: number
  /** What a stored row gives up: where its counter starts, its link, and a number that was only in its label. */
  old?: { start: number | undefined; param: string | undefined; reading: Reading | undefined }
}

function inputsOf(change: NumberChange): InputValues {
  const { given, holds, adopts, period, claimed, label, start, advance, expected, old } = change
  return {
    given,
    // An own number with no `advance` takes its counter up to itself.
    at_least: advance === undefined ? given : undefined,
    holds,
    adopts,
    period,
    claimed,
    label,
    start,
    advance,
    expected,
    leaves: old !== undefined,
    old_start: old?.start,
    old_param: old?.param,
    old_number: old?.reading?.number,
    old_period: old?.reading?.period,
  }
}

const INPUT_TYPES: InputTypes = {
  given: 'bigint',
  at_least: 'bigint',
  holds: 'boolean',
  adopts: 'boolean',
  start: 'bigint',
  advance: 'bigint',
  expected: 'bigint',
  leaves: 'boolean',
  old_start: 'bigint',
  old_number: 'bigint',
}

export interface AllocationOptions {
  /** Set where the one row stands for every number that its `advance` covers. Its `details` list them. */
  reserves?: boolean
  scan?: LabelScan
}

interface Shape extends Required<AllocationOptions> {
  /** Whether any row takes the next number. */
  issues: boolean
  /** Whether any row brings a number that it does not hold yet. */
  bringsOwn: boolean
}

export function sequenceAllocation(
  field: SequenceField,
  decisions: (NumberChange | undefined)[],
  { reserves = false, scan = 'once' }: AllocationOptions = {},
): Allocation<NumberChange> {
  const { series, spec } = field
  const issues = decisions.some((each) => each && each.given === undefined)
  const bringsOwn = decisions.some((each) => each?.given !== undefined && !each.holds)
  const shape = { issues, bringsOwn, reserves, scan: series.readsLabels ? scan : 'once' }
  return {
    unique: field.uniques[0],
    decisions,
    inputs: inputsOf,
    inputTypes: INPUT_TYPES,
    reads: series.reads.keys,
    fills: field.owns,
    shape: `${+issues}${+bringsOwn}${+reserves}${shape.scan}`,
    gapless: true,
    isChosen: !issues && bringsOwn,
    sql: (statement) => sequenceSql(field, statement, shape),
    taken: ({ given, label }, cause) =>
      label === undefined ? series.taken(given as number, cause) : series.labelTaken(label, cause),
    invalid: ({ claimed }) =>
      series.invalid(
        `${spec.period} is ${show(claimed)}, and ${spec.date} is in another period. For a copy, leave out the number, its label and its period.`,
      ),
  }
}

/** What the rows' numbers depend on. A scope's own time zone is looked up once. */
function inputsIn({ series, spec }: SequenceField, statement: WriteStatement): Inputs {
  const zone = series.zone(series.scope.of(statement))
  return series.inputs(
    series.reads.of(statement),
    spec.configurable ? statement.extend('zoned', { zone }, { once: true }).zone : zone,
  )
}

function periodOf({ series, spec }: SequenceField, statement: WriteStatement, inputs: Inputs): SQL {
  if (!spec.reset) return sql`''::text`
  return statement.extend('dated', { period: coalesce(statement.input('period'), series.period(inputs)) }).period
}

type Allocated = Record<'value' | 'last' | 'repeats', SQL> & OwnSettings

function sequenceSql(field: SequenceField, statement: WriteStatement, shape: Shape): AllocationSql {
  const { series, spec, key, history } = field
  const { input, mode } = statement
  const [given, holds, expected, claimed] = [input('given'), input('holds'), input('expected'), input('claimed')]
  const adopts = input('adopts')
  const inputs = inputsIn(field, statement)
  const step = integer(series.step)
  const takesNext = (given || statement.applies) && allOf([statement.applies, given && sql`${given} is null`])
  // No index guards a number that another table or an old link has, so its look-up must not be stale.
  const isUnguarded = adopts !== undefined || (shape.bringsOwn && (series.members.length > 1 || history !== undefined))
  const counted: Counted = {
    scope: series.scope.groupKey(statement),
    period: periodOf(field, statement, inputs),
    advance: coalesce(input('advance'), shape.issues ? when(takesNext, step, sql`0`) : sql`0`),
    isGuarded: mode === 'write' && isUnguarded,
    scan: shape.scan,
  }
  const own = isUnguarded || !shape.issues ? passedCounter(series, statement, counted) : undefined
  // Where other rows take the next number, every counter moves.
  const passed = shape.issues ? undefined : own
  const moves = passed ? allOf([statement.applies, sql`${passed} is null`]) : statement.applies
  const counters = moveCounters(field, statement, counted, shape.issues, moves)
  const isStale = own && isUnguarded && markNumbers(series, statement, counted, own, counters)

  const counterKey = [...counted.scope, counted.period]
  const later = statement.sumOfLater(counted.advance, counterKey)
  const moved = sql`${counters}.last`
  const ofCounter = (name: string, place: number): SQL => {
    const type = sql.raw(name === 'last' ? 'bigint' : name === 'pad' ? 'integer' : 'text')
    return coalesce(sql`${counters}.${sql.raw(name)}`, passed && sql`${passed}[${integer(place)}]::${type}`)
  }
  const reserved = shape.reserves && sql`generate_series(${moved} - ${counted.advance} + ${step}, ${moved}, ${step})`
  const inScope = series.scope.joins(series.scope.in(spec.counters, counters), counted.scope)
  const isOwnCounter = allOf([...inScope, spec.reset && sql`${counters}.period = ${counted.period}`])
  const mayGiveWay = counted.isGuarded || (mode === 'write' && input('at_least') !== undefined)
  const join = statement.joinGroups(counters, isOwnCounter, !mayGiveWay && !passed)
  const repeats = given && statement.repeats([...counterKey, given])
  const row = statement.extend(
    'allocated',
    {
      value: reserved || coalesce(given, later ? sql`${moved} - ${later}` : moved),
      last: ofCounter('last', 1),
      ...(spec.label && Object.fromEntries(series.settings.map((name, i) => [name, ofCounter(name, i + 2)]))),
      ...(repeats && { repeats }),
    } as Record<keyof Allocated, SQL>,
    { join },
  ) as Allocated
  const label = coalesce(input('label'), series.label(inputs, row.value, row))
  const columns = { [key]: row.value }
  if (spec.period) columns[spec.period] = counted.period
  if (spec.label)
    columns[spec.label.key] = coalesce(
      holds && coalesce(input('label'), when(holds, statement.stored(spec.label.key))),
      label,
    )

  if (mode === 'write' && input('leaves')) {
    keepBehindCounter(field, statement, counters)
    const oldParam = input('old_param')
    if (oldParam) history?.retire(statement, oldParam, [sql`${oldParam} is not null`])
  }
  const isOwn =
    given &&
    anyOf([
      shape.bringsOwn && allOf([sql`${given} is not null`, holds && sql`not ${holds}`]),
      input('label') && sql`${input('label')} is not null`,
    ])
  const link = spec.label ? label : bareLink(series, counted.period, row.value)
  const record =
    history &&
    mode === 'write' &&
    isOwn &&
    recordOwnLinks(history, statement, { link, old: input('old_param'), onlyIf: isOwn })
  const scanFor = (members: Member[]): SQL | undefined =>
    spec.label && scanToPass(members, series.scope.of(statement), label)
  const inOthers = shape.issues && shape.scan === 'once' && scanFor(series.members.slice(1))
  const scan = shape.reserves && mode === 'peek' && scanFor(series.members)
  const hasDate = spec.date !== undefined && sql`${statement.column(spec.date)} is not null`
  return {
    columns,
    arePlain: !spec.label && !spec.reset,
    ...(record && { record }),
    refusals: {
      changed: anyOf([
        isStale,
        adopts && sql`${adopts} and ${series.isInUse(inputs.scope, counted.period, row.value)}`,
        mayGiveWay && sql`${row.last} is null`,
        expected && sql`${row.value} <> ${expected}`,
      ]),
      invalid: claimed && hasDate && sql`${hasDate} and ${claimed} <> ${series.period(inputs)}`,
      taken: isTaken(field, statement, counted, {
        inputs,
        number: row.value,
        label,
        isRepeat: row.repeats,
        bringsOwn: shape.bringsOwn,
      }),
      // No index keeps a label from those of the series' other tables.
      collided: inOthers && allOf([given && sql`${given} is null`, sql`${inOthers} = 'unnumbered'`]),
    },
    unchanged: (written) => [
      ...series.scope.of(written),
      written.column(key),
      ...(spec.reset && spec.date ? [series.period(series.inputs(series.reads.of(written)))] : []),
    ],
    details: [
      sql`${row.value}::text`,
      label,
      statement.groupNumber(counterKey),
      sql`${row.last}::text`,
      ...(scan ? [scan] : []),
    ],
  }
}
