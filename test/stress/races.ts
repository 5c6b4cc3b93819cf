// Races that chance alone seldom brings about. In each, one client runs every side, as operations of their own.
import { eq } from 'drizzle-orm'
import { friendly, keyOf, schema } from './app'
import { withBackfill } from './backfills'
import { catching } from './errors'
import { ALL_TABLES, spaceOf } from './tables'

/** Makes a row and changes it in one transaction, so that what it had first is an old link when others first see it. */
const createAndChange = (first, change) => (t) =>
  t.transaction(t.db, async (tx) => {
    const row = await friendly[t.name].create(tx, t.marked(first))
    return [row, await friendly[t.name].update(tx, keyOf(row), t.marked(change))]
  })

/** Two transactions want a slug that nobody has had, in one table or in two of a namespace. */
async function forNewSlug({ perform, tables, next, pick, fresh }, name) {
  const row = { accountId: next(3), title: `Fresh ${fresh()}` }
  const rival = pick(tables.filter((each) => spaceOf(each) === spaceOf(name)))
  await Promise.all([
    perform(rival, 'rival', createAndChange(row, { title: `Fresh ${fresh()}` })),
    perform(name, 'race', (t) => t.transaction(t.db, (tx) => friendly[name].create(tx, t.marked(row)))),
  ])
}

/**
 * A create would take a soft-deleted row's old link, but may lose its alias to a rival. Its caller catches that and
 * commits. The row is then restored, so that the checker asks for its links.
 */
async function forReleasedLink({ perform, next, fresh }, name) {
  const helpers = friendly[name]
  const titled = (accountId) => ({ accountId, title: `Fresh ${fresh()}` })
  const old = titled(next(3))
  const { accountId } = old
  const [row] = await perform(name, 'release', createAndChange(old, { ...titled(accountId), deletedAt: new Date() }))
  if (!row) return
  const alias = `own-${fresh()}`
  const rival = createAndChange({ ...titled(accountId), alias }, { alias: `own-${fresh()}` })
  const instead = titled(accountId)
  const takeOver = (t) =>
    t.transaction(t.db, (tx) =>
      helpers
        .create(tx, t.marked({ ...old, alias }))
        .catch(catching('SLUG_TAKEN', () => helpers.create(tx, t.marked(instead)))),
    )
  await Promise.all([
    perform(name, 'rival', (t) => rival(t).catch(catching('SLUG_TAKEN'))),
    perform(name, 'takeOver', takeOver),
  ])
  await perform(name, 'restore', (t) => helpers.update(t.db, row.id, t.marked({ deletedAt: null })))
}

/** The same race for a new slug, against a write on the unwrapped `db`, which only the package's triggers see. */
async function withPlainSql({ perform, next, fresh }, name) {
  const table = schema[name]
  const word = fresh()
  const row = { accountId: next(3), title: `Own ${word}` }
  const plainly = (t, query) => t.either(t.db, (on) => query(on).returning())
  const insert = (t) =>
    plainly(t, (on) => on.insert(table).values(t.marked({ ...row, slug: `own-${word}` }))).catch(catching('23505'))
  await Promise.all([
    perform(name, 'rival', createAndChange(row, { title: `Fresh ${fresh()}` })),
    perform(name, 'plainInsert', insert),
  ])
  await perform(name, 'plainRename', (t) => {
    const [set, id] = [t.marked({ slug: `own-${fresh()}` }), t.id()]
    return plainly(t, (on) => on.update(table).set(set).where(eq(table.id, id)))
  })
}

/** Each takes a client and the table's name. */
export function racesOn(name) {
  const { hasAlias, takesPlainSql, isBackfilled } = ALL_TABLES[name]
  return [forNewSlug, hasAlias && forReleasedLink, takesPlainSql && withPlainSql, isBackfilled && withBackfill].filter(
    Boolean,
  )
}
