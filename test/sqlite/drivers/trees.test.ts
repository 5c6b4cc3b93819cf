// With no lock between a tree's reads and its write, guards must see to the races.
import { eq } from 'drizzle-orm'
import { describe, expect, test } from 'vitest'
import { chain } from '../../support/trees'
import { driver, expectCode, friendly, range, schema, useDatabase, withFriendly } from '../support/app'

const t = useDatabase()
const { docs } = friendly
const nest = (...titles) => chain(t.db, docs, titles)
const paths = () => t.column('select slug_path from docs order by id')

/** A view of the handle, which lets the rival write just before its own first write. */
function lateDb(rival) {
  let hasRun = false
  const session = Object.assign(Object.create(t.db.session), {
    async batch(items) {
      const writes = items.some((item) =>
        /^(insert into|update) "docs"(?!.* where false)/s.test(item._prepare().getQuery().sql),
      )
      if (writes && !hasRun) {
        hasRun = true
        await rival()
      }
      return t.db.session.batch(items)
    },
  })
  return Object.assign(Object.create(t.db), { session })
}

describe.runIf(driver.hasBatch)('a tree, where a write is one batch', () => {
  test.each(['child', 'rename'])(
    'a child ends under the new path, where the %s comes between the other’s reads and its write',
    async (between) => {
      const [guide, install] = await nest('Guide', 'Install')
      const child = (db) => docs.create(db, { parentId: install.id, title: 'Linux' })
      const rename = (db) => docs.update(db, guide.id, { title: 'Handbook' })
      const [inner, outer] = between === 'child' ? [child, rename] : [rename, child]
      await outer(lateDb(() => inner(t.db)))
      expect(await paths()).toEqual(['handbook', 'handbook/install', 'handbook/install/linux'])
    },
  )

  test('of two moves that would make a cycle, the second is refused', async () => {
    const [[a, belowA], [b, belowB]] = [await nest('A', 'Ay'), await nest('B', 'Be')]
    const db = lateDb(() => docs.update(t.db, a.id, { parentId: belowB.id }))
    await expectCode(docs.update(db, b.id, { parentId: belowA.id }), 'INVALID_VALUE', /cycle/)
    expect(await paths()).toEqual(['b/be/a', 'b/be/a/ay', 'b', 'b/be'])
  })

  test('an insert under a parent takes two requests, and the rename of three levels at most ten', async () => {
    const [guide, install] = await nest('Guide', 'Install')
    expect(await t.roundTrips(() => docs.create(t.db, { parentId: install.id, title: 'Once only' }))).toBe(2)
    expect(await t.roundTrips(() => docs.update(t.db, guide.id, { title: 'Handbook' }))).toBeLessThanOrEqual(10)
  })

  test('db.batch takes children of stored rows, and a rename, but no child of a row that it is about to write', async () => {
    const [[guide], [other]] = [await nest('Guide'), await nest('Other', 'Kid')]
    const db = withFriendly(t.db)
    const child = (parentId, more) => db.insert(schema.docs).values({ parentId, title: 'Kid', ...more })
    const rename = ({ id }) =>
      db
        .update(schema.docs)
        .set({ title: `Name ${id}` })
        .where(eq(schema.docs.id, id))
    await db.batch([rename(other), ...range(2).map(() => child(guide.id))])
    const expected = ['guide', 'name-2', 'name-2/kid', 'guide/kid', 'guide/kid--2']
    expect(await paths()).toEqual(expected)
    await expectCode(db.batch([child(null, { id: 50 }), child(50)]), 'UNSUPPORTED', /earlier item/)
    await expectCode(db.batch([rename(guide), child(guide.id)]), 'UNSUPPORTED', /earlier item/)
    expect(await paths()).toEqual(expected)
  })
})
