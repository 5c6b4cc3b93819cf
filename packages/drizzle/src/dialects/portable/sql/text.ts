// SQL as plain text with its values. Drizzle's own `sql` takes longer to compile than a small statement takes to run.

import type { SQLChunk } from 'drizzle-orm'
import type { Compiler } from '../../../table/drizzle'
import { piecesOf } from '../../shared/caller-sql'

export class Sql {
  readonly text: string
  readonly values: readonly unknown[]
  /** Set for a statement that gives rows, and does not start with `select`. */
  givesRows = false
  /** How many items of a list it is for. */
  count = 1

  constructor(text: string, values: readonly unknown[]) {
    this.text = text
    this.values = values
  }
}

/** A string is SQL of our own. Whatever is the user's goes through `param`, `Syntax.literal` or a list's `cell`. */
export type Part = Sql | string | number | false | undefined

export function q(texts: readonly string[], ...parts: Part[]): Sql {
  let text = texts[0] as string
  const values: unknown[] = []
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i]
    if (part instanceof Sql) {
      text += part.text
      for (const value of part.values) values.push(value)
    } else if (part !== false && part !== undefined) text += part
    text += texts[i + 1] ?? ''
  }
  return new Sql(text, values)
}

export const param = (value: unknown): Sql => new Sql('?', [value ?? null])

/** It leaves out the parts that are false or undefined. */
export function joined(parts: Part[], separator = ', '): Sql {
  const present = parts.filter((part) => part !== false && part !== undefined)
  return q(present.length > 0 ? present.map((_, i) => (i === 0 ? '' : separator)) : [''], ...present)
}

export const allOf = (conditions: Part[]): Sql => (conditions.some(Boolean) ? joined(conditions, ' and ') : q`true`)

export const anyOf = (conditions: Part[]): Sql =>
  conditions.some(Boolean) ? q`(${joined(conditions, ' or ')})` : q`false`

export const givingRows = (statement: Sql, givesRows = true): Sql => Object.assign(statement, { givesRows })

/** D1 lets a function have few arguments. */
const MAX_ARGUMENTS = 30

/** A JSON array of any number of values. Read it with `flat`. */
export function jsonList(parts: Part[]): Sql {
  if (parts.length <= MAX_ARGUMENTS) return q`json_array(${joined(parts)})`
  return q`json_array(${jsonList(parts.slice(0, MAX_ARGUMENTS))}, ${jsonList(parts.slice(MAX_ARGUMENTS))})`
}

/** It ends its line, as it may end in a comment. */
export function callers(dialect: Compiler, query: SQLChunk): Sql {
  const { texts, values } = piecesOf(dialect, query)
  return new Sql(`${texts.join('?')}\n`, values)
}

export const either = (condition: Part, then: Part, otherwise: Part = 'null'): Sql =>
  q`case when ${condition} then ${then} else ${otherwise} end`
