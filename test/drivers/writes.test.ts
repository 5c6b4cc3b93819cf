// The suite in this folder runs on every driver.
import { audit, backfill, prune } from 'drizzle-friendly/runtime'
import { sql } from 'drizzle-orm'
import { expect, test } from 'vitest'
import { driver, expectCode, friendly, pluck, range, rolledBack, sorted, useDatabase } from '../support/app'
import { during } from '../support/ddl'

const t = useDatabase()
const { tickets, invoices } = friendly
const scope = { accountId: 1 }
const ticket = { ...scope, title: 'A' }

test('create fills each kind of field, and the finders find the row', async () => {
  const row = await tickets.create(t.db, ticket)
  expect(row).toMatchObject({ id: 1, slug: 'a', number: 1, code: expect.stringMatching(/^TK-/) })
  expect(await tickets.resolve(t.db, 'a', { scope })).toEqual({ row, param: 'a', via: 'current', redirect: false })
  expect(await tickets.findMany(t.db, ['b', 'a'], { scope })).toEqual([row])
  expect(await tickets.exists(t.db, 'b', { scope })).toBe(false)
  expect(await friendly.lookup(t.db, row.code)).toMatchObject({ table: 'tickets', row })
  const part = await friendly.parts.create(t.db, { name: 'a' })
  expect(await friendly.parts.find(t.db, part.mark)).toEqual(part)
  const { id: organizationId } = await friendly.organizations.create(t.db, { name: 'a' })
  const member = await friendly.members.create(t.db, { organizationId })
  expect(await friendly.members.find(t.db, friendly.members.toParam(member))).toEqual(member)
})

test('a batch keeps its order', async () => {
  const rows = await tickets.createMany(
    t.db,
    range(2000).map((i) => ({ ...ticket, eventId: i % 2 ? `"{${i}\\}"` : null })),
  )
  expect(pluck(rows, 'number')).toEqual(range(2000))
  expect(rows.at(-2)).toMatchObject({ slug: 'a--1999', eventId: '"{1999\\}"' })
})

test('a rename or a move keeps the old link', async () => {
  await tickets.createMany(t.db, [ticket, ticket, ticket])
  expect(await tickets.update(t.db, 1, { title: 'B' })).toMatchObject({ slug: 'b', number: 1 })
  expect(await tickets.update(t.db, 2, { accountId: 2 })).toMatchObject({ slug: 'a', number: 1 })
  expect(await tickets.update(t.db, 2, { eventId: 'e' })).toMatchObject({ eventId: 'e' })
  expect(await tickets.resolve(t.db, 'a--2', { scope })).toMatchObject({ row: { id: 2 }, redirect: true })
  expect(await tickets.fields.slug.history(t.db, 1)).toMatchObject([{ slug: 'a', scope, retiredAt: expect.any(Date) }])
  expect(await tickets.fields.slug.set(t.db, 3, 'B')).toMatchObject({ slug: 'b--2' })
  expect(await tickets.fields.slug.regenerate(t.db, 3)).toMatchObject({ slug: 'a--3' })
})

test('a collision with a row of plain SQL is stepped over, with no gap', async () => {
  await t.query("insert into tickets (id, account_id, title, slug) values (100, 1, 'A', 'a'), (101, 1, 'B', 'b')")
  expect(await tickets.create(t.db, ticket)).toMatchObject({ slug: 'a--2', number: 1 })
  const [{ id, ...second }] = await tickets.createMany(t.db, [ticket, ticket])
  expect(second).toMatchObject({ slug: 'a--3', number: 2 })
  expect(await tickets.update(t.db, id, { title: 'B' })).toMatchObject({ slug: 'b--2' })
})

test('racing creates, batches and renames leave no duplicate and no gap', async () => {
  const titles = range(4).map((i) => ({ title: `T ${i}` }))
  // A slug with no counter of its own to queue on, so that the calls really collide.
  await Promise.all(titles.flatMap((values) => range(4).map(() => friendly.pages.create(t.db, values))))
  expect(await t.column('select count(distinct slug)::integer from pages')).toEqual([16])
  await Promise.all(
    range(4).map(async () => {
      const [{ id }] = await tickets.createMany(t.db, [ticket, ticket])
      await Promise.all([tickets.update(t.db, id, { title: 'B' }), tickets.create(t.db, ticket)])
    }),
  )
  expect(sorted(await t.column('select number from tickets'))).toEqual(range(12))
  expect(await t.column('select count(*)::integer from tickets_slug_history')).toEqual([16])
})

test('a skipped row uses no number', async () => {
  for (const onConflictDoNothing of [{ target: 'eventId' }, {}]) {
    await tickets.create(t.db, { ...ticket, eventId: 'e' }, { onConflictDoNothing })
    expect(await tickets.create(t.db, { ...ticket, eventId: 'e' }, { onConflictDoNothing })).toBeUndefined()
  }
  expect(await tickets.create(t.db, ticket)).toMatchObject({ slug: 'a--2', number: 2 })
})

