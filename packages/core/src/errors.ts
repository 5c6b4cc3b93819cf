export type FriendlyErrorCode =
  | 'NOT_FOUND'
  | 'SCOPE_REQUIRED'
  | 'SLUG_TAKEN'
  | 'SLUG_RESERVED'
  | 'NUMBER_TAKEN'
  | 'EXHAUSTED'
  | 'INVALID_VALUE'
  | 'INVALID_CONFIG'
  | 'SCHEMA_OUT_OF_DATE'
  | 'UNSUPPORTED'

/** Where an error arose: the table's export name and the field's key. */
export interface Place {
  table?: string | undefined
  field?: string | undefined
}

/** Who has the value that a write wanted. */
export interface TakenDetails {
  /** The slug, path, number or label. */
  value: string | number
  /** The place of your row among those that you passed, from 0. */
  index: number
  /** The primary key of the row that has it. Undefined where that row cannot be seen, or is one of the same call. */
  owner: unknown
  /** Whether that row has the value now, or as an old link. */
  heldAs: 'current' | 'history'
  /** Set where that row is in another table, of the namespace or the series. */
  table?: string
}

const BRAND = /* @__PURE__ */ Symbol.for('drizzle-friendly.error')

/**
 * Every error of drizzle-friendly's own. Branch on `code`; the message is for people.
 *
 * @example
 * if (error instanceof FriendlyError && error.code === 'SLUG_TAKEN') console.log(`Choose another ${error.field}.`)
 */
export class FriendlyError extends Error {
  override readonly name = 'FriendlyError'
  readonly code: FriendlyErrorCode
  readonly table: string | undefined
  readonly field: string | undefined
  /**
   * Set on `SLUG_TAKEN` and `NUMBER_TAKEN`.
   *
   * @example
   * if (error instanceof FriendlyError && error.details?.heldAs === 'history') console.log('That is an old link.')
   */
  declare details?: TakenDetails

  constructor(code: FriendlyErrorCode, message: string, { table, field, cause }: Place & { cause?: unknown } = {}) {
    const place = [table, field].filter(Boolean).join('.')
    super(place ? `${place}: ${message}` : message, cause === undefined ? undefined : { cause })
    this.code = code
    this.table = table
    this.field = field
    Object.defineProperty(this, BRAND, { value: true })
  }

  // An app can load both the ES module and the CommonJS build, each with its own class.
  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && BRAND in value
  }
}

export function configError(place: Place, message: string): FriendlyError {
  return new FriendlyError('INVALID_CONFIG', message, place)
}

/** A value as a message shows it: quoted, and never long. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value)
  if (typeof value === 'function') return 'a function'
  if (Array.isArray(value)) return `[${value.slice(0, 8).map(show).join(', ')}]`
  return typeof value === 'object' && value !== null && !(value instanceof RegExp) ? 'an object' : String(value)
}

/** The details of a value whose holder cannot be seen. */
export const unseen = (value: string | number): TakenDetails => ({
  value,
  index: 0,
  owner: undefined,
  heldAs: 'current',
})
