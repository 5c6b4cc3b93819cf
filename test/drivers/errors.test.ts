import { FriendlyError } from 'drizzle-friendly'
import { sql } from 'drizzle-orm'
import { expect, test } from 'vitest'
import { expectCode, failure, friendly, schema, stateOf, useDatabase, withFriendly } from '../support/app'
import { during, withTrigger } from '../support/ddl'

const t = useDatabase()
const { tickets, pages, orders } = friendly
const ticket = { accountId: 1, title: 'A' }

test('NOT_FOUND', () => expectCode(pages.findOrThrow(t.db, 'a'), 'NOT_FOUND'))

test('SCOPE_REQUIRED', async () => {
  await expectCode(tickets.find(t.db, 'a'), 'SCOPE_REQUIRED')
  // Only the database can tell this one.
  await expectCode(orders.create(t.db, { accountId: sql`null` }), 'SCOPE_REQUIRED')
})

test('SLUG_TAKEN, by a current slug and by an old one', async () => {
  await pages.update(t.db, (await pages.create(t.db, { title: 'A' })).id, { title: 'B' })
  await t.query("insert into pages (slug) values ('c')")
  const { id } = await pages.create(t.db, { title: 'D' })
  for (const slug of ['a', 'b', 'c']) {
    await expectCode(pages.create(t.db, { slug }), 'SLUG_TAKEN')
    await expectCode(pages.createMany(t.db, [{ title: 'E' }, { slug }]), 'SLUG_TAKEN')
    await expectCode(pages.update(t.db, id, { slug }), 'SLUG_TAKEN')
  }
})

test('SLUG_RESERVED', () => expectCode(pages.create(t.db, { slug: 'admin' }), 'SLUG_RESERVED'))

test('NUMBER_TAKEN', async () => {
  await tickets.create(t.db, ticket)
  await expectCode(tickets.create(t.db, { ...ticket, number: 1 }), 'NUMBER_TAKEN')
  expect(await tickets.create(t.db, ticket)).toMatchObject({ number: 2 })
})

test('EXHAUSTED, of numbers and of codes', async () => {
  await friendly.entries.create(t.db, { number: 2 ** 31 - 1 })
  await expectCode(friendly.entries.create(t.db, {}), 'EXHAUSTED', /2147483647/)
  await expectCode(friendly.badges.create(t.db, { id: 1000 }), 'EXHAUSTED', /capacity/)
})

test('INVALID_VALUE', async () => {
  await expectCode(tickets.create(t.db, { ...ticket, number: 1.5 }), 'INVALID_VALUE')
  await expectCode(friendly.numerals.create(t.db, { id: sql`-1` }), 'INVALID_VALUE')
})

test('INVALID_CONFIG', async () => {
  await withTrigger(t, 'tickets', 'before insert', 'new.account_id := 2; return new')
  await expectCode(tickets.create(t.db, ticket), 'INVALID_CONFIG', /trigger/)
  expect(await t.query('select from tickets_number_counters')).toEqual([])
})

test('SCHEMA_OUT_OF_DATE', async () => {
  await during(
    t,
    'alter table orders_number_counters rename to gone',
    'alter table gone rename to orders_number_counters',
  )
  await expectCode(orders.create(t.db, { accountId: 1 }), 'SCHEMA_OUT_OF_DATE')
  await expectCode(orders.fields.number.configure(t.db, { accountId: 1 }, { next: 5 }), 'SCHEMA_OUT_OF_DATE')
})

test('UNSUPPORTED', async () => {
  await expectCode(() => withFriendly(t.db).insert(schema.pages).values({}).toSQL(), 'UNSUPPORTED')
})

test("the user's own errors stay the driver's", async () => {
  const stateAfter = async (work) => {
    const error = await failure(work)
    expect(error).not.toBeInstanceOf(FriendlyError)
    return stateOf(error)
  }
  await tickets.create(t.db, { ...ticket, eventId: 'e' })
  expect(await stateAfter(tickets.create(t.db, { ...ticket, eventId: 'e' }))).toBe('23505')
  expect(await stateAfter(pages.find(t.db, 'a', { where: sql`missing = 1` }))).toBe('42703')
  await withTrigger(t, 'pages', 'before insert', 'perform from missing; return new')
  expect(await stateAfter(pages.create(t.db, { title: 'A' }))).toBe('42P01')
})
