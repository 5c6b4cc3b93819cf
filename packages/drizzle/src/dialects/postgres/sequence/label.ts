// A format as SQL that writes a label, for the single statement and the triggers. It is the twin of core's label.ts.
import type { DateToken, FormatPart } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import { integer, list, literal } from '../sql/fragments'

/** What each part of a format comes to. */
export interface LabelPieces {
  text(text: string): SQL
  /** The same for a text that only the database has. */
  storedText(text: SQL): SQL
  number(pad: SQL): SQL
  token(part: Exclude<FormatPart, { type: 'text' | 'number' }>): SQL
}

const piecesOf = (parts: FormatPart[], pieces: LabelPieces): SQL[] =>
  parts.map((part) =>
    part.type === 'text'
      ? pieces.text(part.text)
      : part.type === 'number'
        ? pieces.number(integer(part.pad))
        : pieces.token(part),
  )

/** A format that only the database has, as rows. A scope's own is split as `parseFormat` would, and is never run as SQL. */
export const storedParts = (format: SQL): SQL =>
  sql`regexp_matches(${format}, '[{][{]|[}][}]|[{][^{}]+[}]|[^{}]+', 'g') with ordinality as _format_part(_part, _place)`

export const PART = /* @__PURE__ */ sql.raw('_format_part._part[1]')
export const IS_NUMBER = /* @__PURE__ */ sql.raw(`_format_part._part[1] ~ '^[{]n(:[0-9]+)?[}]$'`)

/** A scope's own format, which may be null, and the date tokens that it can have. */
export interface OwnFormat {
  format: SQL
  dateTokens: readonly DateToken[]
}

function storedPieces({ format, dateTokens }: OwnFormat, parts: FormatPart[], pieces: LabelPieces): SQL {
  const arm = (name: string, value: SQL): SQL => sql`\n      when ${PART} = ${literal(name)} then ${value}`
  const arms = [
    ...['{', '}'].map((brace) => arm(brace + brace, pieces.text(brace))),
    arm('{prefix}', pieces.token({ type: 'prefix' })),
    ...dateTokens.map((token) => arm(`{${token}}`, pieces.token({ type: 'date', token }))),
    ...parts.flatMap((part) =>
      part.type === 'column' ? arm(`{${part.key}}`, sql`(${pieces.token(part)})::text`) : [],
    ),
  ]
  const pad = sql`coalesce(substring(${PART} from '[0-9]+')::integer, 1)`
  return sql`(select string_agg(case when ${IS_NUMBER} then ${pieces.number(pad)}${sql.join(arms)}
      else ${pieces.storedText(PART)} end, '' order by _format_part._place) from ${storedParts(format)})`
}

/** The pieces of the config's format as one text, or those of the scope's `own` where it has one. */
export function joinedParts(parts: FormatPart[], pieces: LabelPieces, own: OwnFormat | undefined): SQL {
  const fromConfig = sql`concat(${list(piecesOf(parts, pieces))})`
  return own ? sql`coalesce(${storedPieces(own, parts, pieces)}, ${fromConfig})` : fromConfig
}
