// How a number is allocated: each counter moves once for all its rows, which then count back from where it ends.

import { type SQL, sql } from 'drizzle-orm'
import { isOutOfOrder } from '../../../dialects/postgres/sequence/order'
import { type Inputs, type OwnSettings, seriesOf, type ZonedInputs } from '../../../dialects/postgres/sequence/series'
import { isInAnyPadding, scanToPass } from '../../../dialects/postgres/sequence/stored-labels'
import { allOf, anyOf, coalesce, integer, when } from '../../../dialects/postgres/sql/fragments'
import { historyOf } from '../../../dialects/postgres/sql/history'
import { newValues, sideColumns } from '../../../dialects/postgres/sql/scope'
import {
  isChronological,
  isUnguarded,
  type LabelScan,
  type NumberAllocation,
  type NumberChange,
  type NumberPeek,
} from '../../../fields/sequence/allocation'
import type { Member, SequenceField } from '../../../fields/sequence/field'
import type { AllocationSql, Allocator, InputTypes, InputValues, WriteStatement } from '../allocator'
import { retire } from '../retire'
import { groupKey, joinsOn } from '../scopes'
import type { Counted } from './counted'
import { keepBehindCounter, moveCounters } from './counters'
import { recordOwnLinks } from './own-links'
import { lockNumbers, passedCounter } from './own-numbers'
import { bareLink, isTaken } from './taken'

