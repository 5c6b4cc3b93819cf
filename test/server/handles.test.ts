// Nothing that belongs to one db, connection, transaction or replica is used for another.
import { AsyncLocalStorage } from 'node:async_hooks'
import { audit } from 'drizzle-friendly/runtime'
import { withReplicas } from 'drizzle-orm/pg-core'
import { expect, inject, onTestFinished, test } from 'vitest'
import { query } from '../support/admin'
import { friendly, rolledBack, useDatabase } from '../support/app'
import { createTestDatabase } from '../support/database'
import { DRIZZLE_1 } from '../support/drivers'
import { neonOverHttp } from '../support/neon'
import { NEEDS_SERVER } from '../support/tags'
import { begin } from '../support/timeline'

const t = useDatabase()
const { tickets, pages } = friendly
const scope = { accountId: 1 }

async function otherDatabase() {
  const other = await createTestDatabase(inject('database').template)
  onTestFinished(other.drop)
  return other
}

async function tokensOf({ requests }, work) {
  requests.length = 0
  await work()
  return [...new Set(requests.map(({ token }) => token))]
}

test.each([
  ['create', (db) => tickets.create(db, { ...scope, title: 'A' })],
  ['a source that reads a row', (db) => friendly.people.create(db, { name: 'Ada', cityId: 1 })],
  ['createMany', (db) => friendly.parts.createMany(db, [{ name: 'a' }, { name: 'b' }])],
  ['update', (db) => tickets.update(db, 1, { eventId: null })],
  ['resolve', (db) => tickets.resolve(db, 'a', { scope })],
  ['findMany', (db) => tickets.findMany(db, ['a'], { scope })],
  ['lookup', (db) => friendly.lookup(db, 'TK-aaaaaaaaaaaa')],
  ['next', (db) => tickets.fields.number.next(db, scope)],
  ['preview', (db) => pages.fields.slug.preview(db, { title: 'A' })],
  ['audit', (db) => audit(db, friendly, { tables: ['pages'] })],
])('on neon-http, %s sends the token of its own handle, and none from db', async (_, call) => {
  const neon = neonOverHttp()
  const db = neon.open(t.url)
  const [a, b] = [db.$withAuth('a'), db.$withAuth(async () => 'b')]
  expect(await tokensOf(neon, () => call(a))).toEqual(['a'])
  expect(await tokensOf(neon, () => call(b))).toEqual(['b'])
  expect(await tokensOf(neon, () => call(db))).toEqual([undefined])
})

// Drizzle 1.0 reads from the primary unless a replica is asked for.
const reader = (db) => db.$replica ?? db

test("a replica gets its own token, and never the primary's", async () => {
  const neon = neonOverHttp()
  const primary = neon.open(t.url).$withAuth('primary')
  for (const [replica, token] of [
    [neon.open(t.url), undefined],
    [neon.open(t.url).$withAuth('replica'), 'replica'],
  ]) {
    const db = withReplicas(primary, [replica])
    expect(await tokensOf(neon, () => pages.find(reader(db), 'a'))).toEqual([token])
    expect(await tokensOf(neon, () => pages.create(db, { title: 'A' }))).toEqual(['primary'])
  }
})

// In Drizzle 1.0, casing belongs to the table.
test.skipIf(DRIZZLE_1)('a replica is asked in its own casing', async () => {
  const other = await otherDatabase()
  await query(other.url, `alter table everything rename "bigNumber" to big_number`)
  await query(other.url, `alter table everything rename "dayAsDate" to day_as_date`)
  await query(other.url, `alter table everything rename "stampText" to stamp_text`)
  await query(other.url, "insert into everything (slug, big_number) values ('a', 7)")
  await friendly.everything.create(t.db, { title: 'A' })
  expect(await friendly.everything.find(t.db, 'a')).toMatchObject({ bigNumber: null })
  const db = withReplicas(t.db, [t.open({ url: other.url, casing: 'snake_case' })])
  expect(await friendly.everything.find(db, 'a')).toMatchObject({ bigNumber: 7 })
})

test('two databases share no counter, slug or connection', async () => {
  const other = t.open({ url: (await otherDatabase()).url })
  for (const db of [t.db, other])
    expect(await tickets.create(db, { ...scope, title: 'A' })).toMatchObject({ id: 1, slug: 'a', number: 1 })
  await tickets.update(other, 1, { title: 'B' })
  expect(await tickets.find(t.db, 'b', { scope })).toBeUndefined()
})

test('a statement that a transaction compiled is later sent outside it', async () => {
  const db = t.open()
  await rolledBack(db, async (tx) => {
    await pages.create(tx, { title: 'A' })
    expect(await pages.exists(tx, 'a')).toBe(true)
    expect(await pages.exists(db, 'a')).toBe(false)
    await pages.create(db, { title: 'B' })
  })
  expect(await t.column('select slug from pages')).toEqual(['b'])
})

test("one db that stands for each request's own transaction keeps the requests apart", NEEDS_SERVER, async () => {
  const current = new AsyncLocalStorage()
  const db = new Proxy({}, { get: (_, key) => current.getStore()[key] })
  const [kept, undone] = [await begin(t.db), await begin(t.db)]
  await Promise.all([
    current.run(kept.tx, () => pages.create(db, { title: 'Kept' })),
    current.run(undone.tx, () => pages.create(db, { title: 'Undone' })),
  ])
  await Promise.all([kept.end('commit'), undone.end('rollback')])
  expect(await t.column('select slug from pages')).toEqual(['kept'])
})
