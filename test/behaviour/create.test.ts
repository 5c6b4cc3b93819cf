import { sql } from 'drizzle-orm'
import { expect, test } from 'vitest'
import {
  driver,
  expectCode,
  failure,
  friendly,
  ON_PORTABLE,
  pluck,
  range,
  rolledBack,
  schema,
  stateOf,
  useDatabase,
} from '../support/app'

const t = useDatabase()
const ticket = (more = {}) => ({ accountId: 1, title: 'Hello, world!', ...more })

test('gives a slug, a number and a code in one write', async () => {
  expect(await friendly.tickets.create(t.db, ticket())).toEqual({
    id: 1,
    accountId: 1,
    title: 'Hello, world!',
    eventId: null,
    slug: 'hello-world',
    number: 1,
    code: expect.stringMatching(/^TK-[a-z2-9]{12}$/),
  })
  expect(await friendly.tickets.create(t.db, ticket())).toMatchObject({ slug: 'hello-world--2', number: 2 })
  expect(await friendly.tickets.create(t.db, ticket({ accountId: 2 }))).toMatchObject({
    slug: 'hello-world',
    number: 1,
  })
})

test('$defaultFn and $onUpdate give each row its own value', async () => {
  const rows = await friendly.posts.createMany(
    t.db,
    range(3).map(() => ({ blogId: 1, title: 'a' })),
  )
  for (const _ of range(3)) rows.push(await friendly.posts.create(t.db, { blogId: 1, title: 'a' }))
  expect(new Set([...pluck(rows, 'token'), ...pluck(rows, 'touched')]).size).toBe(12)
  for (const values of [{ title: 'b' }, { body: 'c' }]) {
    const updated = await friendly.posts.update(t.db, rows[0].id, values)
    expect(updated.token).toBe(rows[0].token)
    expect(updated.touched).not.toBe(rows[0].touched)
  }
})

test("leaves the caller's values as they were", async () => {
  const values = Object.freeze(ticket())
  await friendly.tickets.create(t.db, values)
  expect(pluck(await friendly.tickets.createMany(t.db, Object.freeze([values, values])), 'number')).toEqual([2, 3])
})

test('a rollback leaves no gap, and frees the slug', async () => {
  await friendly.tickets.create(t.db, ticket())
  await rolledBack(t.db, async (tx) => {
    await friendly.tickets.create(tx, ticket())
    await friendly.tickets.createMany(tx, [ticket(), ticket()])
  })
  expect(await friendly.tickets.create(t.db, ticket())).toMatchObject({ slug: 'hello-world--2', number: 2 })
})

test("a failed insert leaves no gap, and the user's own error passes through", async () => {
  await friendly.tickets.create(t.db, ticket({ eventId: 'a' }))
  const attempts = [
    () => friendly.tickets.create(t.db, ticket({ eventId: 'a' })),
    () => friendly.tickets.createMany(t.db, [ticket(), ticket({ eventId: 'a' })]),
    () => t.db.transaction((tx) => friendly.tickets.create(tx, ticket({ eventId: 'a' }))),
  ]
  for (const attempt of attempts) {
    const error = await failure(attempt)
    expect([error.name === 'FriendlyError', stateOf(error)]).toEqual([false, '23505'])
  }
  expect(stateOf(await failure(friendly.tickets.create(t.db, ticket({ title: null }))))).toBe('23502')
  expect(await friendly.tickets.create(t.db, ticket())).toMatchObject({ slug: 'hello-world--2', number: 2 })
})

test('a nested transaction that rolls back returns only its own numbers', async () => {
  await t.db.transaction(async (tx) => {
    await friendly.tickets.create(tx, ticket())
    await rolledBack(tx, (inner) => friendly.tickets.create(inner, ticket()))
    await friendly.tickets.create(tx, ticket())
  })
  expect(await t.column('select number from tickets order by id')).toEqual([1, 2])
})

test('calls under Promise.all share one transaction safely', async () => {
  const rows = await t.db.transaction(async (tx) => {
    const singles = range(4).map(() => friendly.tickets.create(tx, ticket()))
    return (await Promise.all([...singles, friendly.tickets.createMany(tx, [ticket(), ticket()])])).flat()
  })
  expect(pluck(rows, 'number').sort()).toEqual(range(6))
  expect(new Set(pluck(rows, 'slug')).size).toBe(6)
})

test('sql values feed the slug and the scope', async () => {
  const values = {
    accountId: sql`3 + cast(${4} as integer)`,
    title: sql`upper(cast(${'from sql'} as text))`,
    eventId: sql`cast(random() as text)`,
  }
  const rows = [
    await friendly.tickets.create(t.db, values),
    ...(await friendly.tickets.createMany(t.db, [values, values])),
  ]
  expect(rows.map(({ accountId, slug, number }) => [accountId, slug, number])).toEqual([
    [7, 'from-sql', 1],
    [7, 'from-sql--2', 2],
    [7, 'from-sql--3', 3],
  ])
  expect(await friendly.tickets.update(t.db, 1, { title: sql`${schema.tickets.title} || ' again'` })).toMatchObject({
    slug: 'from-sql-again',
  })
})

