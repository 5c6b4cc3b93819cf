// The numbers in a scope's history, which keeps only each link's text.

import type { FormatPart } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { Member, SequenceField } from '../../../fields/sequence/field'
import { coalesce, greatest } from '../sql/fragments'
import { reading } from './reading'
import type { Series } from './series'
import { readLabel } from './stored-labels'

const LINK = /* @__PURE__ */ sql.raw('_h.value')

/** With no label, a link is the number, after its period where there is one. */
function numberInBare(series: Series, member: Member, period: SQL): SQL {
  const before: FormatPart[] = [
    { type: 'column', key: '' },
    { type: 'text', text: '-' },
  ]
  const parts: FormatPart[] = [...(member.period ? before : []), { type: 'number', pad: 1 }]
  const format = { parts, own: undefined, reset: undefined, max: series.spec.limit.max, known: () => period }
  return sql`(select _number from ${reading(format, LINK)} as _read)`
}

/** A link may have had another prefix, and other values in the format's columns. One of another period gives -1. */
function numberInLabel(series: Series, { parts, scope: { keys } }: Member, scope: SQL[], period: SQL): SQL {
  const column = (key: string): SQL | undefined => scope[keys.indexOf(key)]
  const read = (anyPrefix: boolean): SQL =>
    sql`(select case when _period = ${period} then _number else -1 end from ${readLabel(series, LINK, scope, column, { parts, anyPrefix })} as _read)`
  // Of a link that fits no longer, any digits that the counter has issued may be the number, apart from the year.
  const yearless = sql`replace(${LINK} collate "C", left(${period}, 4), ' ')`
  const guess = sql`(select max(_digits[1]::numeric)::bigint from regexp_matches((${LINK} collate "C") || ' ' || ${yearless}, '[0-9]+', 'g') as _digits
    where _digits[1]::numeric <= ${series.issued} and _digits[1] <> left(${period}, 4))`
  // "A15" is number 5 under the prefix "A1", and may have been made as 15 under "A".
  const otherwise = sql`(select _number from (select ${read(true)}) as _other(_number) where _number <= ${series.issued})`
  return coalesce(greatest(read(false), otherwise), read(true), guess)
}

/** The highest number in the old links of the counter "_c". An entry that is not retired is of a row's passed number. */
export function topOfLinks(series: Series, scope: SQL[], period: SQL): SQL | undefined {
  const tops = series.members.flatMap((member) => {
    const links = series.linksIn(member, scope)
    if (!links) return []
    const number =
      member.parts.length > 0 ? numberInLabel(series, member, scope, period) : numberInBare(series, member, period)
    return sql`(select nullif(max(${number}), -1) from ${links} and _h.retired_at is not null)`
  })
  return tops.length > 0 ? greatest(...tops) : undefined
}

/** What a URL shows of a stored row's number. */
export function linkOf({ members: [{ shown, period, number }] }: SequenceField): SQL {
  if (shown) return sql`${shown}::text`
  return period ? sql`${period} || '-' || ${number}` : sql`${number}::text`
}
