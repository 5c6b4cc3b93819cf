// What a sequence asks of the storage, besides writes.

import { type Task, wait } from '@drizzle-friendly/core'
import type { SequenceField } from '../../../fields/sequence/field'
import type { NumberStorage } from '../../../fields/sequence/storage'
import { type Books, configure, periodIn } from '../../../storage/steps/series/configure'
import { explainedGaps } from '../../../storage/steps/series/survey'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import type { ExplainedGap } from '../../../table/finding'
import { engineOf } from '../engine'
import { readCounters } from '../steps/counters'

export const booksOf = (db: Db, { table }: SequenceField): Books => ({
  site: { db, table, tenant: undefined },
  statements: engineOf(db).statements,
  ledger: engineOf(db).ledger,
})

function* gaps(db: Db, field: SequenceField, texts: Text[], given: string | undefined): Task<ExplainedGap[]> {
  const books = booksOf(db, field)
  const scope = texts.slice(0, field.scope.keys.length)
  const [settings] = field.spec.configurable ? yield* readCounters(books.site, field, [{ scope, period: '' }]) : []
  const period = given ?? (yield* periodIn(books, field, texts, settings))
  return yield* explainedGaps(books.ledger, db, field, { scope, period })
}

export const numberHelpers: Omit<NumberStorage, 'ask' | 'neighbours'> = {
  checkAccess: () => wait(undefined),
  configure: (db, field, ...rest) => engineOf(db).together(db, (own) => configure(booksOf(own, field), field, ...rest)),
  *settings(db, field, scope) {
    return (yield* readCounters(booksOf(db, field).site, field, [{ scope, period: '' }]))[0]
  },
  gaps,
}