// The Data API cannot bring back so many rows.
test.skipIf(driver.isDataApi)('createMany takes any length, and keeps the input order', async () => {
  expect(await friendly.tickets.createMany(t.db, [])).toEqual([])
  const values = range(12_000, 0).map((i) =>
    ticket({ accountId: i % 3, title: `Title ${i % 5000}`, eventId: i % 2 ? `e${i}` : undefined }),
  )
  const rows = await friendly.tickets.createMany(t.db, values)
  expect(pluck(rows, 'title')).toEqual(pluck(values, 'title'))
  expect(pluck(rows, 'number')).toEqual(range(12_000, 0).map((i) => Math.floor(i / 3) + 1))
})

test('update gives undefined for a row that is not there', async () => {
  expect(await friendly.posts.update(t.db, 404, { title: 'a' })).toBeUndefined()
  expect(await friendly.posts.update(t.db, 404, { body: 'a' })).toBeUndefined()
  expect(await friendly.posts.update(t.db, 2 ** 40, { title: 'a' })).toBeUndefined()
})

test('misuse is named', async () => {
  await expectCode(() => friendly.posts.create({ blogId: 1 }), 'INVALID_VALUE', /Pass db/)
  await expectCode(friendly.posts.create(t.db, [{ blogId: 1 }]), 'INVALID_VALUE', /Pass an object/)
  await expectCode(friendly.posts.createMany(t.db, { blogId: 1 }), 'INVALID_VALUE', /Pass a list/)
  await expectCode(friendly.posts.update(t.db, undefined, { title: 'a' }), 'INVALID_VALUE', /not a primary key/)
})

test('a database that was not pushed gives SCHEMA_OUT_OF_DATE', async () => {
  const history = ON_PORTABLE ? 'friendly_history' : 'posts_slug_history'
  for (const [change, undo] of [
    [`alter table ${history} rename to away`, `alter table away rename to ${history}`],
    ['alter table posts rename slug to away', 'alter table posts rename away to slug'],
  ]) {
    await t.query(change)
    try {
      const calls = [
        () => friendly.posts.create(t.db, { blogId: 1, title: 'a' }),
        () => friendly.posts.createMany(t.db, [{ blogId: 1, title: 'a' }, { blogId: 1 }]),
        () => friendly.posts.find(t.db, 'a', { scope: { blogId: 1 } }),
      ]
      for (const call of calls)
        expect((await expectCode(call, 'SCHEMA_OUT_OF_DATE', /drizzle-kit push/)).cause).toBeDefined()
    } finally {
      await t.query(undo)
    }
  }
})

test('sql`default` works on a column that a field reads', async () => {
  expect(
    await friendly.invoices.create(t.db, { id: sql`default`, accountId: 1, issuedAt: sql`default` }),
  ).toMatchObject({ id: 1, number: 1 })
  await friendly.films.create(t.db, { title: 'A', studioId: 2 })
  expect(await friendly.films.update(t.db, 1, { studioId: sql`default` })).toMatchObject({ studioId: 1, slugEn: 'a' })
})

test.each([
  ['tickets', { accountId: 1, title: 'A', slug: 'mine', number: 5 }],
  ['issues', { accountId: 1, number: 5 }],
  ['seasons', { title: 'A', slug: 'mine' }],
  ['films', { title: 'A', slugEs: 'mio' }],
])(
  'onConflictDoNothing skips a repeat in %s that brings its own identifiers, and nothing else',
  async (table, values) => {
    const create = (id) =>
      friendly[table].create(t.db, { id, ...values }, { onConflictDoNothing: { target: schema[table].id } })
    await create(9)
    expect(await create(9)).toBeUndefined()
    expect((await failure(create(10))).code).toMatch(/_TAKEN/)
  },
)

test("under Promise.all, one call's collision touches no other call", async () => {
  await t.query("insert into cities (name) values ('Oslo')")
  await friendly.pages.createMany(t.db, [{ title: 'Old' }, { title: 'A' }, { slug: 'a--2' }])
  await friendly.pages.update(t.db, 1, { title: 'Now' })
  const results = await t.db.transaction((tx) =>
    Promise.all([
      failure(friendly.pages.update(tx, 2, { slug: 'now' })),
      friendly.pages.fields.slug.release(tx, 'old'),
      friendly.pages.create(tx, { title: 'A' }),
      friendly.people.create(tx, { name: 'Ada', cityId: 1 }),
    ]),
  )
  expect(results).toMatchObject([{ code: 'SLUG_TAKEN' }, true, { slug: 'a--3' }, { slug: 'ada-from-oslo' }])
  expect(await friendly.pages.exists(t.db, 'old')).toBe(false)
})
