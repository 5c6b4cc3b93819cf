import type { Task } from '@drizzle-friendly/core'
import type { FriendlyTable } from '../fields/friendly-table'
import type { SetbackDetails } from '../storage/setback'
import type { Storage } from '../storage/storage'
import type { Memory, Write } from '../storage/write'
import type { Db } from '../table/drizzle'
import type { Unique } from '../table/field-columns'

/** What the attempts at one call have learned. */
export class Attempt {
  readonly table: FriendlyTable
  readonly storage: Storage
  /** How many have failed. */
  count = 0
  /** Whether this one runs in a transaction, and locks before it reads. */
  locks = false
  /** Whether a failure of this one leaves the caller's transaction usable. */
  hasSavepoint = false
  /** What this one wrote last. */
  write: Write | undefined
  /** The versions of the rows that the last one failed to write. */
  unwritten: string | undefined
  readonly collisions: SetbackDetails[] = []
  /** See `Write.memory`. */
  readonly memory: Memory = {}

  constructor(table: FriendlyTable, storage: Storage) {
    this.table = table
    this.storage = storage
  }

  /** The database's error for each collision on this index. */
  errorsOn(unique: Unique): unknown[] {
    return this.collisions.flatMap((each) => (each.unique === unique ? [each.cause] : []))
  }

  /** Runs work so that a failure undoes it, and nothing else. One statement outside a transaction needs no help. */
  *undoable<Result>(db: Db, work: (db: Db) => Task<Result>, severalStatements = false): Task<Result> {
    const { dialect, name, callsBack } = this.table
    if (this.hasSavepoint || !(severalStatements || this.locks || dialect.inTransaction(db))) return yield* work(db)
    this.hasSavepoint = true
    const result = yield* dialect.atomically(db, name, work, callsBack)
    this.hasSavepoint = false
    return result
  }

  /**
   * The same for a read and then a write. Where a function of the config runs between them, each is undoable by itself
   * instead, so that nothing is undone which was sent while that function waited.
   */
  readingAndWriting<Result>(db: Db, work: (db: Db) => Task<Result>): Task<Result> {
    const { dialect, callsBack } = this.table
    if (dialect.hasNoVersions || (!callsBack && dialect.locksFirst?.(db))) this.locks = true
    return callsBack && !this.locks ? work(db) : this.undoable(db, work)
  }
}
