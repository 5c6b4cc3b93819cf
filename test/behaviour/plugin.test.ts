import { and, eq, gt, inArray, sql } from 'drizzle-orm'
import { alias, integer, pgTable, serial, text } from 'drizzle-orm/pg-core'
import { beforeAll, describe, expect, test } from 'vitest'
import {
  expectCode,
  failure,
  friendly,
  pluck,
  range,
  rolledBack,
  schema,
  stateOf,
  useDatabase,
  withFriendly,
} from '../support/app'

const t = useDatabase()
const { posts, pages, tickets, cities } = schema
const scope = { blogId: 1 }
let db
beforeAll(() => {
  db = withFriendly(t.db)
})

const countOf = (result) => result.count ?? result.rowCount ?? result.affectedRows
const slugs = (table = 'pages') => t.column(`select slug from ${table} order by id`)
const addPages = (...titles) => db.insert(pages).values(titles.map((title) => ({ title })))

describe('insert', () => {
  test('fills one row or many, and leaves the plain db as it was', async () => {
    const ticket = { accountId: 1, title: 'Hello' }
    expect(await db.insert(tickets).values(ticket).returning()).toEqual([
      { ...ticket, id: 1, eventId: null, slug: 'hello', number: 1, code: expect.stringMatching(/^TK-/) },
    ])
    expect(await db.insert(tickets).values([ticket, ticket]).returning({ at: tickets.slug })).toEqual([
      { at: 'hello--2' },
      { at: 'hello--3' },
    ])
    expect(await t.db.insert(tickets).values(ticket).returning()).toMatchObject([{ slug: null, number: null }])
    expect(await db.insert(schema.required).values({}).returning()).toMatchObject([{ slug: 'item' }])
    expect(await db.insert(schema.serialized).values({}).returning()).toMatchObject([{ numberLabel: '#1' }])
  })

  test("gives the driver's own result where nothing is returned", async () => {
    const expected = await t.db.insert(cities).values([{ name: 'a' }, { name: 'b' }])
    const actual = await addPages('A', 'B')
    expect(countOf(actual)).toBe(2)
    for (const key of ['command', 'count', 'rowCount', 'affectedRows', 'rows', 'fields', 'length'])
      expect(actual[key], key).toEqual(expected[key])
  })

  test('returns SQL over the row as it was written', async () => {
    const fields = { url: sql`${'/p/'} || ${pages.slug}`.as('slug'), size: sql`length(${pages.slug})`.mapWith(String) }
    const insert = (on) => on.insert(pages).values({ title: 'Tea' }).returning(fields)
    expect(await insert(db)).toEqual([{ url: '/p/tea', size: '3' }])
    expect(await db.transaction(insert)).toEqual([{ url: '/p/tea--2', size: '6' }])
  })

  test("throws the helpers' errors, and Drizzle's own", async () => {
    await addPages('A')
    await expectCode(db.insert(pages).values({ slug: 'a' }), 'SLUG_TAKEN')
    await expectCode(db.insert(pages).values({ slug: 'admin' }), 'SLUG_RESERVED')
    await expectCode(db.insert(pages).values(null), 'INVALID_VALUE')
    expect(() => db.insert(pages).values([])).toThrow(/at least one value/)
    expect(() => db.update(pages).set({})).toThrow(/No values to set/)
    expect(() => addPages('B').onConflictDoUpdate({ target: pages.id, set: {} })).toThrow(/No values to set/)
    expect(stateOf(await failure(db.insert(pages).values({ id: 1 })))).toBe('23505')
  })

  test('reads the values when they are passed, and sends nothing until it is awaited', async () => {
    const row = { title: 'First' }
    const query = db.insert(pages).values(row)
    row.title = 'Second'
    expect(await slugs()).toEqual([])
    await query
    expect(await slugs()).toEqual(['first'])
  })

  test('overridingSystemValue', async () => {
    const row = { id: 7n, title: 'A', tier: 'free', tenant: crypto.randomUUID(), day: '2026-01-01' }
    const { typedScopes } = schema
    expect(stateOf(await failure(db.insert(typedScopes).values(row)))).toBe('428C9')
    expect(await db.insert(typedScopes).overridingSystemValue().values(row).returning()).toMatchObject([
      { id: 7n, slug: 'a' },
    ])
  })

  test('select, as a builder or as SQL', async () => {
    await db.insert(cities).values([{ name: 'Oslo' }, { name: 'Oslo' }, { name: 'Bern' }])
    const selection = { id: cities.id, title: cities.name, slug: sql`null`.as('slug') }
    const rows = await db.insert(pages).select(db.select(selection).from(cities).orderBy(cities.id)).returning()
    expect(pluck(rows, 'slug')).toEqual(['oslo', 'oslo--2', 'bern'])
    const again = sql`select n, 'Bern', case when n = 5 then 'Own one' end from generate_series(3, 5) as n`
    expect(countOf(await db.insert(pages).select(again).onConflictDoNothing({ target: pages.id }))).toBe(2)
    expect(countOf(await db.insert(pages).select(sql`select 9, 'None', null where false`))).toBe(0)
    expect(await slugs()).toEqual(['oslo', 'oslo--2', 'bern', 'bern--2', 'own-one'])
  })

  test('select keeps values whole that JavaScript would round', async () => {
    const stamp = '2026-01-01 10:00:00.123456'
    await db.insert(schema.documents).select(sql`select gen_random_uuid(), 'A', ${stamp}::text, null`)
    expect(await t.column('select deleted_at::text from documents')).toEqual([stamp])
  })
})

