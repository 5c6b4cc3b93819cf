// The next number in the quick list: each counter moves once for all its rows, which then count back from where it ends.

import { type FormatPart, formatLabel, type Task } from '@drizzle-friendly/core'
import { type NumberAllocation, PADDINGS } from '../../../fields/sequence/allocation'
import type { SequenceField } from '../../../fields/sequence/field'
import { Setback } from '../../../storage/setback'
import { startOf } from '../../../storage/steps/sequence/counters'
import { type NumberRow, numberRows } from '../../../storage/steps/sequence/rows'
import type { Settling } from '../../../storage/steps/settling'
import { groupedBy } from '../../../table/collections'
import type { Db } from '../../../table/drizzle'
import type { RowWrite } from '../../../table/row-write'
import { keyOf } from '../../portable/rows/texts'
import type { List } from '../../portable/sql/list'
import { counterIn, countersOf, highestOnRows, withLabel } from '../../portable/sql/series'
import { tableSql } from '../../portable/sql/table'
import { joined, type Part, param, q, type Sql } from '../../portable/sql/text'
import { fail } from '../sql/guards'
import { forEach, inPlaceOf } from '../sql/list'
import { HAS_ISSUED_NONE, raiseCounters } from '../steps/counters'
import { putEntries } from '../steps/history'
import type { QuickPart } from './part'

export function isQuickNumber({ field, decisions, scan }: NumberAllocation): boolean {
  // No index keeps a label from those of the series' other tables.
  if (scan !== 'once' || field.members.slice(1).some(({ label }) => label)) return false
  return decisions.every(
    (each) =>
      each && (each.given ?? each.label ?? each.advance ?? each.rank) === undefined && !(each.old && field.readsLabels),
  )
}

/** The condition for a counter that the steps must see to: one that starts above adopted labels, or has a format, zone or reset of its own. */
function needsLook(db: Db, field: SequenceField, scopeText: Part, period: Part): Part {
  const counters = countersOf(db, field)
  const conditions = [
    field.readsLabels &&
      q`not exists (select 1 from ${counters.from} where ${counters.at(scopeText, period)} and not ${HAS_ISSUED_NONE})`,
    field.spec.configurable &&
      q`exists (select 1 from ${counters.from} where ${counters.at(scopeText, "''")} and coalesce(_c.format, _c.time_zone, _c.reset) is not null)`,
  ]
  return conditions.some(Boolean) && joined(conditions, ' or ')
}

/** The twin of the steps' `move`. `skipped_from` brings the highest number on a row to a counter that is there already. */
function moveCounters({ db }: Settling, field: SequenceField, drawings: NumberRow[][]): Sql[] {
  const { step } = field
  const counters = countersOf(db, field)
  const firsts = drawings.map(([first]) => first as NumberRow)
  const past = (last: string, top: string): string => `max(${last}, ifnull(${top}, ${last}))`
  const distance = `excluded.last - ${past(`excluded.first - ${step}`, 'excluded.skipped_from')}`
  return forEach(firsts, (list) => {
    const key = counterIn(list, field)
    const looks = needsLook(db, field, key.scopeText, key.period)
    const start = q`cast(${list.cell(({ change }) => startOf(field, change.start))} as integer)`
    const moves = q`select ${key.scopeText} as _scope, ${key.period} as _period, ${looks ? q`iif(${looks}, ${fail('look')}, ${start})` : start} as _first,
    ${highestOnRows(db, field, key, true)} as _top, cast(${list.cell((_, i) => drawings[i]?.length)} as integer) as _count
  from ${list.from} limit -1`
    return q`insert into ${counters.from} (name, scope, period, first, last, skipped_from)
select ${counters.name}, _scope, _period, _first, ${past(`_first - ${step}`, '_top')} + _count * ${step}, _top
from (${moves}) where true
on conflict (${counters.keyColumns}) do update set last = ${past('_c.last', 'excluded.skipped_from')} + ${distance},
  skipped_from = iif(${HAS_ISSUED_NONE}, excluded.skipped_from, _c.skipped_from)`
  })
}