function inputsOf(change: NumberChange): InputValues {
  const { given, holds, adopts, period, claimed, label, start, advance, rank, expected, old } = change
  return {
    given,
    // The least that the counter must come to. A row with an `advance` has its move worked out already.
    at_least: advance === undefined ? given : undefined,
    holds,
    adopts,
    period,
    claimed,
    label,
    start,
    advance,
    rank,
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
  rank: 'bigint',
  expected: 'bigint',
  leaves: 'boolean',
  old_start: 'bigint',
  old_number: 'bigint',
}

export function numberAllocator(allocation: NumberAllocation): Allocator<NumberChange> {
  const { issues, bringsOwn, reserves, scan } = allocation
  return {
    allocation,
    inputs: inputsOf,
    inputTypes: INPUT_TYPES,
    shape: `${+issues}${+bringsOwn}${+reserves}${scan}`,
    sql: (statement) => sequenceSql(allocation, statement),
    peeked: ([number, label = null, group, last, needed]): NumberPeek => ({
      number: Number(number),
      label,
      group: group as string,
      last: Number(last),
      scan: (needed ?? undefined) as LabelScan | undefined,
    }),
  }
}

/** What the rows' numbers depend on. A scope's own time zone and reset are looked up once. */
function inputsIn(field: SequenceField, statement: WriteStatement): ZonedInputs {
  const series = seriesOf(field)
  const scope = newValues(series.scope, statement)
  const own: Record<string, SQL> = {
    zone: series.zone(scope),
    ...(field.hasOwnResets && { reset: series.setting(scope, '_reset') }),
  }
  const known = field.spec.configurable ? statement.extend('zoned', own, { once: true }) : own
  return series.inputs(newValues(series.reads, statement), known)
}

function periodIn(field: SequenceField, statement: WriteStatement, inputs: Inputs): SQL {
  const { spec } = field
  const series = seriesOf(field)
  if (!spec.reset) return sql`''::text`
  return statement.extend('dated', { period: coalesce(statement.input('period'), series.period(inputs)) }).period
}

/** A row's number, and all that says which counter it is of. */
export function numberedBy(field: SequenceField, row: { column(key: string): SQL }): SQL[] {
  const { spec, key } = field
  const series = seriesOf(field)
  const period = spec.reset && spec.date ? [series.period(series.inputs(newValues(series.reads, row)))] : []
  return [...newValues(series.scope, row), row.column(key), ...period]
}

type Allocated = Record<'value' | 'last' | 'repeats', SQL> & OwnSettings

function sequenceSql(allocation: NumberAllocation, statement: WriteStatement): AllocationSql {
  const { field } = allocation
  const { spec, key } = field
  const series = seriesOf(field)
  const history = historyOf(field)
  const { input, mode } = statement
  const [given, holds, expected, claimed] = [input('given'), input('holds'), input('expected'), input('claimed')]
  const adopts = input('adopts')
  const inputs = inputsIn(field, statement)
  const step = integer(series.step)
  const takesNext = (given || statement.applies) && allOf([statement.applies, given && sql`${given} is null`])
  // No index guards a number that another table or an old link has, so its look-up must not be stale.
  const needsGuard = adopts !== undefined || isUnguarded(allocation)
  const counted: Counted = {
    scope: groupKey(series.scope, statement),
    period: periodIn(field, statement, inputs),
    advance: coalesce(input('advance'), allocation.issues ? when(takesNext, step, sql`0`) : sql`0`),
    isGuarded: mode === 'write' && (needsGuard || isChronological(allocation)),
    scan: allocation.scan,
  }
  const own = needsGuard || !allocation.issues ? passedCounter(series, statement, counted) : undefined
  // Where other rows take the next number, every counter moves.
  const passed = allocation.issues ? undefined : own
  const moves = passed ? allOf([statement.applies, sql`${passed} is null`]) : statement.applies
  const counters = moveCounters(field, statement, counted, allocation.issues, moves)
  const isStale = own && needsGuard && lockNumbers(series, statement, counted, own, counters)

  const counterKey = [...counted.scope, counted.period]
  const later = statement.sumOfLater(counted.advance, counterKey, input('rank'))
  const moved = sql`${counters}.last`
  const ofCounter = (name: string, place: number): SQL => {
    const type = sql.raw(name === 'last' ? 'bigint' : name === 'pad' ? 'integer' : 'text')
    return coalesce(sql`${counters}.${sql.raw(name)}`, passed && sql`${passed}[${integer(place)}]::${type}`)
  }
  const reserved =
    allocation.reserves && sql`generate_series(${moved} - ${counted.advance} + ${step}, ${moved}, ${step})`
  const inScope = joinsOn(sideColumns(spec.counters, counters), counted.scope)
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
    if (oldParam && history) retire(history, statement, oldParam, [sql`${oldParam} is not null`])
  }
  const isOwn =
    given &&
    anyOf([
      allocation.bringsOwn && allOf([sql`${given} is not null`, holds && sql`not ${holds}`]),
      input('label') && sql`${input('label')} is not null`,
    ])
  const link = spec.label ? label : bareLink(series, counted.period, row.value)
  const record =
    history &&
    mode === 'write' &&
    isOwn &&
    recordOwnLinks(history, statement, { link, old: input('old_param'), onlyIf: isOwn })
  const scanFor = (members: Member[]): SQL | undefined =>
    spec.label && scanToPass(series, members, newValues(series.scope, statement), label)
  const isFirstLook = allocation.issues && allocation.scan === 'once' && series.readsLabels
  const inOthers = isFirstLook && scanFor(series.members.slice(1))
  const isInLabel = anyOf([
    inOthers && sql`${inOthers} = 'unnumbered'`,
    isFirstLook && mode === 'write' && isInAnyPadding(series, inputs, row.value, row),
  ])
  const scan = allocation.reserves && mode === 'peek' && scanFor(series.members)
  const hasDate = spec.date !== undefined && sql`${statement.column(spec.date)} is not null`
  return {
    columns,
    arePlain: !spec.label && !spec.reset,
    ...(record && { record }),
    refusals: {
      changed: anyOf([
        isStale,
        mode === 'write' &&
          isChronological(allocation) &&
          allOf([takesNext, isOutOfOrder(series, inputs, counted.period)]),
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
        bringsOwn: allocation.bringsOwn,
      }),
      // No index keeps a label from those of the series' other tables, or from the same with another padding.
      collided: isInLabel && allOf([given && sql`${given} is null`, isInLabel]),
    },
    unchanged: (written) => numberedBy(field, written),
    forPeek: [
      sql`${row.value}::text`,
      label,
      statement.groupNumber(counterKey),
      sql`${row.last}::text`,
      ...(scan ? [scan] : []),
    ],
  }
}
