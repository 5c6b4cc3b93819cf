// The caller's own SQL means what it does in plain Drizzle, and each value is worked out once.
import { sql } from 'drizzle-orm'
import { beforeEach, describe, expect, test } from 'vitest'
import { countOf, friendly, pluck, schema, stateOf, useDatabase, withFriendly } from '../../support/app'
import { during } from '../../support/ddl'

const t = useDatabase()
const { tickets, posts, pages, healed, everything } = schema
const db = () => withFriendly(t.db)
const excluded = (name) => sql.raw(`excluded.${name}`)

describe('a value that draws from a sequence draws once', () => {
  const next = sql`nextval('own')`
  const event = sql`'e' || ${next}`
  const ticket = (more) => ({ accountId: 1, title: 'A', ...more })
  const onEvent = { target: tickets.eventId, set: { title: 'B' } }
  beforeEach(() => during(t, 'create sequence own', 'drop sequence own'))

  test.each([
    [
      'an upsert, in its target',
      1,
      (on) =>
        on
          .insert(tickets)
          .values(ticket({ eventId: event }))
          .onConflictDoUpdate(onEvent),
    ],
    [
      'an upsert of a batch',
      2,
      (on) =>
        on
          .insert(tickets)
          .values([ticket({ eventId: event }), ticket({ eventId: event })])
          .onConflictDoUpdate(onEvent),
    ],
    [
      'an insert that skips conflicts',
      1,
      (on) =>
        on
          .insert(tickets)
          .values(ticket({ id: next }))
          .onConflictDoNothing(),
    ],
    [
      'an upsert, in a column that it reads from excluded',
      1,
      (on) =>
        on
          .insert(tickets)
          .values(ticket({ id: 5, eventId: event }))
          .onConflictDoUpdate({ target: tickets.id, set: { eventId: excluded('event_id') } }),
    ],
    [
      'a scope, where a batch brings some of its numbers',
      2,
      (on) => on.insert(tickets).values([ticket({ accountId: next, number: 7 }), ticket({ accountId: next })]),
    ],
    ['a scope, where the call locks first', 1, (on) => on.insert(schema.orders).values({ accountId: next, number: 7 })],
    ['a source', 1, (on) => on.insert(healed).values({ accountId: 1, projectId: next, title: 'A' })],
  ])('in %s', async (_, draws, write) => {
    await write(db())
    expect(await t.column('select last_value::integer from own where is_called')).toEqual([draws])
  })

  test("in an upsert's setWhere", async () => {
    await db()
      .insert(tickets)
      .values(ticket({ eventId: 'e' }))
    const set = { title: sql`'B'`, eventId: sql`'f'` }
    await db()
      .insert(tickets)
      .values(ticket({ eventId: 'e' }))
      .onConflictDoUpdate({ ...onEvent, set, setWhere: sql`${next} = 1` })
    expect(await t.query('select title, event_id, (select last_value::integer from own) from tickets')).toEqual([
      { title: 'B', event_id: 'f', last_value: 1 },
    ])
  })
})

test.each([
  ['an update', (values) => db().update(everything).set(values)],
  ['an insert', (values) => db().insert(everything).values(values)],
])('two readings of the clock in %s agree, where a field needs one', async (_, write) => {
  await friendly.everything.create(t.db, {})
  await write({ title: sql`now()::text`, zoned: sql`current_timestamp` })
  expect(await t.column('select title::timestamptz = zoned from everything where title is not null')).toEqual([true])
})

test.each([
  ['a comment', sql`id = 1 -- the first`],
  ['a semicolon', sql`id = 1;`],
])('a condition may end in %s', async (_, condition) => {
  await db()
    .insert(pages)
    .values([{ title: 'A' }, { title: 'B' }])
  expect(countOf(await db().update(pages).set({ title: 'C' }).where(condition))).toBe(1)
  expect(await t.column('select slug from pages order by id')).toEqual(['c', 'b'])
})