describe('update', () => {
  test('renames under any condition, and keeps the old link', async () => {
    await db.insert(posts).values({ ...scope, title: 'Hello', email: 'a@example.invalid' })
    const rename = (blogId) =>
      db
        .update(posts)
        .set({ title: 'Bye' })
        .where(and(eq(posts.email, 'a@example.invalid'), eq(posts.blogId, blogId)))
    expect(await rename(2).returning()).toEqual([])
    expect(await rename(1).returning({ slug: posts.slug })).toEqual([{ slug: 'bye' }])
    expect(await friendly.posts.resolve(db, 'hello', { scope })).toMatchObject({ param: 'bye', redirect: true })
  })

  test('two slug edits break no link', async () => {
    await addPages('A')
    for (const slug of ['b', 'C c']) await db.update(pages).set({ slug })
    expect(pluck(await friendly.pages.fields.slug.history(db, 1), 'slug')).toEqual(['b', 'a'])
    expect(await slugs()).toEqual(['c-c'])
  })

  test('takes many rows in the order of their keys, all or nothing', async () => {
    await db.insert(tickets).values([3, 1, 2].map((id) => ({ id, accountId: id, title: `T${id}` })))
    expect(countOf(await db.update(tickets).set({ accountId: 9, title: 'Same' }))).toBe(3)
    const state = () => t.column("select slug || ' ' || number from tickets order by id")
    expect(await state()).toEqual(['same 1', 'same--2 2', 'same--3 3'])
    await expectCode(db.update(tickets).set({ accountId: 8, slug: 'one' }), 'SLUG_TAKEN')
    expect(await state()).toEqual(['same 1', 'same--2 2', 'same--3 3'])
    expect(await t.column('select last::integer from tickets_number_counters where account_id = 8')).toEqual([])
  })

  test('a row that is passed back whole makes no choice, and is written like any other', async () => {
    const [row] = await db
      .insert(posts)
      .values({ ...scope, title: 'A' })
      .returning()
    const [same] = await db.update(posts).set({ slug: 'a' }).returning()
    expect(same.touched).not.toBe(row.touched)
    expect(
      await db
        .update(posts)
        .set({ ...row, title: 'B' })
        .returning(),
    ).toMatchObject([{ slug: 'b' }])
    await addPages('A')
    expect(countOf(await db.update(pages).set({ slug: 'a' }))).toBe(1)
    expect(await db.update(pages).set({ title: 'C' }).returning()).toMatchObject([{ slug: 'c' }])
  })

  test('from, with joins, returning their columns', async () => {
    await addPages('A', 'B', 'C')
    await db.insert(cities).values([{ name: 'Oslo' }, { name: 'Bern' }])
    const next = alias(cities, 'next')
    const rows = await db
      .update(pages)
      .set({ title: sql`${pages.title} || ' ' || ${cities.name}` })
      .from(cities)
      .leftJoin(next, eq(next.id, sql`${cities.id} + 1`))
      .where(eq(cities.id, pages.id))
      .returning()
    expect(rows).toEqual([
      { id: 1, title: 'A Oslo', slug: 'a-oslo', cities: { id: 1, name: 'Oslo' }, next: { id: 2, name: 'Bern' } },
      { id: 2, title: 'B Bern', slug: 'b-bern', cities: { id: 2, name: 'Bern' }, next: null },
    ])
  })

  test('from a list of values, where a row that matches twice is updated once', async () => {
    await addPages('A', 'B')
    const result = await db
      .update(pages)
      .set({ title: sql`v.title` })
      .from(sql`(values (1, 'X'), (1, 'X'), (2, 'Y')) as v(id, title)`)
      .where(sql`v.id = ${pages.id}`)
    expect(countOf(result)).toBe(2)
    expect(await slugs()).toEqual(['x', 'y'])
  })

  test('under an alias', async () => {
    await addPages('A', 'B')
    const p = alias(pages, 'p')
    const rows = await db
      .update(p)
      .set({ title: pages.title })
      .from(pages)
      .where(eq(pages.id, sql`${p.id} - 1`))
      .returning({ id: p.id, slug: p.slug, was: pages.slug })
    expect(rows).toEqual([{ id: 2, slug: 'a--2', was: 'a' }])
  })

  test('one that no field cares about is the very query that Drizzle sends', async () => {
    const queries = (on) => [
      on.update(posts).set({ body: 'x' }).where(eq(posts.id, 1)),
      on.insert(cities).values({ name: 'a' }),
    ]
    expect(queries(db).map((query) => query.toSQL().sql)).toEqual(queries(t.db).map((query) => query.toSQL().sql))
    expect(await t.statements(() => queries(db)[0])).toHaveLength(1)
  })

  test('every kind of field has its say', async () => {
    const { users, people, stepped } = schema
    await db.insert(users).values([
      { siteId: 1, login: 'ada' },
      { siteId: 1, login: 'bob' },
    ])
    await expectCode(db.update(users).set({ login: 'ADA' }).where(eq(users.id, 2)), 'SLUG_TAKEN')
    await expectCode(db.update(users).set({ login: 'root' }).where(eq(users.id, 2)), 'SLUG_RESERVED')
    await db.insert(cities).values([{ name: 'Oslo' }, { name: 'Bern' }])
    await db.transaction((tx) => tx.insert(people).values({ name: 'Ada', cityId: 1 }))
    expect(await db.update(people).set({ cityId: 2 }).returning()).toMatchObject([{ slug: 'ada-from-bern' }])
    await db.insert(stepped).values({ accountId: 1, test: true })
    expect(await db.update(stepped).set({ test: false }).returning()).toMatchObject([{ number: 1000 }])
  })

  test("a mistake in the caller's SQL keeps the database's error", async () => {
    await addPages('A')
    for (const _ of range(3))
      expect(stateOf(await failure(db.update(pages).set({ title: 'B' }).where(sql`nothing = 1`)))).toBe('42703')
  })

  test("a statement that is kept takes each call's values, and leaves the caller's strings alone", async () => {
    await addPages('A', 'B', 'C', 'D')
    for (const id of range(4))
      await db
        .update(pages)
        .set({ title: sql`$$it's $1 $$ || ${`n${id}`}` })
        .where(sql`/* don't */ ${pages.id} = ${id}`)
    expect(await t.column('select title from pages order by id')).toEqual(range(4).map((id) => `it's $1 n${id}`))
  })
})

