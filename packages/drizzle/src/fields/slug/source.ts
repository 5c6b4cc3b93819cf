import { FriendlyError, type Row, type SlugSource, toList, whenLoaded } from '@drizzle-friendly/core'
import type { Db } from '../../db/adapter'
import { callingBack } from '../../db/turn'
import type { SlugColumn } from './column'

/** A row as a source reads it: by column, or whole for a function. */
export interface SourceRow {
  get(key: string): unknown
  whole(): Row
}

export const plainRow = (row: Row): SourceRow => ({ get: (key) => row[key], whole: () => row })

export const keysOf = (source: SlugSource): string[] => (typeof source === 'function' ? [] : toList(source))

function textOf(value: unknown, column: SlugColumn): string {
  if (typeof value === 'string') return value
  if (value === null || value === undefined) return ''
  if (value instanceof Date) return value.toISOString().slice(0, 10)
  // Cut before joining, which would otherwise copy a huge text.
  if (Array.isArray(value)) return value.map((part) => textOf(part, column).slice(0, 20_000)).join(' ')
  if (typeof value !== 'object') return String(value)
  const message = 'the source is an object. Use a function as `from`, and return text.'
  throw new FriendlyError('INVALID_VALUE', message, column.place)
}

function columnsText(
  source: Exclude<SlugSource, (...args: never[]) => unknown>,
  row: SourceRow,
  column: SlugColumn,
): string {
  return textOf(typeof source === 'string' ? row.get(source) : source.map((key) => row.get(key)), column)
}

/** The text of each source. */
export async function textsOf(db: Db, column: SlugColumn, row: SourceRow): Promise<string[]> {
  const texts: string[] = []
  for (const source of column.sources) {
    if (typeof source !== 'function') texts.push(columnsText(source, row, column))
    else texts.push(textOf(await callingBack(db, () => source(row.whole(), { db, locale: column.locale })), column))
  }
  return texts
}

export const basesFrom = ({ slugger }: SlugColumn, texts: string[]): string[] | Promise<string[]> =>
  whenLoaded(() => slugger.bases(texts))

/** The bases that the row's sources give, best first. Only a function or a table that must load makes it wait, which a large batch would feel. */
export function basesOf(db: Db, column: SlugColumn, row: SourceRow): string[] | Promise<string[]> {
  const texts: string[] = []
  for (const source of column.sources) {
    if (typeof source === 'function') return textsOf(db, column, row).then((all) => basesFrom(column, all))
    texts.push(columnsText(source, row, column))
  }
  return basesFrom(column, texts)
}
