import { audit, backfill } from 'drizzle-friendly/runtime'
import { sql } from 'drizzle-orm'
import { expect, test } from 'vitest'
import { friendly, ON_PORTABLE, ON_STEPS, pluck, schema, useDatabase, withFriendly } from '../support/app'

const t = useDatabase()
const { books } = friendly
const { slug } = books.fields
const book = (title, de) => ({ title, titles: { de } })
const slugs = ({ slugEn, slugDe }) => [slugEn, slugDe]
const update = async (values, options) => slugs(await books.update(t.db, 1, values, options))

test('a create fills each locale from its own source, by its own rules, in one statement', async () => {
  const sent = await t.statements(() => books.create(t.db, book('Müller & Son', 'Müller & Sohn')))
  if (!ON_PORTABLE) expect(sent).toHaveLength(ON_STEPS ? 5 : 1)
  expect(slugs(await books.find(t.db, 1))).toEqual(['muller-and-son', 'mueller-und-sohn'])
  const made = await books.createMany(t.db, [book('A', 'A'), book('A'), book(null, 'A')], { locale: 'de' })
  expect(made.map(slugs)).toEqual([
    ['a', 'a'],
    ['a--2', null],
    ['untitled', 'a--2'],
  ])
})

test('each follows its own source, whatever the locale of the call, and keeps its history', async () => {
  await books.create(t.db, book('One', 'Eins'))
  expect(await update({ titles: { de: 'Zwei' } })).toEqual(['one', 'zwei'])
  expect(await update({ title: 'Two' }, { locale: 'de' })).toEqual(['two', 'zwei'])
  expect(await update(book('Three', 'Drei'))).toEqual(['three', 'drei'])
  expect(await books.resolve(t.db, 'eins', { locale: 'de' })).toMatchObject({ param: 'drei', redirect: true })
  expect(await update({ titles: {} })).toEqual(['three', null])
  expect(await update({ titles: { de: 'Eins' } })).toEqual(['three', 'eins'])
})

test('a choice in one locale leaves the other to follow', async () => {
  await books.create(t.db, book('One', 'Eins'))
  expect(slugs(await slug.set(t.db, 1, 'Meins', { locale: 'de' }))).toEqual(['one', 'meins'])
  expect(await update(book('Two', 'Zwei'))).toEqual(['two', 'meins'])
  expect(slugs(await slug.set(t.db, 1, 'Mine'))).toEqual(['mine', 'meins'])
  expect(slugs(await slug.regenerate(t.db, 1, { locale: 'de' }))).toEqual(['mine', 'zwei'])
  await slug.set(t.db, 1, 'Meins', { locale: 'de' })
  expect(slugs(await slug.regenerate(t.db, 1))).toEqual(['two', 'zwei'])
  expect(await slug.preview(t.db, book('Two', 'Zwei'), { locale: 'de' })).toBe('zwei--2')
})

test('the plugin fills and follows all of them', async () => {
  const db = withFriendly(t.db)
  expect((await db.insert(schema.books).values(book('One', 'Eins')).returning()).map(slugs)).toEqual([['one', 'eins']])
  const titles = ON_PORTABLE ? sql`json_object('de', 'Zwei')` : sql`jsonb_build_object('de', 'Zwei')`
  expect((await db.update(schema.books).set({ title: 'Two', titles }).returning()).map(slugs)).toEqual([
    ['two', 'zwei'],
  ])
})

test('backfill fills a locale that is missing, and doctor asks for that only where there is a source', async () => {
  await t.query(`insert into books (title, titles, slug_en) values ('A', '{"de": "Ä"}', 'kept'), ('B', '{}', 'b')`)
  const findings = async () => pluck(await audit(t.db, friendly, { tables: ['books'] }), 'actual')
  expect(await findings()).toEqual(['1 row with none'])
  await backfill(t.db, friendly, { tables: ['books'] })
  expect(await t.column("select concat(slug_en, ' ', coalesce(slug_de, '')) from books order by id")).toEqual([
    'kept ae',
    'b ',
  ])
  expect(await findings()).toEqual([])
})
