// The numbers that are only in labels, as those of an adopted column are until its backfill.
import type { FormatPart } from '@drizzle-friendly/core'
import { type Column, type SQL, sql } from 'drizzle-orm'
import { type LabelScan, PADDINGS } from '../../../fields/sequence/allocation'
import type { Member } from '../../../fields/sequence/field'
import { sqlType } from '../../../table/column-types'
import { allOf, coalesce, found, greatest, integer, isNotBlank, where } from '../sql/fragments'
import { isInScope } from '../sql/scope'
import { isLive } from '../sql/soft-delete'
import { type Readable, reading } from './reading'
import type { Inputs, OwnSettings, Series } from './series'

interface ReadOptions {
  parts?: FormatPart[]
  anyPrefix?: boolean
  /** Set where the label must be padded as it would be written today. */
  isExact?: boolean
}

/** Reads a label by the scope's settings. `column` gives the value of one of the format's, where that is known. */
export function readLabel(
  series: Series,
  label: SQL,
  scope: SQL[],
  column: (key: string) => SQL | undefined,
  { parts = series.parts, anyPrefix = false, isExact = false }: ReadOptions = {},
): SQL {
  const { limit, configurable } = series.spec
  const known: Readable['known'] = (part) =>
    part.type === 'column'
      ? column(part.key)
      : anyPrefix
        ? undefined
        : series.orDefault(series.setting(scope, 'prefix'))
  const own = configurable ? { format: series.setting(scope, '_format'), dateTokens: series.dateTokens } : undefined
  const padding = isExact ? (pad: SQL): SQL => coalesce(series.setting(scope, 'pad'), pad) : undefined
  return reading({ parts, own, reset: series.reset(scope), max: limit.max, padding, known }, label)
}

/** A member's rows, each beside the "_read" of a label, as what follows FROM. Those that do not fit are left out. */
export function withReading(series: Series, member: Member, label: SQL, scope?: SQL[], isExact = false): SQL {
  const own = scope ?? member.scope.columns.map((column) => sql`${column}`)
  const read = readLabel(series, label, own, (key) => sql`${member.columns[key]}`, { parts: member.parts, isExact })
  return sql`${member.source} cross join lateral ${read} as _read`
}

/** The condition for a row with a label and no number. It has no period either, which lets the number's index find it. */
export const isUnnumbered = ({ number, period, label }: Member): SQL =>
  allOf([sql`${number} is null`, period && sql`${period} is null`, sql`${label} is not null`])

/** The highest number in a label. Undefined for a series with no adopted labels. */
export function topOfLabels(series: Series, scope: SQL[], period: SQL, scan: LabelScan): SQL | undefined {
  const tops = series.members.flatMap((member) => {
    const label = series.field.labelsToPass(member, scan === 'all')
    if (!label) return []
    const rows = allOf([
      ...isInScope(member.scope, scope),
      scan !== 'all' && isUnnumbered(member),
      sql`_read._period = ${period}`,
    ])
    return sql`(select max(_read._number) from ${withReading(series, member, sql`${label}`, scope)} where ${rows})`
  })
  if (tops.length === 0) return undefined
  return unlessIssued(series, scope, period, scan, greatest(...tops))
}

/** Under `once`, what the labels hold counts only for a counter that has issued nothing. */
export function unlessIssued(series: Series, scope: SQL[], period: SQL, scan: LabelScan, value: SQL): SQL {
  const hasIssued = found(sql`${series.counters} where ${series.at(scope, period)} and ${series.issued} is not null`)
  return scan === 'once' ? sql`case when not ${hasIssued} then ${value} end` : value
}

/** A query for each period of a scope, and the highest number in its labels. It reads them once for all the periods. */
export function topsByPeriod(series: Series, scope: SQL[], scan: LabelScan): SQL {
  const numbers = series.members.flatMap((member) => {
    const label = series.field.labelsToPass(member, scan === 'all')
    if (!label) return []
    const rows = where(...isInScope(member.scope, scope), scan !== 'all' && isUnnumbered(member))
    return sql`select _read._period, _read._number from ${withReading(series, member, sql`${label}`, scope)}${rows}`
  })
  return sql`select _period, max(_number) as _top from (${sql.join(numbers, sql` union all `)}) as _numbers group by _period`
}

/** The conditions for the rows of a scope that are in the index on a member's labels. */
const inLabelIndex = (member: Member, scope: SQL[], isWanted: SQL): SQL =>
  allOf([
    ...isInScope(member.scope, scope),
    isWanted,
    member.label && isNotBlank(member.label),
    member.deleted && isLive(member.deleted),
  ])

const asStored = ({ shown }: Member, label: SQL): SQL => sql`(${label})::${sql.raw(sqlType(shown as Column))}`

/** A member's rows that have this label and are in its index, as what follows FROM. */
export const withLabel = (member: Member, scope: SQL[], label: SQL): SQL =>
  sql`${member.source} where ${inLabelIndex(member, scope, sql`${member.shown} = ${asStored(member, label)}`)}`

/** The condition that a row with no number has this number's label, with any padding. */
export function isInAnyPadding(series: Series, inputs: Inputs, number: SQL, own: OwnSettings): SQL | undefined {
  const [member] = series.members
  if (!member.label) return undefined
  const label = asStored(member, series.label(inputs, number, { ...own, pad: sql`_width` }))
  const isAny = sql`${member.label} = any(array(select ${label} from generate_series(1, ${integer(PADDINGS)}) as _width))`
  // Most scopes have no such row, which one look-up tells.
  const hasAny = found(sql`${member.source}${where(...isInScope(member.scope, inputs.scope), isUnnumbered(member))}`)
  const isHeld = found(
    sql`${member.source} where ${inLabelIndex(member, inputs.scope, isAny)} and ${member.number} is null`,
  )
  return sql`case when ${hasAny} then ${isHeld} else false end`
}

/** The scan that gets a counter past this label, where a row has it that the counter may go past, and else null. */
export function scanToPass({ field }: Series, members: Member[], scope: SQL[], label: SQL): SQL | undefined {
  const scans = members.flatMap((member) =>
    field.labelsToPass(member, true)
      ? sql`(select case when ${member.number} is null then 'unnumbered' else 'all' end from ${withLabel(member, scope, label)} limit 1)`
      : [],
  )
  return scans.length > 0 ? coalesce(...scans) : undefined
}
