// What the default collations take for equal.
import { describe, expect, test } from 'vitest'
import { expectCode, friendly, pluck, schema, useDatabase, withFriendly } from './support/app'

const t = useDatabase()
const { snippets, worldly } = friendly

/** Whether the column takes this for the first row's slug. */
const isFirstSlug = async (table, slug) =>
  (await t.query(`select 1 from ${table} where id = 1 and slug = ?`, [slug])).length > 0

describe.each([
  ['an accent', 'resume', 'résumé'],
  ['a voicing mark', 'かき', 'かぎ'],
  ['the kind of kana', 'かき', 'カキ'],
])('slugs that differ by %s', (_, one, other) => {
  test.each([
    [
      'one by one',
      async (rows) => [await worldly.create(t.db, rows[0]), ...(await worldly.createMany(t.db, rows.slice(1)))],
    ],
    ['in one batch', (rows) => worldly.createMany(t.db, rows)],
  ])('each lead to their own row, %s', async (_, create) => {
    const rows = await create([one, other, one, other].map((title) => ({ title })))
    expect(rows[1].slug === other).toBe(!(await isFirstSlug('worldly', other)))
    for (const { id, slug } of rows) expect(await worldly.find(t.db, slug)).toMatchObject({ id })
  })

  test("do not take each other's old link", async () => {
    await worldly.create(t.db, { title: one })
    await worldly.update(t.db, 1, { title: 'Gone' })
    const { slug } = await worldly.create(t.db, { title: other })
    expect([(await worldly.find(t.db, one)).id, (await worldly.find(t.db, slug)).id]).toEqual([1, 2])
  })

  test('can follow each other on one row', async () => {
    await worldly.create(t.db, { title: one })
    expect(await worldly.update(t.db, 1, { title: other })).toMatchObject({ slug: other })
    await worldly.update(t.db, 1, { title: 'Gone' })
    for (const slug of [one, other]) expect(await worldly.find(t.db, slug)).toMatchObject({ id: 1 })
  })
})

test.each([
  ['case', 'About'],
  ['a trailing space', 'about '],
])('a slug of the caller that differs by %s is taken, where the column says so', async (_, slug) => {
  const scope = { shopId: 1 }
  await snippets.create(t.db, { slug: 'about' })
  const isTaken = await isFirstSlug('snippets', slug)
  for (const title of ['Current', 'Old']) {
    const attempt = snippets.create(t.db, { slug })
    if (isTaken) await expectCode(attempt, 'SLUG_TAKEN')
    else await attempt.then(({ id }) => t.query('delete from snippets where id = ?', [id]))
    await snippets.update(t.db, 1, { slug: title })
  }
  expect(await snippets.find(t.db, 'about', { scope })).toMatchObject({ id: 1 })
})

test.each([
  ['straße', 'strasse'],
  ['søren', 'soren'],
  ['カギ', 'かき'],
  ['resume', 'résumé'],
])('writers of %s and %s take turns, as no index may keep those apart', async (one, other) => {
  const lockTakenBy = async (title) => {
    await t.query('update friendly_locks set turn = 0')
    await worldly.create(t.db, { title: 'Any', slug: title })
    await t.query('delete from worldly')
    return t.column('select id from friendly_locks where turn > 0')
  }
  await lockTakenBy('first')
  const taken = await lockTakenBy(one)
  expect(taken).toHaveLength(1)
  expect(await lockTakenBy(other)).toEqual(taken)
  expect(await lockTakenBy('unrelated')).not.toEqual(taken)
})

test('another case of a slug finds its row, and redirects', async () => {
  await friendly.pages.create(t.db, { title: 'Summer Fair' })
  expect(await friendly.pages.resolve(t.db, 'Summer-Fair')).toMatchObject({ param: 'summer-fair', redirect: true })
  expect(await friendly.pages.find(t.db, 'summer-fair🎡')).toBeUndefined()
})

test('two spellings of a scope count as one', async () => {
  const rows = ['web', 'WEB', 'wéb'].map((project) => ({ accountId: 1, project }))
  const created = [...(await friendly.cards.createMany(t.db, rows)), await friendly.cards.create(t.db, rows[1])]
  expect(pluck(created, 'number')).toEqual([1, 2, 3, 4])
  expect(await friendly.cards.fields.number.gaps(t.db, rows[1])).toEqual([])
})

test('a code of mixed case is compared exactly', async () => {
  const [key] = Object.keys(schema.numerals).filter((each) => /base58/i.test(each))
  await withFriendly(t.db)
    .insert(schema.numerals)
    .values(Array.from({ length: 200 }, (_, id) => ({ id })))
  const rows = await t.db.select().from(schema.numerals)
  expect(new Set(rows.map((row) => row[key].toLowerCase())).size).toBeLessThan(200)
  for (const row of rows.slice(0, 60)) expect(await friendly.numerals.find(t.db, row[key], { by: key })).toEqual(row)
})
