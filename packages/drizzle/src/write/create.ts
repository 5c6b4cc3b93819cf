import { FriendlyError, type Row, show } from '@drizzle-friendly/core'
import type { Db } from '../db/adapter'
import { knowingOfBegin } from '../db/transaction'
import type { Table } from '../table/table'
import { type InsertOptions, insertRows } from './engine'
import { conflictTarget, isRepeat } from './on-conflict'
import { bringsOwnValues, type Planned, planInsert } from './plan'

export interface CreateOptions {
  locale?: string | undefined
  onConflictDoNothing?: { target?: unknown } | undefined
}

function insert(db: Db, table: Table, planned: Planned[], options: InsertOptions): Promise<Row[]> {
  const work = (own: Db): Promise<Row[]> => insertRows(own, table, planned, options)
  return planned.some((each) => bringsOwnValues(table, each)) ? knowingOfBegin(db, work) : work(db)
}

export async function create(
  db: Db,
  table: Table,
  values: unknown,
  { locale, onConflictDoNothing }: CreateOptions = {},
): Promise<Row | undefined> {
  const planned = planInsert(table, values)
  if (!onConflictDoNothing) return (await insert(db, table, [planned], { locale }))[0]
  const target = conflictTarget(table, onConflictDoNothing.target)
  return knowingOfBegin(db, async (own) => {
    try {
      return (await insertRows(own, table, [planned], { locale, conflictTarget: target }))[0]
    } catch (error) {
      if (await isRepeat(own, table, planned, target, error)) return undefined
      throw error
    }
  })
}

export async function createMany(
  db: Db,
  table: Table,
  values: unknown,
  { locale }: CreateOptions = {},
): Promise<Row[]> {
  if (!Array.isArray(values)) {
    const message = `createMany got ${show(values)}. Pass a list of rows.`
    throw new FriendlyError('INVALID_VALUE', message, { table: table.name })
  }
  const planned = Array.from(values, (given) => planInsert(table, given))
  return planned.length > 0 ? insert(db, table, planned, { locale }) : []
}
