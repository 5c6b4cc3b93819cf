// What our tables are on MySQL. A key holds 3,072 bytes, and a character counts as four.

import { FriendlyError } from '@drizzle-friendly/core'
import type { Column } from 'drizzle-orm'
import type { Table } from '../../../table/table'
import type { Side } from '../../portable/sql/sides'
import { param, type Sql } from '../../portable/sql/text'

export const MAX_NAME = 255
export const MAX_SCOPE = 300
export const MAX_VALUE = 400
export const MAX_OWNER = 2000
export const MAX_MARKS = 256

export const locksTableName = (prefix = ''): string => `${prefix}friendly_locks`

/** Outside strict mode, MySQL would cut a longer text without a word. */
export function keyOfRow(side: Side, { name }: Table, scope: string, key: string): Sql {
  const isPast = (text: string, most: number): boolean => text.length > most && Array.from(text).length > most
  const past = isPast(scope, MAX_SCOPE)
    ? ['scope', MAX_SCOPE]
    : isPast(key, MAX_VALUE) && ['slug or a label', MAX_VALUE]
  if (!past) return side.keyValues(param(scope), param(key))
  const message = `on MySQL a ${past[0]} has at most ${past[1]} characters. Nothing was written. Use a shorter one.`
  throw new FriendlyError('INVALID_VALUE', message, { table: name })
}

/** Whether the schema declares that the column tells any two spellings apart. */
export const isExact = (column: Column): boolean => /binary|_bin\b|_cs\b/i.test(column.getSQLType())
