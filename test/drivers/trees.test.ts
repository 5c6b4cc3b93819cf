// A tree's writes on every driver. With no transaction to lock in, a version check must see to the races.
import { expect, test } from 'vitest'
import { driver, expectCode, friendly, useDatabase } from '../support/app'
import { begin, waiting, watching } from '../support/timeline'
import { chain, collect } from '../support/trees'

const t = useDatabase()
const { sections, goods, lessons } = friendly

test('a rename carries the rows below, in other tables too, and drafts leave no link', async () => {
  const above = await chain(t.db, sections, ['Shoes', 'Boots'])
  const red = await goods.create(t.db, { sectionId: above[1].id, title: 'Red' })
  expect(await goods.fields.slug.ancestors(t.db, red.id)).toEqual(above)
  await sections.update(t.db, above[0].id, { title: 'Footwear' })
  expect(await collect(goods.redirects(t.db))).toMatchObject([
    { from: 'shoes/boots/red', to: 'footwear/boots/red', retiredAt: expect.any(Date) },
  ])
  const { details } = await expectCode(goods.create(t.db, { slug: 'shoes' }), 'SLUG_TAKEN')
  expect(details).toMatchObject({ table: 'sections', owner: above[0].id, heldAs: 'history' })
  await expectCode(sections.update(t.db, above[0].id, { parentId: above[1].id }), 'INVALID_VALUE', /cycle/)

  const [course] = await chain(t.db, lessons, ['Course', 'Draft'])
  await lessons.update(t.db, course.id, { title: 'Class' })
  expect(await t.column('select value from lessons_slug_history order by 1')).toEqual(['class', 'class/draft'])
})

test.skipIf(driver.transactions).each(['child', 'rename'])(
  'with no transactions, a child ends under the new path, where the %s is written between the other’s read and its write',
  async (between) => {
    const [shoes, boots] = await chain(t.db, sections, ['Shoes', 'Boots'])
    const child = (db) => sections.create(db, { parentId: boots.id, title: 'Red' })
    const rename = (db) => sections.update(db, shoes.id, { title: 'Footwear' })
    const [inner, outer] = between === 'child' ? [child, rename] : [rename, child]
    let rival
    const db = watching(t.db, async (text, send) => {
      if (rival || !text.includes('insert into "shop_namespace_counters"')) return send()
      // The write starts while the rival is open, so its snapshot cannot have that.
      rival = await begin(t.open({ driver: 'pg', url: t.url }), inner)
      const sending = await waiting(t, send)
      await rival.end('commit')
      return (await sending.done)[0]
    })
    await outer(db)
    expect(rival).toBeDefined()
    expect(await t.column('select slug_path from sections order by id')).toEqual([
      'footwear',
      'footwear/boots',
      'footwear/boots/red',
    ])
  },
)