describe('other forms', () => {
  test('prepare, with placeholders wherever Drizzle takes them', async () => {
    const [title, id, suffix] = ['title', 'id', 'suffix'].map((name) => sql.placeholder(name))
    const insert = db
      .insert(posts)
      .values({ ...scope, title, body: sql`${suffix} || ${title}` })
      .returning()
      .prepare('add')
    const rows = [
      ...(await insert.execute({ title: 'A', suffix: '-' })),
      ...(await insert.execute({ title: 'A', suffix: '+' })),
    ]
    expect(rows).toMatchObject([
      { slug: 'a', body: '-A' },
      { slug: 'a--2', body: '+A' },
    ])
    expect(rows[0].token).not.toBe(rows[1].token)
    const rename = db
      .update(posts)
      .set({ title })
      .where(eq(posts.id, id))
      .returning({ at: sql`${posts.slug} || ${suffix}` })
      .prepare('rename')
    expect(await rename.execute({ id: 2, title: 'B', suffix: '!' })).toEqual([{ at: 'b!' }])
    const upsert = db
      .insert(pages)
      .values({ id, title })
      .onConflictDoUpdate({ target: pages.id, set: { title }, setWhere: gt(pages.id, suffix) })
    for (const each of ['X', 'Y']) await upsert.execute({ id: 1, title: each, suffix: 0 })
    expect(await slugs()).toEqual(['y'])
    for (const missing of [
      () => insert.execute({ suffix: '' }),
      () => rename.execute({ title: 'C', suffix: '' }),
      () => insert.execute(),
    ])
      expect((await failure(missing)).message).toMatch(/No value for placeholder/)
  })

  test('$dynamic', async () => {
    await addPages('A', 'B')
    const guarded = (query) => query.where(eq(pages.id, 2))
    await guarded(db.update(pages).set({ title: 'C' }).$dynamic())
    expect(await slugs()).toEqual(['a', 'c'])
  })

  test('with', async () => {
    await db.insert(cities).values([{ name: 'Oslo' }, { name: 'Bern' }])
    const last = db.$with('last').as(db.select().from(cities).where(eq(cities.id, 2)))
    await db
      .with(last)
      .insert(pages)
      .values([{ title: sql`(select name from ${last})` }, { title: 'B' }])
    await db.with(last).update(pages).set({ title: last.name }).from(last).where(eq(pages.id, last.id))
    expect(await slugs()).toEqual(['bern', 'bern--2'])
    expect(await db.with(last).select().from(last)).toEqual([{ id: 2, name: 'Bern' }])
  })

  test('a CTE that writes another table runs once, and only if the insert does', async () => {
    await t.query("insert into pages (id, slug) values (100, 'oslo'), (101, 'oslo--2')")
    const added = db.$with('added').as(db.insert(cities).values({ name: 'Oslo' }).returning())
    const add = (values) => db.with(added).insert(pages).values(values).returning()
    expect(await add({ title: sql`(select name from ${added})` })).toMatchObject([{ slug: 'oslo--3' }])
    expect(await add({ title: 'Plain' })).toMatchObject([{ slug: 'plain' }])
    await expectCode(add({ slug: 'plain' }), 'SLUG_TAKEN')
    expect(await db.$count(cities)).toBe(2)
    const moved = db.$with('moved').as(db.delete(cities).returning())
    await db.with(moved).insert(pages).select(sql`select id + 10, name, null from ${moved} order by id`)
    expect(await t.column('select slug from pages where id between 10 and 20 order by id')).toEqual([
      'oslo--4',
      'oslo--5',
    ])
    expect(await db.$count(cities)).toBe(0)
  })

  test('another declaration of the table is the same table', async () => {
    const again = pgTable('pages', { id: serial().primaryKey(), title: text() })
    expect(await db.insert(again).values({ title: 'A' }).returning()).toEqual([{ id: 1, title: 'A' }])
    await db
      .update(again)
      .set({ title: 'B' })
      .where(inArray(again.id, [1]))
    expect(await slugs()).toEqual(['b'])
  })

  const renamed = pgTable('posts', { id: integer(), heading: text('title'), text: text('body') })
  const insert = () => db.insert(pages).values({ title: 'A' }).returning()
  const update = () => db.update(pages).set({ title: 'A' }).returning()
  const writing = () => db.$with('gone').as(db.delete(cities).returning())
  test.each([
    ['an insert inside a CTE', () => db.$with('c').as(insert()), /Await it by itself/],
    ['an update inside a CTE', () => db.$with('c').as(update()), /Await it by itself/],
    ['db.execute', () => db.execute(insert()), /Await it by itself/],
    ['a part of other SQL', () => db.execute(sql`with c as ${update()} select 1`), /Await it by itself/],
    ['toSQL', () => insert().toSQL(), /Await it by itself/],
    ['the SQL of a prepared query', () => insert().prepare('p').getQuery(), /Await it by itself/],
    ['an update beside a CTE that writes', () => db.with(writing()).update(pages).set({ title: 'A' }), /of its own/],
    [
      'returning what a CTE wrote',
      () =>
        db
          .with(writing())
          .insert(pages)
          .values({})
          .returning({ n: sql`(select count(*) from ${writing()})` }),
      /of its own/,
    ],
    [
      'a CTE that hides the table',
      () =>
        db
          .with(db.$with('pages').as(db.select().from(cities)))
          .insert(pages)
          .values({}),
      /another name/,
    ],
    ['a declaration that differs', () => db.update(renamed).set({ heading: 'A' }), /friendly.config.ts names/],
    [
      'a clause of a later Drizzle',
      () => {
        const query = update()
        query.config.limit = 1
        return query
      },
      /does not recognise this version of Drizzle: its query has "limit"/,
    ],
  ])('%s is refused before anything is sent', async (_, form, remedy) => {
    expect(await t.statements(() => expectCode(form, 'UNSUPPORTED', remedy))).toEqual([])
  })

  test('what is no Drizzle that it knows gets a clear error', async () => {
    await expectCode(() => withFriendly({}), 'INVALID_VALUE', /what drizzle\(\) returns/)
    await expectCode(() => withFriendly({ selectDistinctOn() {} }), 'UNSUPPORTED', /does not recognise/)
    const later = Object.create(t.db, { insert: { value: () => ({ values: () => ({ run() {} }) }) } })
    await expectCode(() => withFriendly(later).insert(pages).values({}), 'UNSUPPORTED', /does not recognise/)
  })
})

