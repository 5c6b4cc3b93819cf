// The looks at slugs.

import type { Task } from '@drizzle-friendly/core'
import type { SlugColumn } from '../../../fields/slug/column'
import type { Site } from '../../../storage/steps/statements'
import type { Value } from '../../../table/with-history'
import { engineOf, holdsForEach } from '../engine'
import { isHeldElsewhere, isTaken, mayHaveAdopted, slugIn, suffixesOf } from '../sql/holders'
import { q } from '../sql/text'

export function* lastSuffixes({ db }: Site, column: SlugColumn, bases: Value[]): Task<number[]> {
  const suffixes = suffixesOf(db, column)
  const lasts = yield* engineOf(db).lookUp<Value, [number]>(db, bases, (list) => {
    const { scopeText, slug } = slugIn(list, column)
    return { values: ['_c.last'], join: q`${suffixes.from}`, where: suffixes.at(scopeText, slug) }
  })
  return lasts.map((last) => last?.[0] ?? 1)
}

export const areTaken = ({ db }: Site, column: SlugColumn, slugs: Value[]): Task<boolean[]> =>
  holdsForEach(db, slugs, (list) => isTaken(db, column, slugIn(list, column)))

export const areHeldElsewhere = ({ db }: Site, column: SlugColumn, slugs: Value[]): Task<boolean[]> =>
  holdsForEach(db, slugs, (list) => isHeldElsewhere(db, column, slugIn(list, column)))

export const eachMayHaveAdopted = ({ db }: Site, column: SlugColumn, bases: Value[]): Task<boolean[]> =>
  holdsForEach(db, bases, (list) => mayHaveAdopted(db, column, slugIn(list, column)))
