// What a sequence asks of the storage, besides writes.
import { type Task, wait } from '@drizzle-friendly/core'
import type { SequenceField } from '../../../fields/sequence/field'
import type { NumberStorage } from '../../../fields/sequence/storage'
import { Setback } from '../../../storage/setback'
import { ask } from '../../../storage/steps/series/ask'
import { type Books, configure, periodIn } from '../../../storage/steps/series/configure'
import { explainedGaps } from '../../../storage/steps/series/survey'
import { Settling } from '../../../storage/steps/settling'
import type { Reads } from '../../../storage/storage'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import type { ExplainedGap } from '../../../table/finding'
import { refuseAfterWrite } from '../drivers/lists'
import { evaluate } from '../read/evaluate'
import { readCounters } from '../steps/counters'
import { drafted, prefetched } from '../steps/draft'
import { sqliteLedger } from '../steps/ledger'
import { sqliteStatements } from '../steps/statements'
import { readNeighbours } from './neighbours'

export const booksOf = (db: Db, { table }: SequenceField): Books => ({
  site: { db, table, tenant: undefined },
  statements: sqliteStatements,
  ledger: sqliteLedger,
})

function* gaps(db: Db, field: SequenceField, texts: Text[], given: string | undefined): Task<ExplainedGap[]> {
  const books = booksOf(db, field)
  const scope = texts.slice(0, field.scope.keys.length)
  const [settings] = field.spec.configurable ? yield* readCounters(books.site, field, [{ scope, period: '' }]) : []
  const period = given ?? (yield* periodIn(books, field, texts, settings))
  return yield* explainedGaps(sqliteLedger, db, field, { scope, period })
}

export const numberStorage = (reads: () => Reads): NumberStorage => ({
  *ask(write, field, questions) {
    refuseAfterWrite(write.db)
    yield* evaluate(write, field.reads.keys)
    return yield* prefetched(write.db, (db) =>
      ask(new Settling({ ...write, db }, 'peek', reads(), sqliteStatements), field, questions),
    )
  },
  checkAccess: () => wait(undefined),
  *configure(db, field, ...rest) {
    const sent = yield* drafted(db, (own) => configure(booksOf(own, field), field, ...rest))
    return sent instanceof Setback ? sent : undefined
  },
  *settings(db, field, scope) {
    return (yield* readCounters(booksOf(db, field).site, field, [{ scope, period: '' }]))[0]
  },
  neighbours: readNeighbours,
  gaps,
})