describe('transactions', () => {
  test('carry the plugin along, nested ones too, and it takes a tx', async () => {
    const add = (on) => on.insert(tickets).values({ accountId: 1, title: 'A' })
    await db.transaction(async (tx) => {
      await add(tx)
      await rolledBack(tx, add)
      await tx.transaction(add)
    })
    await rolledBack(db, add)
    await t.db.transaction((tx) => add(withFriendly(tx)))
    expect(await t.column("select slug || ' ' || number from tickets order by id")).toEqual(['a 1', 'a--2 2', 'a--3 3'])
  })

  test('keep their config and their rollback', async () => {
    const readOnly = db.transaction((tx) => tx.insert(pages).values({}), { accessMode: 'read only' })
    expect(stateOf(await failure(readOnly))).toBe('25006')
    await failure(
      db.transaction((tx) =>
        tx
          .insert(pages)
          .values({})
          .then(() => tx.rollback()),
      ),
    )
    expect(await slugs()).toEqual([])
  })

  test('under Promise.all, a collision undoes nothing else, and the writes keep their order', async () => {
    await t.query("insert into pages (id, slug) values (100, 'a'), (101, 'a--2')")
    await db.transaction((tx) => {
      const batch = () => tx.insert(pages).values([{ title: 'A' }, { title: 'A' }])
      const count = () => tx.insert(cities).values({ name: sql`(select count(*) from pages)` })
      const helper = friendly.pages.create(tx, { title: 'A' })
      return Promise.all([helper, count(), batch(), count(), batch(), count()])
    })
    expect(await t.column('select name from cities order by id')).toEqual(['3', '5', '7'])
  })

  test('where one of several fails, the others do not outlast the rollback', async () => {
    const pending = []
    const work = db.transaction((tx) => {
      pending.push(
        ...range(5).map((i) =>
          tx
            .insert(pages)
            .values({ slug: i === 1 ? 'admin' : null })
            .execute(),
        ),
      )
      return Promise.all(pending)
    })
    await expectCode(work, 'SLUG_RESERVED')
    await Promise.allSettled(pending)
    expect(await slugs()).toEqual([])
  })
})
