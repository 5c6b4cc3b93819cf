// Slugs within a write. Writers of one base take turns, so that none waits for another's row.

import type { SideTable, Task } from '@drizzle-friendly/core'
import type { SlugColumn } from '../../../fields/slug/column'
import type { Settling } from '../../../storage/steps/settling'
import type { Look, Site, SlugStatements } from '../../../storage/steps/statements'
import { kept } from '../../../table/collections'
import type { Db } from '../../../table/drizzle'
import type { Value } from '../../../table/with-history'
import { exists, holdsForEach, latest } from '../../portable/engine'
import { type History, historyOf } from '../../portable/sql/history'
import { isInTheWay, slugIn, suffixesOf } from '../../portable/sql/holders'
import { listOfOne } from '../../portable/sql/list'
import { tableSql } from '../../portable/sql/table'
import { anyOf, joined, param, q } from '../../portable/sql/text'
import { keyText } from '../../portable/sql/values'
import { areHeldElsewhere, areTaken, eachMayHaveAdopted, lastSuffixes } from '../../portable/steps/slugs'
import { perform } from '../drivers/send'
import type { View } from '../drivers/view'
import { isFresh } from '../drivers/view'
import { insertOf } from '../sql/list'
import { keyOfRow } from '../sql/sides'
import { changeEach } from './history'
import { type Lock, lockFor } from './lock-names'
import { type Locked, lock, lockIf } from './locks'
import { ranksOf } from './looks'

/** The tables of a namespace share their suffix counters, and so their locks. */
const lockOf = ({ counters, scope: { columns } }: SlugColumn, { scope, value }: Value): Lock =>
  lockFor('slug', (counters as SideTable).name, keyText(columns, scope), value)

const lockEach = ({ db }: Site, column: SlugColumn, slugs: Value[]): Task<Locked> =>
  lock(
    db,
    column.counters as SideTable,
    slugs.map((slug) => lockOf(column, slug)),
  )

/** Most slugs are new to rows and history. One statement sees that and takes the lock. The indexes have the last word. */
function lockIfNew({ db }: Site, column: SlugColumn, wanted: Value): Task<boolean> {
  const { scope, scopeText, slug } = slugIn(listOfOne(wanted), column)
  const holders = column.withOthers.flatMap((each) => {
    const [rows, history] = [tableSql(db, each.table.source), historyOf(db, each)]
    const hasIt = rows.has('_o', [...each.scope.columns, each.column], [...scope, slug])
    return [
      exists(db, q`${rows.name} as _o where ${hasIt}`, each.unique?.name),
      history && exists(db, q`${history.from} where ${history.at(scopeText, slug)}`),
    ]
  })
  return lockIf(db, column.counters as SideTable, lockOf(column, wanted), q`not ${anyOf(holders)}`)
}

const ranksIn = ({ db }: Site, { table, scope, column }: SlugColumn, slugs: Value[]): Task<number[]> =>
  ranksOf(
    db,
    table.source,
    [...scope.columns, column],
    slugs.map((each) => [...each.scope, each.value]),
  )

/** Locks the slugs and looks at them, also past the snapshot. */
function* areTakenOnceLocked(site: Site, column: SlugColumn, slugs: Value[], { mayErr }: Look): Task<boolean[]> {
  const { db, wereTaken } = yield* lockEach(site, column, slugs)
  // Whoever has locked a slug has nearly always got it. To make sure would lock more, and could deadlock.
  const taken = (yield* areTaken(site, column, slugs)).map(
    (isTaken, i) => isTaken || (mayErr === true && wereTaken[i] === true),
  )
  const unsure = latest(db) === latest(site.db) ? [] : [...slugs.keys()].filter((i) => !taken[i])
  const since = yield* areTaken(
    { ...site, db },
    column,
    unsure.map((i) => slugs[i] as Value),
  )
  for (const [i, place] of unsure.entries()) taken[place] = since[i] as boolean
  return taken
}

function* areTakenOrAlike(site: Site, column: SlugColumn, slugs: Value[], look: Look): Task<boolean[]> {
  const isAlone = slugs.length === 1 && look.isFirstTry && isFresh(site.db)
  if (isAlone && (yield* lockIfNew(site, column, slugs[0] as Value))) return [false]
  const isWriting = Boolean((site.db as View).depth) && (site as Partial<Settling>).mode !== 'peek'
  const taken = yield* (isWriting ? areTakenOnceLocked : areTaken)(site, column, slugs, look)
  // The steps keep equal texts apart. Only the column can tell that "resume" and "résumé" are equal too.
  const firsts = new Map<number, string>()
  const ranks = yield* ranksIn(site, column, slugs)
  return slugs.map(({ value }, i) => taken[i] || kept(firsts, ranks[i] as number, () => value) !== value)
}

function* moveSuffixes(site: Site, column: SlugColumn, bases: (Value & { by: number })[]): Task<number[]> {
  const { db } = site
  yield* lockEach(site, column, bases)
  if (bases.every(({ by }) => by === 0)) return []
  const suffixes = suffixesOf(db, column)
  const rows = bases.map(({ scope, value, by }) =>
    joined([keyOfRow(suffixes, column.table, keyText(column.scope.columns, scope), value), param(1 + by)]),
  )
  const ending = ' on duplicate key update last = last + values(last) - 1'
  yield* perform(db, ...insertOf(suffixes.table, `${suffixes.keyColumns}, last`, rows, ending))
  // Two spellings of a base have one counter, and count back from where that ends.
  const [lasts, ranks] = [yield* lastSuffixes(site, column, bases), yield* ranksIn(site, column, bases)]
  const later = new Map<number, number>()
  for (let i = bases.length - 1; i >= 0; i--) {
    const by = later.get(ranks[i] as number) ?? 0
    later.set(ranks[i] as number, by + (bases[i]?.by as number))
    lasts[i] = (lasts[i] as number) - by
  }
  return lasts
}

function* makeRoom(db: Db, column: SlugColumn, slugs: Value[]): Task<void> {
  if (!column.history) return
  const history = historyOf(db, column) as History
  const areInTheWay = yield* holdsForEach(db, slugs, (list) =>
    exists(db, q`${history.from} where ${isInTheWay(db, column, slugIn(list, column))}`),
  )
  const keys = slugs
    .filter((_, i) => areInTheWay[i])
    .map(({ scope, value }) => ({ scope: keyText(column.scope.columns, scope), value }))
  yield* changeEach(db, history, keys, undefined)
}

/** The locks stand in for claims. What the namespace's other tables have left of a slug is removed. */
function* claim(site: Site, column: SlugColumn, slugs: Value[]): Task<boolean> {
  const locked = { ...site, db: (yield* lockEach(site, column, slugs)).db }
  if ((yield* areHeldElsewhere(locked, column, slugs)).includes(true)) return false
  const ofNobody = slugs.map((slug) => ({ ...slug, except: undefined }))
  for (const other of column.namespace?.others ?? []) yield* makeRoom(locked.db, other, ofNobody)
  return true
}

export const slugStatements: SlugStatements = {
  areTaken: areTakenOrAlike,
  lastSuffixes,
  moveSuffixes,
  mayHaveAdopted: eachMayHaveAdopted,
  *makeRoom(site, column, slugs) {
    if (slugs.length > 0) yield* makeRoom((yield* lockEach(site, column, slugs)).db, column, slugs)
  },
  claim,
}
