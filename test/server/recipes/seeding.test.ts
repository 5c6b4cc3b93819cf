// The guide to testing, and the recipe for seeds, with the real drizzle-seed.
// @module-tag server
import { beforeAll, beforeEach, expect, test } from 'vitest'
import { DRIZZLE_1 } from '../../support/drivers'
import { expectCode, range, rolledBack } from '../../support/expectations'
import { edited, readPage, useRecipe } from '../../support/recipes'

const t = useRecipe('recipes/seeding.md')
let app

const run = async (script) => (await t.load(`import './${script}'`)).printed
const slugs = () => t.column('select slug from posts order by id')
const isHealthy = async () => expect((await t.project.ok('doctor', '--strict')).stdout).toBe('No problems found.\n')

async function createBoth(db = app.db) {
  const [post] = await db.insert(app.posts).values({ title: 'Hello' }).returning()
  const [invoice] = await db.insert(app.invoices).values({ accountId: 1 }).returning()
  return [post.slug, invoice.numberLabel]
}

beforeAll(async () => {
  await t.open()
  await t.follow(readPage('guides/testing.md').blocks('sh')[0])
  app = await t.load(['', '/empty', '/schema'].map((path) => `export * from './src/db${path}'`).join('\n'))
  t.onClose(() => app.db.$client.end())
})
beforeEach(() => app.emptyDatabase())

test('numbers go on after a truncate alone, and start again after emptyDatabase', async () => {
  await createBoth()
  await createBoth()
  await t.query('truncate posts, invoices cascade')
  expect((await createBoth())[1]).toBe('INV-0003')
  await app.emptyDatabase()
  expect([await createBoth(), await createBoth()]).toEqual([
    ['hello', 'INV-0001'],
    ['hello--2', 'INV-0002'],
  ])
})

test('a table that is not emptied stops the reset, and its numbers go on', async () => {
  await createBoth()
  t.project.write({ 'src/db/partial.ts': edited(t.files['src/db/empty.ts'], '[invoices, posts]', '[posts]') })
  const partial = await t.load("export * from './src/db/partial'; export * from './src/db'")
  t.onClose(() => partial.db.$client.end())
  await expectCode(partial.emptyDatabase(), 'INVALID_VALUE', /invoices.* has rows/)
  expect(await createBoth()).toEqual(['hello', 'INV-0002'])
})

test('a test that rolls back needs no reset', async () => {
  await rolledBack(app.db, createBoth)
  expect(await createBoth()).toEqual(['hello', 'INV-0001'])
})

test('the seed that upserts can be repeated beside other rows', async () => {
  await createBoth()
  await run('src/seed-pages.ts')
  await t.query("update posts set title = 'Changed' where slug = 'about'")
  await run('src/seed-pages.ts')
  expect(await slugs()).toEqual(['hello', 'about', 'terms'])
  expect(await t.column('select title from posts order by id')).toEqual(['Hello', 'About us', 'Terms of use'])
})

// Drizzle 1.0 has a drizzle-seed of its own.
test.skipIf(DRIZZLE_1)(
  "drizzle-seed's rows get slugs and unbroken numbers, and the app goes on after them",
  async () => {
    await run('src/seed-random.ts')
    const made = await slugs()
    expect(new Set(made).size).toBe(100)
    expect(made.filter((slug) => !/^(release-notes|weekly-update|hello-world)(--\d+)?$/.test(slug))).toEqual([])
    const series = await t.column(
      'select array_agg(number order by id) from invoices group by "accountId" order by "accountId"',
    )
    expect(series).toEqual(range(3, 0).map((i) => range(series[i].length)))
    expect(series.flat()).toHaveLength(100)
    expect(await createBoth()).toEqual(['hello', `INV-${String(series[0].length + 1).padStart(4, '0')}`])
    await isHealthy()
  },
)

test('rows from plain SQL are filled by backfill, and their own numbers are passed by doctor --fix', async () => {
  await t.query(t.blocks('sql')[0])
  expect(await slugs()).toEqual([null, null])
  expect((await t.follow(t.blocks('sh')[0])).stdout).toBe('No problems found.\n')
  expect(await slugs()).toEqual(['hello', 'hello--2'])
  expect(await t.column('select number_label from invoices order by id')).toEqual(['INV-0001', 'INV-0002'])

  await t.query('insert into invoices ("accountId", number, number_label) values (1, 3, $1)', ['INV-0003'])
  await t.project.ok('doctor', '--fix')
  await isHealthy()
  expect(await createBoth()).toEqual(['hello--3', 'INV-0004'])
})
