// The option `published`.
import { eq, sql } from 'drizzle-orm'
import { describe, expect, test } from 'vitest'
import { friendly, ON_PORTABLE, ON_SQLITE, pluck, schema, useDatabase, withFriendly } from '../../support/app'
import { chain } from '../../support/trees'

const t = useDatabase()
const { essays, stories, lessons } = friendly
const linksOf = async (helpers, id) => pluck(await helpers.fields.slug.history(t.db, id), 'slug').sort()

async function edited(helpers, first, ...edits) {
  let row = await helpers.create(t.db, first)
  for (const values of edits) row = await helpers.update(t.db, row.id, values)
  return [row.slug, ...(await linksOf(helpers, row.id))]
}

const NOW = { publishedAt: new Date() }
const [A, B, C] = ['A', 'B', 'C'].map((title) => ({ title }))

test('an autosaved draft leaves no old link, so the real page gets the slug', async () => {
  expect(await edited(essays, { title: 'Pri' }, { title: 'Pricing' }, { title: 'Pricing changes' })).toEqual([
    'pricing-changes',
  ])
  expect(await essays.find(t.db, 'pricing')).toBeUndefined()
  expect((await essays.create(t.db, { title: 'Pricing', ...NOW })).slug).toBe('pricing')
  expect((await essays.find(t.db, 'pricing-changes')).publishedAt).toBeNull()
})

test.each([
  ['is created published', [{ ...A, ...NOW }, B], ['b', 'a']],
  ['is published for a future date', [A, { publishedAt: new Date('2999-01-01') }, B], ['b', 'a']],
  ['is renamed as it is published', [A, { ...B, ...NOW }, C], ['c', 'b']],
  ['is renamed as it is withdrawn', [{ ...A, ...NOW }, { ...B, publishedAt: null }, C], ['c', 'a']],
  ['was published once', [A, NOW, { publishedAt: null }, B, C], ['c', 'a']],
  ['takes a public slug back as a draft', [{ ...A, ...NOW }, { ...B, publishedAt: null }, A, C], ['c', 'a']],
  ['has chosen slugs as a draft', [{ slug: 'x' }, { slug: 'y' }, NOW, B], ['y']],
  ['loses its slug as a draft', [A, { title: null }], [null]],
])('a row that %s keeps just the slugs that were public', async (_, steps, expected) =>
  expect(await edited(essays, ...steps)).toEqual(expected),
)

test('a draft holds its slug while it has it, with its suffix too', async () => {
  const [first, second] = await essays.createMany(t.db, [A, A, { ...B, ...NOW }])
  await withFriendly(t.db)
    .update(schema.essays)
    .set({ title: sql`${schema.essays.title} || 'x'` })
  expect([first.slug, second.slug]).toEqual(['a', 'a--2'])
  expect(await t.column('select value from essays_slug_history order by value')).toEqual(['ax', 'ax--2', 'b', 'bx'])
})

test('one update publishes many rows, by an sql value', async () => {
  const rows = await essays.createMany(t.db, [A, B])
  const db = withFriendly(t.db)
  await db.update(schema.essays).set({ publishedAt: ON_SQLITE ? sql`unixepoch() * 1000` : sql`now()` })
  await db.update(schema.essays).set({ publishedAt: null })
  await db.update(schema.essays).set(C).where(eq(schema.essays.id, rows[1].id))
  expect(await linksOf(essays, rows[1].id)).toEqual(['b'])
})

test('a slug from before the option, or with no entry, or that plain SQL has published, is public', async () => {
  const [entered, published] = await essays.createMany(t.db, [A, B])
  await t.query(`update essays_slug_history set ${ON_PORTABLE ? 'draft' : 'friendly_draft'} = null where value = 'a'`)
  await t.query(`update essays set published_at = now() where id = ${published.id}`)
  await t.query(`insert into essays (id, title, slug) values (100, 'C', 'c')`)
  for (const [id, slug] of [
    [entered.id, 'a'],
    [published.id, 'b'],
    [100, 'c'],
  ]) {
    await essays.update(t.db, id, { title: `Other ${id}`, publishedAt: null })
    expect(await linksOf(essays, id)).toEqual([slug])
  }
})

describe("with regenerate: 'never' and a status", () => {
  const [LIVE, HIDDEN] = [{ status: 'live' }, { status: 'hidden' }]

  test('the slug follows the title until it is public', async () => {
    expect(await edited(stories, A, B, { ...C, ...LIVE }, A, HIDDEN, B)).toEqual(['c'])
    expect(await edited(stories, { ...A, ...LIVE }, B)).toEqual(['a'])
  })

  test('the trigger keeps to the same rule for plain SQL', async () => {
    await t.query("insert into stories (id, slug) values (1, 'one')")
    for (const set of [
      "slug = 'two'",
      "status = 'live'",
      "status = 'draft'",
      "slug = 'three'",
      "slug = 'four'",
      "slug = 'two'",
      "slug = 'five', status = 'live'",
      "slug = 'six'",
    ])
      await t.query(`update stories set ${set}`)
    expect(await linksOf(stories, 1)).toEqual(['five', 'two'])
  })
})

describe('in a tree', () => {
  test("a path is public by its own row, and not by its parent's", async () => {
    const [course, draft] = await chain(t.db, lessons, ['Course', 'Draft'])
    const live = await lessons.create(t.db, { parentId: draft.id, title: 'Live', isLive: true })
    await lessons.update(t.db, course.id, { title: 'Class' })
    await lessons.update(t.db, draft.id, { isLive: true })
    await lessons.update(t.db, course.id, { title: 'Term' })
    expect(await Promise.all([course, draft, live].map(({ id }) => linksOf(lessons, id)))).toEqual([
      [],
      ['class/draft'],
      ['class/draft/live', 'course/draft/live'],
    ])
  })

  test('a withdrawn row that is carried away and back keeps its public path', async () => {
    const [course, lesson] = await chain(t.db, lessons, ['Course', 'One'], { isLive: true })
    await lessons.update(t.db, lesson.id, { isLive: false })
    for (const title of ['Class', 'Course', 'Term']) await lessons.update(t.db, course.id, { title })
    expect(await linksOf(lessons, lesson.id)).toEqual(['course/one'])
  })

  test("a carried draft leaves another row's old link alone", async () => {
    const [course, lesson] = await chain(t.db, lessons, ['Course', 'One'], { isLive: true })
    await lessons.update(t.db, lesson.id, { parentId: null })
    await t.query(`delete from lessons where id = ${course.id}`)
    const [draft] = await chain(t.db, lessons, ['Cour', 'One'])
    for (const title of ['Course', 'Courses']) await lessons.update(t.db, draft.id, { title })
    expect((await lessons.resolve(t.db, 'course/one')).row.id).toBe(lesson.id)
  })

  test('a deleted row is carried, holds no path, and is restored under its parent', async () => {
    const [course, lesson] = await chain(t.db, lessons, ['Course', 'One', 'Part'], { isLive: true })
    await lessons.update(t.db, lesson.id, { deletedAt: new Date() })
    await lessons.update(t.db, course.id, { title: 'Class' })
    expect((await lessons.create(t.db, { parentId: course.id, title: 'One' })).slugPath).toBe('class/one')
    expect((await lessons.update(t.db, lesson.id, { deletedAt: null })).slugPath).toBe('class/one--2')
    expect((await lessons.resolve(t.db, 'course/one/part')).param).toBe('class/one--2/part')
  })
})
