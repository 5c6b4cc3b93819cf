// How the values of a write travel. This runs for every call, and builds no SQL, so that a compiled statement is reused.
import type { SQL } from 'drizzle-orm'
import { arrayText, type Text } from '../db/fragments'

/** How one column of the input relation is sent. `place` is that of its parameter. */
export type Sent =
  /** One text, which all rows share. */
  | { as: 'constant'; place: number }
  /** An array of texts, with one for each row. */
  | { as: 'array'; place: number }
  /** One value, as Drizzle would send it for the column. */
  | { as: 'value'; place: number }
  /** The caller's SQL, which all rows share. */
  | { as: 'expression'; expression: SQL }
  /** A text or SQL for each row. */
  | { as: 'cells'; cells: (Text | SQL)[] }

// PostgreSQL takes 65,535 parameters, and PGlite half of that.
export const MAX_PARAMETERS = 30_000
const MAX_CHARACTERS = 64_000_000
/** A symbol for each setting of four flags. */
const FLAGS = '0123456789abcdef'

/** Thrown where the rows do not fit in one statement. */
export class TooLarge extends Error {}

export class Parameters {
  readonly values: unknown[] = []
  /** Names the statement's text. Each way of sending a column adds a letter. */
  shape = ''
  /** False where the text holds the caller's own SQL. */
  reusable = true
  private characters = 0
  private cellCount = 0
  private readonly isLimited: boolean

  constructor(isLimited: boolean) {
    this.isLimited = isLimited
  }

  note(part: string): void {
    this.shape += `${part}\0`
  }

  noteFlags(a: unknown, b: unknown, c: unknown, d?: unknown): void {
    this.shape += FLAGS[(a ? 1 : 0) + (b ? 2 : 0) + (c ? 4 : 0) + (d ? 8 : 0)]
  }

  nothing(): undefined {
    this.shape += '-'
  }

  constant(text: Text): Sent {
    this.shape += 'C'
    return { as: 'constant', place: this.values.push(text) - 1 }
  }

  value(value: unknown): Sent {
    this.shape += 'V'
    return { as: 'value', place: this.values.push(value) - 1 }
  }

  array(texts: Text[]): Sent {
    this.shape += 'A'
    for (const text of texts) this.characters += text?.length ?? 0
    if (this.isLimited && this.characters > MAX_CHARACTERS) throw new TooLarge()
    return { as: 'array', place: this.values.push(arrayText(texts)) - 1 }
  }

  /** A constant where the texts are all the same, as they are for one row. */
  texts(texts: Text[]): Sent {
    const first = texts[0] ?? null
    for (const text of texts) if (text !== first) return this.array(texts)
    return this.constant(first)
  }

  expression(expression: SQL): Sent {
    this.reusable = false
    return { as: 'expression', expression }
  }

  cells(cells: (Text | SQL)[]): Sent {
    this.reusable = false
    this.cellCount += cells.filter((cell) => cell !== null).length
    if (this.isLimited && this.cellCount > MAX_PARAMETERS) throw new TooLarge()
    return { as: 'cells', cells }
  }
}
