import { FriendlyError, type Row, show } from '@drizzle-friendly/core'
import type { Db } from '../db/adapter'
import { knowingOfBegin } from '../db/transaction'
import type { Table } from '../table/table'
import { type Conflict, type ConflictOptions, conflictOf } from './conflict'
import type { CallOptions } from './decide'
import { bringsOwnValues, type Planned, planInsert } from './plan'
import { type Engine, withEngine } from './with-engine'

export interface CreateOptions extends ConflictOptions {
  locale?: string | undefined
}

type Written = (Row | undefined)[]

/** Runs an insert of the engine's, on a distributed table once for each tenant. */
function inserting(
  db: Db,
  table: Table,
  planned: Planned[],
  options: CallOptions,
  write: (engine: Engine, db: Db, planned: Planned[]) => Promise<Written>,
): Promise<Written> {
  return withEngine((engine) =>
    table.spec.distributedBy === undefined
      ? write(engine, db, planned)
      : engine.insertByTenant(db, table, planned, options, (own, some) => write(engine, own, some)),
  )
}

export async function insert(
  db: Db,
  table: Table,
  planned: Planned[],
  conflict: Conflict | undefined,
  options: CallOptions,
): Promise<Row[]> {
  const work = (own: Db): Promise<Written> =>
    inserting(own, table, planned, options, ({ insertRows, upsertRows }, tx, some) =>
      conflict ? upsertRows(tx, table, some, conflict, options) : insertRows(tx, table, some, options),
    )
  const written = await (planned.some((each) => bringsOwnValues(table, each)) ? knowingOfBegin(db, work) : work(db))
  return written.filter((row) => row !== undefined)
}

export async function create(
  db: Db,
  table: Table,
  values: unknown,
  options: CreateOptions = {},
): Promise<Row | undefined> {
  const { locale } = options
  const planned = planInsert(table, values)
  const conflict = conflictOf(db.dialect, table, options)
  if (!conflict || conflict.set) return (await insert(db, table, [planned], conflict, { locale }))[0]
  const [row] = await inserting(db, table, [planned], {}, ({ insertUnlessRepeat }, tx, [one]) =>
    insertUnlessRepeat(tx, table, one as Planned, conflict, { locale }),
  )
  return row
}

export async function createMany(db: Db, table: Table, values: unknown, options: CreateOptions = {}): Promise<Row[]> {
  if (!Array.isArray(values)) {
    const message = `createMany got ${show(values)}. Pass a list of rows.`
    throw new FriendlyError('INVALID_VALUE', message, { table: table.name })
  }
  const planned = Array.from(values, (given) => planInsert(table, given))
  const conflict = conflictOf(db.dialect, table, options)
  return planned.length > 0 ? insert(db, table, planned, conflict, { locale: options.locale }) : []
}