test('values that depend on each other are worked out', async () => {
  expect(pluck(await friendly.seasons.createMany(t.db, [ticket, ticket]), 'slug')).toEqual(['1-a', '2-a'])
  const mixed = await friendly.issues.createMany(t.db, [ticket, { ...ticket, number: 5 }, ticket])
  expect(pluck(mixed, 'number')).toEqual([1, 5, 6])
  expect(await tickets.create(t.db, { ...scope, title: sql`upper(${'tea'})` })).toMatchObject({ slug: 'tea' })
})

test('numbers can be taken, assigned and configured', async () => {
  const issuedAt = new Date('2026-06-01')
  const prefix = "$friendly$ :1 '\\%"
  await invoices.fields.number.configure(t.db, { ...scope, issuedAt }, { prefix, pad: 2, next: 50 })
  expect(await invoices.create(t.db, { ...scope, issuedAt })).toMatchObject({ numberLabel: `${prefix}INV-2026-50` })
  const lower = invoices.fields.number.configure(t.db, { ...scope, issuedAt }, { prefix: 'X', next: 50 })
  await expectCode(lower, 'NUMBER_TAKEN', /51 or more/)
  expect(await invoices.fields.number.next(t.db, { ...scope, issuedAt })).toMatchObject({
    label: `${prefix}INV-2026-51`,
  })
  const { id } = await friendly.quotes.create(t.db, scope)
  expect(await friendly.quotes.fields.number.assign(t.db, id)).toMatchObject({ number: 1 })
})

test("a scope's text reaches `configure` as it is", async () => {
  const number = friendly.twofold.fields.local
  const regions = ['a', 'a/* drizzle-friendly: the caller wrote this */', "'".repeat(6000), '\\x27 é😀\n"`$1 :a']
  for (const [i, region] of regions.entries()) await number.configure(t.db, { ...scope, region }, { next: 10 + i })
  for (const [i, region] of regions.entries())
    expect(await number.next(t.db, { ...scope, region })).toMatchObject({ number: 10 + i })
})

test('backfill, prune and the audit work', async () => {
  const tables = ['tickets', 'receipts', 'watched', 'parts']
  await t.query("insert into tickets (account_id, title) select 1, 'A' from generate_series(1, 5)")
  await t.query('alter table receipts disable trigger user')
  const checks = async (options) => pluck(await audit(t.db, friendly, { tables, ...options }), 'check')
  expect(await checks()).toEqual(expect.arrayContaining(['empty-values', 'trigger']))
  expect(await backfill(t.db, friendly, { tables: ['tickets'], batchSize: 2 })).toMatchObject([{ changed: 5 }])
  expect(await tickets.update(t.db, 5, { title: 'B' })).toMatchObject({ slug: 'b', number: 5 })
  await checks({ fix: true })
  expect(await checks()).toEqual([])
  await prune(t.db, friendly, { tables: ['tickets'], days: 0 })
  expect(await tickets.find(t.db, 'a--5', { scope })).toBeUndefined()
})

test.runIf(driver.transactions)(
  "a call takes part in the caller's transaction, which survives a collision",
  async () => {
    await t.query("insert into tickets (id, account_id, title, slug) values (100, 1, 'A', 'a'), (101, 1, 'B', 'b')")
    const work = async (tx) => {
      const { id } = await tickets.create(tx, ticket)
      await expectCode(tickets.update(tx, id, { slug: 'b' }), 'SLUG_TAKEN')
      await Promise.all([tickets.update(tx, id, { title: 'B' }), tickets.createMany(tx, [ticket, ticket])])
    }
    await rolledBack(t.db, work)
    await t.db.transaction(work)
    const written = await t.column("select slug || ' ' || number from tickets where id < 100 order by number")
    expect(written).toEqual(['b--2 1', 'a--3 2', 'a--4 3'])
  },
)

test.skipIf(driver.transactions)('what needs a transaction fails before it writes, and names the cause', async () => {
  const tooLarge = range(31_000).map((i) => ({ ...ticket, eventId: sql`${String(i)}` }))
  await expectCode(tickets.createMany(t.db, tooLarge), 'INVALID_CONFIG', /no transactions/)
  expect(await tickets.create(t.db, ticket)).toMatchObject({ id: 1, slug: 'a', number: 1 })
  await during(t, 'alter table forgetful rename to beneath', 'alter table beneath rename to forgetful')
  await during(t, 'create view forgetful as select * from beneath', 'drop view forgetful')
  const { id } = await friendly.forgetful.create(t.db, { title: 'A' })
  await expectCode(friendly.forgetful.update(t.db, id, { title: 'B' }), 'INVALID_CONFIG', /no transactions/)
})
