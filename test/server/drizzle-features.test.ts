import * as orm from 'drizzle-orm'
import { withReplicas } from 'drizzle-orm/pg-core'
import { expect, inject, onTestFinished, test } from 'vitest'
import { friendly, schema, useDatabase } from '../support/app'
import { createTestDatabase } from '../support/database'
import { DRIZZLE_1, HAS_CACHE } from '../support/drivers'

const t = useDatabase()
const { pages } = friendly

test('under withReplicas, writes and their reads go to the primary, and finders to a replica', async () => {
  const lagging = await createTestDatabase(inject('database').template)
  onTestFinished(lagging.drop)
  const replica = t.open({ url: lagging.url })
  const db = withReplicas(t.db, [replica])

  const [{ id }] = await pages.createMany(db, [{ title: 'A' }, { title: 'A' }])
  expect(await pages.create(db, { title: 'A' })).toMatchObject({ slug: 'a--3' })
  expect(await pages.update(db, id, { title: 'B' })).toMatchObject({ slug: 'b' })
  expect(await pages.fields.slug.preview(db, { title: 'A' })).toBe('a--4')
  await db.insert(schema.cities).values({ name: 'Oslo' })
  expect(await friendly.people.create(db, { name: 'Ada', cityId: 1 })).toMatchObject({ slug: 'ada-from-oslo' })

  expect(await replica.select().from(schema.pages)).toEqual([])
  // Finders go where db.select() goes, which in Drizzle 1.0 is the primary unless a replica is asked for.
  expect(await pages.find(db.$replica ?? db, 'b')).toBeUndefined()
  expect(await db.transaction((tx) => pages.find(tx, 'b'))).toMatchObject({ id })
})

async function withCache(strategy) {
  const { Cache } = await import(['drizzle-orm', 'cache/core'].join('/'))
  const stored = new Map()
  class MemoryCache extends Cache {
    strategy = () => strategy
    get = async (key) => stored.get(key)?.rows
    put = async (key, rows, tables) => void stored.set(key, { rows, tables })
    async onMutate({ tables }) {
      for (const [key, entry] of stored)
        if (entry.tables.some((name) => [tables].flat().includes(name))) stored.delete(key)
    }
  }
  return { db: t.open({ cache: new MemoryCache() }), stored }
}

test.runIf(HAS_CACHE)("every write clears Drizzle's cache", async () => {
  const { db, stored } = await withCache('explicit')
  const slugs = async () =>
    (await db.select().from(schema.pages).orderBy(schema.pages.id).$withCache()).map((row) => row.slug)
  expect(await slugs()).toEqual([])
  expect(stored.size).toBe(1)
  await pages.create(db, { title: 'A' })
  expect(await slugs()).toEqual(['a'])
  await pages.createMany(db, [{ title: 'B' }, { title: 'C' }])
  expect(await slugs()).toEqual(['a', 'b', 'c'])
  await pages.update(db, 1, { title: 'D' })
  expect(await slugs()).toEqual(['d', 'b', 'c'])
})

test.runIf(HAS_CACHE)("finders go past Drizzle's cache, and a select with `where` goes through it", async () => {
  const { db, stored } = await withCache('all')
  const row = await pages.create(db, { title: 'A' })
  const selected = () => db.select().from(schema.pages).where(pages.where('a'))
  const found = async () => [
    await pages.find(db, 'a'),
    (await pages.resolve(db, 'A'))?.row,
    ...(await pages.findMany(db, ['a'])),
    await pages.exists(db, 'a'),
    await pages.fields.slug.isAvailable(db, 'a'),
  ]
  expect(await found()).toEqual([row, row, row, true, false])
  expect(stored.size).toBe(0)
  expect(await selected()).toEqual([row])
  await t.query('delete from pages')
  expect(await found()).toEqual([undefined, undefined, false, true])
  expect(await selected()).toEqual([row])
  await pages.create(db, { title: 'B' })
  expect(await selected()).toEqual([])
})

test('where works in relational queries', async () => {
  const row = await pages.update(t.db, (await pages.create(t.db, { title: 'Old' })).id, { title: 'Now' })
  const tables = { pages: schema.pages }
  const found = DRIZZLE_1
    ? t
        .open({ relations: orm.defineRelations(tables) })
        .query.pages.findFirst({ where: { RAW: (table) => pages.where('old', { table }) } })
    : t.open({ schema: tables }).query.pages.findFirst({ where: pages.where('old') })
  expect(await found).toEqual(row)
})

test('at a default isolation above READ COMMITTED, calls on db settle their own conflicts', async () => {
  await t.query(`alter database ${t.name} set default_transaction_isolation = serializable`)
  onTestFinished(() => t.query(`alter database ${t.name} reset default_transaction_isolation`))
  const db = t.open({ url: t.url, max: 4 })
  const rows = await Promise.all(
    Array.from({ length: 12 }, () => friendly.tickets.create(db, { accountId: 1, title: 'A' })),
  )
  expect(new Set(rows.map((row) => row.number))).toEqual(new Set(Array.from({ length: 12 }, (_, i) => i + 1)))
})
