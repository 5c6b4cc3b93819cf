import type { Task } from '@drizzle-friendly/core'
import type { SlugColumn } from '../../../fields/slug/column'
import type { Site, SlugStatements, Value } from '../../../storage/steps/statements'
import type { Db } from '../../../table/drizzle'
import { slugIn, suffixesOf } from '../../portable/sql/holders'
import { q, type Sql } from '../../portable/sql/text'
import { areHeldElsewhere, areTaken, eachMayHaveAdopted, lastSuffixes } from '../../portable/steps/slugs'
import { makeRoom } from '../sql/history'
import { forEach } from '../sql/list'
import { drafting, draftOf } from './draft'

function* moveSuffixes(site: Site, column: SlugColumn, bases: (Value & { by: number })[]): Task<number[]> {
  // To move them by nothing would only lock them.
  if (bases.every(({ by }) => by === 0)) return []
  const suffixes = suffixesOf(site.db, column)
  const lasts = (yield* lastSuffixes(site, column, bases)).map((last, i) => last + (bases[i]?.by as number))
  const statements = forEach<Value>(bases, (list) => {
    const { scopeText, slug } = slugIn(list, column)
    return q`insert into ${suffixes.from} (name, scope, base, last)
select ${suffixes.name}, ${scopeText}, ${slug}, ${list.cell((_, place) => lasts[place])} from ${list.from} where true
on conflict (${suffixes.keyColumns}) do update set last = excluded.last`
  })
  draftOf(site.db).add(statements)
  return lasts
}

const roomFor = (db: Db, column: SlugColumn, slugs: Value[]): Sql[] =>
  forEach(slugs, (list) => makeRoom(db, column, list.from, slugIn(list, column)))

/** With one writer at a time, a namespace needs no claims. What its other tables have left of a slug is removed. */
function* claim(site: Site, column: SlugColumn, slugs: Value[]): Task<boolean> {
  const { db } = site
  const areHeld = yield* areHeldElsewhere(site, column, slugs)
  const ofNobody = slugs.map((slug) => ({ ...slug, except: undefined }))
  for (const other of column.namespace?.others ?? []) draftOf(db).add(roomFor(db, other, ofNobody))
  return !areHeld.includes(true)
}

export const slugStatements: SlugStatements = {
  areTaken,
  lastSuffixes,
  moveSuffixes,
  mayHaveAdopted: eachMayHaveAdopted,
  makeRoom: /* @__PURE__ */ drafting(roomFor),
  claim,
}