test("an upsert's values and its set see one clock", async () => {
  await db().insert(posts).values({ id: 1, blogId: 1, title: 'A' })
  const now = sql`now()::text`
  const onConflict = { target: posts.id, set: { title: excluded('title'), body: now } }
  const [row] = await db()
    .insert(posts)
    .values({ id: 1, blogId: 1, title: now })
    .onConflictDoUpdate(onConflict)
    .returning()
  expect(row.title).toBe(row.body)
})

test('a comment may end a value, a select and a setWhere', async () => {
  await db().insert(pages).select(sql`select 1, 'A', null -- one row`)
  await db().update(pages).set({ title: sql`'B' -- why not` })
  await db()
    .insert(pages)
    .values({ id: 1 })
    .onConflictDoUpdate({ target: pages.id, set: { title: 'C' }, setWhere: sql`true -- always` })
  expect(await t.column('select slug from pages')).toEqual(['c'])
})

test("excluded has the database's own default, also after that has changed", async () => {
  const upsert = () =>
    db()
      .insert(posts)
      .values({ id: 1, blogId: 1, title: 'A' })
      .onConflictDoUpdate({ target: posts.id, set: { body: excluded('body') } })
      .returning()
  await upsert()
  await during(t, [], 'alter table posts alter body drop default')
  for (const body of ['first', 'second']) {
    await t.query(`alter table posts alter body set default '${body}'`)
    expect(pluck(await upsert(), 'body')).toEqual([body])
  }
})

test('an upsert by a slug that is sql finds the row under its normal form', async () => {
  const upsert = (title) =>
    db()
      .insert(pages)
      .values({ title, slug: sql`'My ' || 'Page'` })
      .onConflictDoUpdate({ target: pages.slug, set: { title } })
      .returning()
  await upsert('A')
  expect(await upsert('B')).toMatchObject([{ id: 1, title: 'B', slug: 'my-page' }])
})

test('an identity that is always generated is left out or refused, as this Drizzle does', async () => {
  const { typedScopes } = schema
  const scope = { tier: 'paid', tenant: crypto.randomUUID(), day: '2026-02-03', big: 1n }
  const outcome = (on) =>
    on
      .insert(typedScopes)
      .values({ ...scope, id: 500n, title: 'A' })
      .returning()
      .then(([{ id }]) => (id === 500n ? 'kept' : 'left out'), stateOf)
  const expected = await outcome(t.db)
  expect(['428C9', 'left out']).toContain(expected)
  expect(await outcome(db())).toBe(expected)
})

describe('a date outside the calendar is refused by name, and uses no number', () => {
  const named = { code: 'INVALID_VALUE', message: expect.stringMatching(/issued(At|On) is .*years 1 to 9999/) }

  test.each([
    ['infinity', 'fiscal', { issuedOn: 'infinity' }],
    ['-infinity', 'fiscal', { issuedOn: '-infinity' }],
    ['a year before Christ', 'fiscal', { issuedOn: '0044-03-15 BC' }],
    ['a year of five digits', 'fiscal', { issuedOn: '12026-01-01' }],
    ['the last Date', 'invoices', { issuedAt: new Date(8.64e15) }],
    ['the first Date', 'invoices', { issuedAt: new Date(-8.64e15) }],
    ['infinity in sql', 'invoices', { issuedAt: sql`'infinity'` }],
  ])('%s', async (_, table, values) => {
    await expect(
      db()
        .insert(schema[table])
        .values({ accountId: 1, ...values }),
    ).rejects.toMatchObject(named)
    if (!values.issuedAt?.getSQL)
      await expect(friendly[table].fields.number.next(t.db, { accountId: 1, ...values })).rejects.toMatchObject(named)
    expect(await t.query(`select from ${table}_number_counters`)).toEqual([])
  })

  test('one that is stored', async () => {
    await t.query("insert into quotes (account_id, issued_at) values (1, 'infinity')")
    await expect(friendly.quotes.fields.number.assign(t.db, 1)).rejects.toMatchObject(named)
  })
})
