import { drizzle } from 'drizzle-orm/pg-proxy'
import pg from 'pg'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { expectCode, friendly, useDatabase } from '../support/app'

const t = useDatabase()
let client
let db

// Each statement goes to the real server on its own, as over HTTP.
beforeAll(async () => {
  client = new pg.Client(t.url)
  await client.connect()
  db = drizzle(async (text, values, method) =>
    client.query({ text, values, ...(method === 'all' && { rowMode: 'array' }) }),
  )
})
afterAll(() => client.end())

const ticket = { accountId: 1, title: 'A' }

test('calls of one statement work on a driver with no transactions', async () => {
  await t.query("insert into tickets (account_id, title, slug) values (1, 'A', 'a--2')")
  expect(await friendly.tickets.create(db, ticket)).toMatchObject({ slug: 'a', number: 1 })
  const row = await friendly.tickets.create(db, ticket)
  expect(row).toMatchObject({ slug: 'a--3', number: 2 })
  expect(await friendly.tickets.resolve(db, 'a--3', { scope: ticket })).toMatchObject({ row })
  expect(await friendly.tickets.update(db, row.id, { eventId: 'e' })).toMatchObject({ eventId: 'e' })
  expect(await friendly.tickets.fields.number.next(db, ticket)).toMatchObject({ number: 3 })
  expect(await friendly.parts.createMany(db, [{ name: 'a' }, { name: 'b' }])).toHaveLength(2)
})

test('the others fail before they write, and name the cause', async () => {
  const row = await friendly.tickets.create(db, ticket)
  const calls = [
    () => friendly.tickets.createMany(db, [ticket, ticket]),
    () => friendly.tickets.update(db, row.id, { title: 'B' }),
    () => friendly.tickets.create(db, ticket, { onConflictDoNothing: { target: 'eventId' } }),
    () => friendly.tickets.fields.number.configure(db, ticket, { next: 50 }),
  ]
  for (const call of calls) await expectCode(call, 'INVALID_CONFIG', /no transactions/)
  expect(await friendly.tickets.create(db, ticket)).toMatchObject({ id: 2, slug: 'a--2', number: 2 })
})
