import { FriendlyError, type Row, type Task, wait, whenLoaded } from '@drizzle-friendly/core'
import type { Call } from '../writer'
import type { SlugColumn } from './column'

/** A row as a source reads it: by column, or whole for a function. */
export interface SourceRow {
  get(key: string): unknown
  whole(): Row
}

export const plainRow = (row: Row): SourceRow => ({ get: (key) => row[key], whole: () => row })

function textOf(value: unknown, column: SlugColumn): string {
  if (typeof value === 'string') return value
  if (value === null || value === undefined) return ''
  if (value instanceof Date) return value.toISOString().slice(0, 10)
  if (Array.isArray(value)) return value.map((part) => textOf(part, column)).join(' ')
  if (typeof value !== 'object') return String(value)
  const message = 'the source is an object. Use a function as `from`, and return text.'
  throw new FriendlyError('INVALID_VALUE', message, column.place)
}

/** Where a function of the config gets its `db`. */
export type Caller = Pick<Call, 'db' | 'dialect'>

/** The text of each source. */
export function* sourceTexts({ db, dialect }: Caller, column: SlugColumn, row: SourceRow): Task<string[]> {
  const texts: string[] = []
  for (const source of column.sources) {
    const value =
      typeof source === 'function'
        ? yield* dialect.callingBack(db, () => source(row.whole(), { db, locale: column.locale }))
        : typeof source === 'string'
          ? row.get(source)
          : source.map((key) => row.get(key))
    texts.push(textOf(value, column))
  }
  return texts
}

export const basesFrom = ({ slugger }: SlugColumn, texts: string[]): Task<string[]> =>
  wait(whenLoaded(() => slugger.bases(texts)))

/** The bases that the row's sources give, best first. */
export function* basesOf(caller: Caller, column: SlugColumn, row: SourceRow): Task<string[]> {
  return yield* basesFrom(column, yield* sourceTexts(caller, column, row))
}
