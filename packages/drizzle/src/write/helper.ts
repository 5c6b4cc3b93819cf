import { FriendlyError } from '@drizzle-friendly/core'
import { type Db, primaryOf, readerOf } from '../db/adapter'
import { refuseIfEnded } from '../db/gate'
import { inTurn, type View } from '../db/turn'
import type { Table } from '../table/table'
import { translate } from './errors'

/**
 * Wraps a helper that takes the database first. It checks that argument, and translates database errors.
 * All but finders go to the primary, reads included, since a replica may be behind, and take their turn on a connection.
 */
export function helper<Args extends unknown[], Result>(
  table: Table,
  work: (db: Db, ...args: Args) => Promise<Result>,
  { replica = false } = {},
): (db: Db, ...args: Args) => Promise<Result> {
  return async (db: View, ...args) => {
    if (!db?.session) {
      const message = 'the first argument is not a Drizzle database. Pass db, or the tx of db.transaction.'
      throw new FriendlyError('INVALID_VALUE', message, { table: table.name })
    }
    if (!db.friendly) refuseIfEnded(db)
    try {
      return await (replica ? work(readerOf(db), ...args) : inTurn(primaryOf(db), (own) => work(own, ...args)))
    } catch (error) {
      throw translate(table, error)
    }
  }
}
