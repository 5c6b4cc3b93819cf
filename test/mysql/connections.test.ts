// What a call does to the connection that it uses, and how it gets one.
import { eq, sql } from 'drizzle-orm'
import { describe, expect, test } from 'vitest'
import { expectCode, friendly, pluck, range, schema, sorted, useDatabase, withFriendly } from './support/app'

const t = useDatabase()
const { orders, pages } = friendly

describe('on one connection', () => {
  test("calls take turns, and the caller's own `begin` is not committed", async () => {
    const db = await t.openSingle()
    const create = () => orders.create(db, { accountId: 1 })
    expect(sorted(pluck(await Promise.all(range(5).map(create)), 'number'))).toEqual(range(5))
    await db.execute('begin')
    await create()
    await expectCode(orders.create(db, { accountId: 1, number: 2 }), 'NUMBER_TAKEN')
    await db.execute('rollback')
    expect(await create()).toMatchObject({ number: 6 })
  })

  test('a pool of one serves any write', async () => {
    const db = withFriendly(t.open({ max: 1 }))
    await db.transaction((tx) => tx.insert(schema.tickets).values({ accountId: 1, title: 'A' }))
    await db.update(schema.tickets).set({ title: 'B' }).where(eq(schema.tickets.id, 1))
    expect(await t.column('select slug from tickets')).toEqual(['b'])
  })
})

test.each([
  ['one connection', () => t.openSingle()],
  ['a pool of one', () => t.open({ max: 1 })],
])("on %s, a value can read the id of the caller's last insert", async (_, open) => {
  const db = withFriendly(await open())
  await db.insert(schema.tickets).values({ accountId: 1, title: 'A' })
  await db.execute('select last_insert_id(500)')
  await db.insert(schema.tickets).values({ accountId: 1, title: 'B', eventId: sql`last_insert_id()` })
  expect(await t.column('select event_id from tickets where number = 2')).toEqual(['500'])
})

test("a session's method that the app has bound to the pool takes no statement out of its transaction", async () => {
  const db = t.open({ max: 6 })
  const bound = db.session.prepareQuery.bind(db.session)
  db.session.prepareQuery = (...args) => bound(...args)
  const rows = await Promise.all(range(24).map(() => orders.create(db, { accountId: 1 })))
  expect(sorted(pluck(rows, 'number'))).toEqual(range(24))
})

test('a lazy db that binds its methods takes one connection for a write that calls back', async () => {
  const real = t.open({ max: 1 })
  const db = new Proxy({}, { get: (_, key) => (typeof real[key] === 'function' ? real[key].bind(real) : real[key]) })
  await friendly.episodes.create(db, { accountId: 1, title: 'A' })
  expect(await friendly.episodes.update(db, 1, { title: 'B' })).toMatchObject({ id: 1, title: 'B' })
})

test("a pool's connection that was left in a transaction is not written on", async () => {
  const db = t.open({ max: 1 })
  await db.execute('begin')
  await db.select().from(schema.pages)
  await expect(pages.create(db, { title: 'A' })).rejects.toMatchObject({ cause: { errno: 1568 } })
})
