// The steps on SQLite. They read, and leave their writes in a draft, which is then sent as one list.

import { type Row, type Task, wait } from '@drizzle-friendly/core'
import type { Failure } from '../../storage/failure'
import { Setback } from '../../storage/setback'
import { ask } from '../../storage/steps/series/ask'
import { Settling } from '../../storage/steps/settling'
import { stepsOn } from '../../storage/steps/storage'
import type { Reads, Storage } from '../../storage/storage'
import type { Write } from '../../storage/write'
import { columnName, type Db, tableNameOf } from '../../table/drizzle'
import type { Unique } from '../../table/field-columns'
import type { Table } from '../../table/table'
import { linkStorage } from '../portable/find/links'
import { numberHelpers } from '../portable/helpers/numbers'
import { slugStorage } from '../portable/helpers/slugs'
import { uniqueOn, uniquesOf } from '../portable/rows/unique'
import { freeAmong } from '../portable/steps/codes'
import { refuseAfterWrite } from './drivers/lists'
import { readNeighbours } from './helpers/neighbours'
import { scopeStorage } from './helpers/scope-moves'
import { isQuick, quickWrite } from './quick/write'
import { evaluate, selectStorage } from './read/evaluate'
import { readPages, readRows } from './read/rows'
import { upsertStorage } from './read/upserts'
import { failIf, takenIn } from './sql/guards'
import { Draft, drafted, draftOf, prefetched } from './steps/draft'
import { evaluateEarly } from './steps/rows'
import { sqliteStatements } from './steps/statements'
import { treeStorage } from './trees/rows'

/** Whether these are the columns that a unique violation names. */
function uniqueOf(db: Db, table: Table, { constraint }: Failure): Unique | undefined {
  const named = constraint?.split(', ').sort().join()
  const nameOf = (key: string): string => `${tableNameOf(table.source)}.${columnName(db.dialect, table.column(key))}`
  const guarded = uniquesOf(table).find((each) => named === takenIn(table, each))
  return guarded ?? uniqueOn(table, (keys) => named === keys.map(nameOf).sort().join())
}

const reads: Reads = {
  read: readRows,
  readPages,
  isUnsteady: () => false,
  tenants: () => wait(new Map()),
  evaluate,
  uniqueOf: (...args) => wait(uniqueOf(...args)),
  failIfSnapshotIsFixed: () => wait(undefined),
  upserts: upsertStorage,
  selects: selectStorage,
  slugs: slugStorage,
  trees: treeStorage,
  links: linkStorage,
  scopes: scopeStorage,
  numbers: {
    ...numberHelpers,
    *ask(write, field, questions) {
      refuseAfterWrite(write.db)
      yield* evaluate(write, field.reads.keys)
      return yield* prefetched(write.db, (db) =>
        ask(new Settling({ ...write, db }, 'peek', reads, sqliteStatements), field, questions),
      )
    },
    neighbours: readNeighbours,
  },
  codes: { freeAmong },
}

const steps = /* @__PURE__ */ stepsOn(reads, sqliteStatements)

function* bySteps(write: Write): Task<Row[] | Setback> {
  const { db, memory } = write
  // After the quick list has failed, a look may still find the error, or a way that the earlier items leave open.
  const mayGuess = memory?.guess !== 'refused'
  if (mayGuess) refuseAfterWrite(db)
  let taken: Setback | undefined
  const draft = yield* drafted(
    db,
    function* (own) {
      const outcome = yield* steps.write({ ...write, db: own })
      const isTaken = outcome instanceof Setback && outcome.reason === 'taken'
      // A row that ON CONFLICT skips is no error, whoever has its values. So its insert is tried, and then undone.
      taken = isTaken && write.clauses?.skipsOn?.target.length ? outcome : undefined
      return taken ? draftOf(own).add([failIf('true', 'look')]) : outcome
    },
    mayGuess,
  )
  if (draft instanceof Draft) return draft.writtenRows()
  return (draft.reason === 'again' && taken) || draft
}

function* write(given: Write): Task<Row[] | Setback> {
  yield* evaluateEarly(given)
  return yield* isQuick(given) ? quickWrite(given, reads) : bySteps(given)
}

export const sqliteStorage: Storage = {
  ...reads,
  write,
  peek: (given) => prefetched(given.db, (db) => steps.peek({ ...given, db })),
  peekAtColumns: (given, keys) => prefetched(given.db, (db) => steps.peekAtColumns({ ...given, db }, keys)),
  *take<Peeked>(given: Write): Task<Peeked[] | Setback> {
    const draft = yield* drafted(given.db, (db) => steps.take<Peeked>({ ...given, db }))
    return draft instanceof Setback ? draft : (draft.outcome as Peeked[])
  },
  // Where the call has a transaction, that holds the one lock that there is.
  lock: () => wait(undefined),
  isAtomic: () => true,
}
