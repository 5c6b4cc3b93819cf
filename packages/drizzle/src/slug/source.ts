import { FriendlyError, type Row, type SlugSource, type SlugSpec, show, toList } from '@drizzle-friendly/core'
import type { Db } from '../db/adapter'
import { NeedsSteps } from '../field'
import type { SlugColumn } from './column'

/** What a row asks of a slug column. */
export interface Wish {
  /** Tried bare, in order. */
  bare: string[]
  /** What a suffix is added to when all of those are taken. Absent where the slug must be exactly `bare[0]`. */
  base?: string | undefined
  /** Whether the user chose it, so that it outlasts changes of the source. */
  chosen: boolean
}

export const sourcesOf = (spec: SlugSpec): SlugSource[] => [spec.from, ...(spec.candidates ?? [])]
export const keysOf = (source: SlugSource): string[] => (typeof source === 'function' ? [] : toList(source))

function textOf(value: unknown, column: SlugColumn): string {
  if (typeof value === 'string') return value
  if (value === null || value === undefined) return ''
  if (value instanceof Date) return value.toISOString().slice(0, 10)
  // Cut before joining, which would otherwise copy a huge text.
  if (Array.isArray(value)) return value.map((part) => textOf(part, column).slice(0, 20_000)).join(' ')
  if (typeof value !== 'object') return String(value)
  throw new FriendlyError(
    'INVALID_VALUE',
    'the source is an object. Use a function as `from`, and return text.',
    column.place,
  )
}

/** The row for a function of the config. Only by calling it can we learn that it reads a value which comes later. */
export function withoutLate(row: Row, late: string[]): Row {
  const get = (): never => {
    throw new NeedsSteps()
  }
  return Object.defineProperties({ ...row }, Object.fromEntries(late.map((key) => [key, { get, enumerable: false }])))
}

/** The bases that the row's sources give, best first. */
export function basesOf(db: Db, column: SlugColumn, row: Row): string[] | Promise<string[]> {
  const values = sourcesOf(column.spec).map((source) => {
    if (typeof source === 'function') return source(row, { db, locale: column.locale })
    return typeof source === 'string' ? row[source] : source.map((key) => row[key])
  })
  const finish = (settled: unknown[]): string[] => column.slugger.bases(settled.map((value) => textOf(value, column)))
  const waits = values.some((value) => typeof (value as PromiseLike<unknown> | undefined)?.then === 'function')
  return waits ? Promise.all(values).then(finish) : finish(values)
}

/** The wish of a row whose slug comes from these bases, or undefined for a null slug. */
export function derivedWish(column: SlugColumn, bases: string[], chosen = false): Wish | undefined {
  const [first] = bases
  if (first === undefined) return undefined
  if (!column.unique) return { bare: [first], chosen }
  const bare = bases.filter((base) => !column.slugger.isReserved(base))
  if (column.spec.onReserved !== 'error') return { bare, base: first, chosen }
  if (bare.length === 0) throw column.reservedError(first)
  return { bare, base: bare[0], chosen }
}

/** Whether a value passed for the column is a choice. An empty form field is not. */
export const isChoice = (value: unknown): boolean =>
  value !== undefined && value !== null && !(typeof value === 'string' && value.trim() === '')

export function chosenSlug(column: SlugColumn, value: unknown): string {
  const slug = typeof value === 'string' ? column.slugger.chosen(value) : ''
  if (slug) return slug
  const message = `${show(value)} leaves no slug. Pass text with a letter or a digit, or null to derive one.`
  throw new FriendlyError('INVALID_VALUE', message, column.place)
}

export function chosenWish(column: SlugColumn, value: unknown): Wish {
  const slug = chosenSlug(column, value)
  if (column.unique && column.slugger.isReserved(slug)) throw column.reservedError(slug)
  return { bare: [slug], chosen: true }
}
