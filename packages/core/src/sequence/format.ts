import { configError, type Place, show } from '../errors'

export const MAX_PAD = 30
export const DATE_TOKENS = [
  'YYYY',
  'YY',
  'YYYY:end',
  'YY:end',
  'YYYY:calendar',
  'YY:calendar',
  'MM',
  'DD',
  'WW',
  'M',
  'D',
] as const
export type DateToken = (typeof DATE_TOKENS)[number]

export const isUnpadded = (token: string): boolean => token === 'M' || token === 'D'

/** The date tokens of a table. Its own column named M or D goes first. */
export const dateTokensBeside = (columns: object): readonly DateToken[] =>
  DATE_TOKENS.filter((token) => !(isUnpadded(token) && Object.hasOwn(columns, token)))

export type FormatPart =
  | { type: 'text'; text: string }
  | { type: 'number'; pad: number }
  | { type: 'prefix' }
  | { type: 'date'; token: DateToken }
  | { type: 'column'; key: string }

/** Splits a label format into parts. `{{` and `}}` are literal braces. */
export function parseFormat(
  format: string,
  place: Place,
  dateTokens: readonly DateToken[] = DATE_TOKENS,
): FormatPart[] {
  return [...format.matchAll(/\{\{|\}\}|\{([^{}]+)\}|[^{}]+|[{}]/g)].map(([piece, token]): FormatPart => {
    if (token !== undefined) return parseToken(token, place, dateTokens)
    if (piece === '{' || piece === '}') {
      throw configError(place, `the format ${show(format)} has a stray "${piece}". Double it for a literal brace.`)
    }
    return { type: 'text', text: piece === '{{' || piece === '}}' ? piece.slice(1) : piece }
  })
}

function parseToken(token: string, place: Place, dateTokens: readonly DateToken[]): FormatPart {
  if (token === 'prefix') return { type: 'prefix' }
  if (dateTokens.includes(token as DateToken)) return { type: 'date', token: token as DateToken }
  if (token === 'n') return { type: 'number', pad: 1 }
  if (!token.startsWith('n:')) return { type: 'column', key: token }
  const pad = /^n:\d+$/.test(token) ? Number(token.slice(2)) : 0
  if (pad < 1 || pad > MAX_PAD) {
    throw configError(place, `the token {${token}} needs a width from 1 to ${MAX_PAD}, as in {n:4}.`)
  }
  return { type: 'number', pad }
}