/** The twin of `labelOfRow`, for the counter "_c". The parts that need no counter are worked out here. */
function labelOf(db: Db, field: SequenceField, list: List<NumberRow>, number: Sql, width?: Part): Sql {
  const { reset } = field.spec
  const behind = countersOf(db, field).as('_s')
  const setting = (name: string, otherwise: Part): Sql =>
    q`coalesce(_c.${name}, ${reset && q`(select _s.${name} from ${behind.from} where ${behind.at('_c.scope', "''")}), `}${otherwise})`
  const sqlOf = (part: FormatPart): Sql => {
    if (part.type === 'number') return q`printf('%0*d', ${width ?? setting('pad', part.pad)}, ${number})`
    if (part.type === 'prefix') return setting('prefix', field.spec.prefix ? param(field.spec.prefix) : "''")
    return list.cell(({ day, columns }) => formatLabel([part], 0, { reset, day, columns, prefix: null, pad: null }))
  }
  return joined(field.parts.map(sqlOf), ' || ')
}

/** The label, unless an adopted one has its number with another padding. The steps then go past that. */
function freeLabel(db: Db, field: SequenceField, list: List<NumberRow>, number: Sql): Sql {
  const [own] = field.members
  const label = labelOf(db, field, list, number)
  if (!own.label) return label
  const widths = JSON.stringify(Array.from({ length: PADDINGS }, (_, i) => i + 1))
  const rows = withLabel(db, own, counterIn(list, field).scope, labelOf(db, field, list, number, '_width.value'))
  const isHeld = q`exists (select 1 from json_each('${widths}') as _width cross join ${rows} and ${tableSql(db, own.source).column('_o', own.number)} is null)`
  return q`iif(${isHeld}, ${fail('look')}, ${label})`
}

function columnsOf(db: Db, field: SequenceField, list: List<NumberRow>, later: number[]): [string, Part][] {
  const { key, spec, step } = field
  const counters = countersOf(db, field)
  const { scopeText, period } = counterIn(list, field)
  const number = q`(_c.last - ${list.cell((_, place) => (later[place] as number) * step)})`
  const ofCounter = (value: Sql): Sql =>
    q`(select ${value} from ${counters.from} where ${counters.at(scopeText, period)})`
  const columns: [string, Part][] = [[key, ofCounter(q`iif(_c.last > ${spec.limit.max}, ${fail('look')}, ${number})`)]]
  if (spec.period) columns.push([spec.period, period])
  if (spec.label) columns.push([spec.label.key, ofCounter(freeLabel(db, field, list, number))])
  return columns
}

/** The number that a stored row gives up stays behind its counter, and its link is kept. */
function leaveNumber(settling: Settling, field: SequenceField, { before, change: { old } }: NumberRow): Sql[] {
  if (!before || !old) return []
  const { scope } = before
  const number = settling.storedText(0, field.key)
  const period = field.spec.period ? settling.storedText(0, field.spec.period) : ''
  const first = startOf(field, old.start)
  const last = Math.max(Number(number), first - field.step)
  const owner = keyOf(settling.write.rows[0] as RowWrite)
  return [
    ...raiseCounters(
      settling.db,
      field,
      number === null || period === null ? [] : [{ scope, period, first, last, skippedFrom: null }],
    ),
    ...putEntries(settling.db, field, old.param ? [{ scope, value: old.param, owner, isOld: true }] : []),
  ]
}

export function* quickNumber(settling: Settling, allocation: NumberAllocation): Task<QuickPart | Setback> {
  const { field } = allocation
  const rows = yield* numberRows(settling, allocation)
  if (rows instanceof Setback) return rows
  const drawings = [...groupedBy(rows, ({ counter }) => counter).values()]
  const later: number[] = []
  for (const same of drawings) for (const [i, { place }] of same.entries()) later[place] = same.length - 1 - i
  return {
    before: moveCounters(settling, field, drawings),
    fills: (list) => columnsOf(settling.db, field, inPlaceOf(list, rows), later),
    after: leaveNumber(settling, field, rows[0] as NumberRow),
  }
}
