// An ON CONFLICT clause, checked. The helpers take it in the same form as Drizzle's builder does.

import { FriendlyError, type Row, toList } from '@drizzle-friendly/core'
import { Column, is, type SQL } from 'drizzle-orm'
import type { Conflict } from '../storage/clauses'
import type { Table } from '../table/table'

export interface ConflictOptions {
  onConflictDoNothing?: { target?: unknown; where?: SQL | undefined } | undefined
  onConflictDoUpdate?: UpdateOnConflict | undefined
  /** MySQL's form, in which any unique index counts. */
  onDuplicateKeyUpdate?: { set: Row } | undefined
}

export interface UpdateOnConflict {
  target: unknown
  set: Row
  targetWhere?: SQL | undefined
  setWhere?: SQL | undefined
  /** Drizzle's older name for `setWhere`. */
  where?: SQL | undefined
}

function invalid(table: Table, message: string): FriendlyError {
  return new FriendlyError('INVALID_VALUE', message, { table: table.name })
}

function targetOf(table: Table, option: string, given: unknown, targetWhere?: SQL): Conflict {
  const target = toList(given).map((entry) => {
    if (is(entry, Column)) return entry
    if (typeof entry === 'string' && table.keys.includes(entry)) return table.column(entry)
    const example = `${table.name}.${table.keys[0]}`
    throw invalid(table, `${option}'s target is not a column. Pass columns of the table, such as ${example}.`)
  })
  return { target, targetWhere }
}

export function conflictOf(table: Table, options: ConflictOptions): Conflict | undefined {
  const { onConflictDoNothing: skip, onConflictDoUpdate: update, onDuplicateKeyUpdate: onAnyKey } = options
  if (onAnyKey) return { target: [], targetWhere: undefined, set: onAnyKey.set }
  if (skip && update) throw invalid(table, 'onConflictDoNothing and onConflictDoUpdate are both set. Pass one.')
  if (!update) return skip && targetOf(table, 'onConflictDoNothing', skip.target, skip.where)
  const conflict = targetOf(table, 'onConflictDoUpdate', update.target, update.targetWhere)
  if (conflict.target.length === 0)
    throw invalid(table, 'onConflictDoUpdate has no target. Pass the columns of a unique index.')
  if (!table.keys.some((key) => update.set?.[key] !== undefined))
    throw invalid(table, 'onConflictDoUpdate has nothing to set. Pass a value, or use onConflictDoNothing.')
  return { ...conflict, set: update.set, setWhere: update.setWhere ?? update.where }
}
