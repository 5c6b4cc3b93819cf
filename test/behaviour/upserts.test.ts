import { eq, getTableColumns, isNull, sql } from 'drizzle-orm'
import { describe, expect, test } from 'vitest'
import {
  expectCode,
  failure,
  friendly,
  ON_PORTABLE,
  ON_STEPS,
  pluck,
  range,
  schema,
  stateOf,
  useDatabase,
  withFriendly,
} from '../support/app'
import { during, withTrigger } from '../support/ddl'

const t = useDatabase()
const { tickets, posts, pages } = schema
const ticket = (eventId, title = 'A', more = {}) => ({ accountId: 1, eventId, title, ...more })
const brief = (rows) => rows.map(({ eventId, slug, number }) => `${eventId} ${slug} ${number}`)
const lastNumbers = () => t.column('select last::integer from tickets_number_counters order by account_id')

function throughPlugin(db, name, rows, { onConflictDoNothing: skip, onConflictDoUpdate: update }) {
  const query = withFriendly(db).insert(schema[name]).values(rows)
  return (update ? query.onConflictDoUpdate(update) : query.onConflictDoNothing(skip)).returning()
}

describe.each([
  ['the plugin', (...args) => throughPlugin(t.db, ...args)],
  ['the plugin in a transaction', (...args) => t.db.transaction((tx) => throughPlugin(tx, ...args))],
  ['createMany', (name, rows, options) => friendly[name].createMany(t.db, rows, options)],
])('through %s', (_, upsert) => {
  const skipping = (rows, options = { target: tickets.eventId }) =>
    upsert('tickets', rows, { onConflictDoNothing: options })
  const updating = (rows, set, more) =>
    upsert('tickets', rows, { onConflictDoUpdate: { target: tickets.eventId, set, ...more } })
  const title = { title: sql`excluded.title` }

  test.each([[{ target: tickets.eventId }], [{}]])(
    'a skipped row uses no number and no suffix (%#)',
    async (options) => {
      await skipping([ticket('a')], options)
      const rows = await skipping(
        ['b', 'a', 'b', null, null, 'c'].map((id) => ticket(id)),
        options,
      )
      expect(brief(rows)).toEqual(['b a--2 2', 'null a--3 3', 'null a--4 4', 'c a--5 5'])
      expect(await skipping([ticket('a')], options)).toEqual([])
      expect(await lastNumbers()).toEqual([5])
    },
  )

  test('an updated row uses no number and follows the update rules, beside new ones', async () => {
    await updating([ticket('a'), ticket('b', 'B')], title)
    const rows = await updating([ticket('c', 'C'), ticket('a', 'C'), ticket('b', 'B'), ticket('d', 'A')], title)
    expect(brief(rows)).toEqual(['c c--2 3', 'a c 1', 'b b 2', 'd a--2 4'])
    expect(await friendly.tickets.resolve(t.db, 'a', { scope: { accountId: 1 } })).toMatchObject({ param: 'c' })
    expect(await friendly.tickets.update(t.db, rows[0].id, { title: 'E' })).toMatchObject({ slug: 'e' })
    expect(await lastNumbers()).toEqual([4])
  })

  test('a row that moves and a new one share a counter', async () => {
    await updating([ticket('a')], title)
    const rows = await updating([ticket('b', 'A', { accountId: 2 }), ticket('a', 'A', { accountId: 2 })], {
      accountId: sql`excluded.account_id`,
    })
    expect(brief(rows)).toEqual(['b a--2 2', 'a a 1'])
  })

  test('setting every column from excluded changes only what the values supplied', async () => {
    const { id: _id, ...columns } = getTableColumns(tickets)
    const set = Object.fromEntries(
      Object.entries(columns).map(([key, { name }]) => [key, sql.raw(`excluded."${name}"`)]),
    )
    const [first] = await updating([ticket('a'), ticket('b', 'B', { slug: 'mine' })], set)
    expect(await updating([ticket('a')], set)).toEqual([first])
    expect(brief(await updating([ticket('a', 'C'), ticket('b', 'D')], set))).toEqual(['a c 1', 'b mine 2'])
    expect(
      brief(await updating([ticket('a', 'E', { slug: 'c' }), ticket('b', 'D', { slug: 'Yours', number: 7 })], set)),
    ).toEqual(['a e 1', 'b yours 7'])
  })

  test('setWhere leaves a row out', async () => {
    await updating([ticket('a'), ticket('b', 'B')], title)
    const setWhere = sql`(${tickets.title}, ${tickets.slug}) is distinct from (excluded.title, excluded.slug)`
    expect(brief(await updating([ticket('a'), ticket('b', 'C')], title, { setWhere }))).toEqual(['b c 2'])
    expect(await updating([ticket('a')], title, { where: setWhere })).toEqual([])
  })

  test('the same key twice is the error that PostgreSQL gives', async () => {
    for (const _ of ['new', 'stored']) {
      expect(stateOf(await failure(updating([ticket('a'), ticket('a', 'B')], title)))).toBe('21000')
      await skipping([ticket('a')])
    }
    expect(await lastNumbers()).toEqual([1])
  })

  test('by slug, as it is passed or as it is stored', async () => {
    await t.query("insert into posts (blog_id, slug) values (1, 'Old_Style')")
    const bySlug = (body, ...slugs) =>
      upsert(
        'posts',
        slugs.map((slug) => ({ blogId: 1, slug, body })),
        {
          onConflictDoUpdate: {
            target: [posts.blogId, posts.slug],
            set: { body: sql`excluded.body`, slug: sql`excluded.slug` },
          },
        },
      )
    await bySlug('first', 'About us')
    expect(await bySlug('second', 'Old_Style', 'About us', 'third')).toMatchObject([
      { id: 1, slug: 'Old_Style', body: 'second' },
      { id: 2, slug: 'about-us', body: 'second' },
      { slug: 'third' },
    ])
    const rows = ['About Us', 'x y', 'X Y', '', ''].map((slug) => ({ blogId: 1, title: 'T', slug }))
    expect(pluck(await upsert('posts', rows, { onConflictDoNothing: {} }), 'slug')).toEqual(['x-y', 't', 't--2'])
  })

  test("another row's old slug is skipped with no target, and refused with one", async () => {
    await friendly.tickets.update(t.db, (await skipping([ticket('a')]))[0].id, { title: 'B' })
    const rows = [ticket('b', 'C'), ticket('c', 'C', { slug: 'a' }), ticket('d', 'C')]
    await expectCode(skipping(rows), 'SLUG_TAKEN')
    expect(brief(await skipping(rows, {}))).toEqual(['b c 2', 'd c--2 3'])
  })

  test('a partial index needs its predicate, as in PostgreSQL', async () => {
    await during(
      t,
      'create unique index open_titles on tickets (title) where event_id is null',
      'drop index open_titles',
    )
    const [target, where] = [tickets.title, isNull(tickets.eventId)]
    expect(stateOf(await failure(skipping([ticket(null)], { target })))).toBe('42P10')
    expect(brief(await skipping([ticket('a'), ticket(null), ticket(null), ticket('b')], { target, where }))).toEqual([
      'a a 1',
      'null a--2 2',
      'b a--3 3',
    ])
    expect(
      brief(await updating([ticket('c'), ticket(null)], { eventId: 'd' }, { target, targetWhere: where })),
    ).toEqual(['c a--4 4', 'd a--2 2'])
  })

  test('it notices an index that comes or goes, and follows its expression', async () => {
    const twins = () => skipping([ticket(null, 'Tea'), ticket(null, 'TEA')], {})
    await skipping([ticket(null)], {})
    await during(t, 'create unique index any_case on tickets (lower(title))', 'drop index if exists any_case')
    expect(await twins()).toHaveLength(1)
    await t.query('drop index any_case')
    expect(await twins()).toHaveLength(2)
  })

  test('what the read cannot foresee is still skipped, with no gap', async () => {
    await during(
      t,
      'alter table tickets add constraint one_title exclude (title with =)',
      'alter table tickets drop constraint one_title',
    )
    expect(
      brief(
        await skipping(
          ['A', 'B', 'A', 'C'].map((each) => ticket(null, each)),
          {},
        ),
      ),
    ).toEqual(['null a 1', 'null b 2', 'null c 3'])
    await withTrigger(t, 'tickets', 'before insert', 'new.event_id := lower(new.event_id); return new')
    expect(brief(await skipping([ticket('e', 'D'), ticket('E', 'E'), ticket('f', 'F')]))).toEqual(['e d 4', 'f f 5'])
    expect(stateOf(await failure(updating([ticket('E', 'G')], title)))).toBe('23505')
    expect(await lastNumbers()).toEqual([5])
  })

  test('a conflict on another index is an error', async () => {
    await skipping([ticket('a')])
    for (const work of [skipping, (rows) => updating(rows, title)])
      expect(stateOf(await failure(work([ticket('b'), ticket('c', 'A', { id: 1 })])))).toBe('23505')
    expect(await lastNumbers()).toEqual([1])
  })

  test('new rows get their defaults beside stored ones, also those that only the database knows', async () => {
    await during(t, "alter table posts alter body set default 'drifted'", 'alter table posts alter body drop default')
    const byEmail = (...rows) =>
      upsert(
        'posts',
        rows.map((row) => ({ blogId: 1, ...row })),
        { onConflictDoUpdate: { target: posts.email, set: { title: sql`excluded.body` } } },
      )
    const [first] = await byEmail({ email: 'a', body: 'kept' })
    const rows = await byEmail({ email: 'b' }, { email: 'a' }, { email: 'c', body: 'own', id: 50 })
    expect(rows).toMatchObject([
      { body: 'drifted' },
      { title: 'drifted', body: 'kept', token: first.token },
      { id: 50, body: 'own' },
    ])
    expect(rows[1].touched).not.toBe(first.touched)
  })
})

test('xmax tells an inserted row from an updated one, as after a plain upsert', async () => {
  const upsert = (...ids) =>
    withFriendly(t.db)
      .insert(tickets)
      .values(ids.map((id) => ticket(id)))
      .onConflictDoUpdate({ target: tickets.eventId, set: { accountId: 1 } })
      .returning({ isNew: sql`xmax = 0` })
  const results = [await upsert('a'), await upsert('a'), await upsert('b', 'a')]
  expect(results.map((rows) => pluck(rows, 'isNew'))).toEqual([[true], [false], [true, false]])
})

test('an upsert is a read and one write, whatever its rows', async () => {
  const options = { onConflictDoUpdate: { target: tickets.eventId, set: { title: sql`excluded.title` } } }
  await friendly.tickets.create(t.db, ticket('1'), options)
  const rows = range(1000).map((i) => ticket(`${i}`, 'B'))
  const sent = await t.statements(() => friendly.tickets.createMany(t.db, rows, options))
  expect(sent.length).toBeLessThanOrEqual(ON_PORTABLE ? 25 : ON_STEPS ? 11 : 2)
  expect(await lastNumbers()).toEqual([1000])
})

test('create takes onConflictDoUpdate, and refuses options that make no sense', async () => {
  const create = (title, more) =>
    friendly.pages.create(t.db, { id: 1, title }, { onConflictDoUpdate: { target: pages.id, set: { title }, ...more } })
  await create('A')
  expect(await create('B')).toEqual({ id: 1, title: 'B', slug: 'b' })
  expect(await create('C', { setWhere: sql`false` })).toBeUndefined()
  await expectCode(create('C', { target: [] }), 'INVALID_VALUE', /no target/)
  await expectCode(create('C', { set: {} }), 'INVALID_VALUE', /nothing to set/)
  await expectCode(
    friendly.pages.create(t.db, {}, { onConflictDoNothing: {}, onConflictDoUpdate: {} }),
    'INVALID_VALUE',
    /Pass one/,
  )
})

test.each([[{ title: 'B' }], [{ body: 'B' }]])('update of %o takes where', async (values) => {
  const row = await friendly.posts.create(t.db, { blogId: 1, title: 'A' })
  const update = (blogId) =>
    friendly.posts.update(t.db, row.id, values, { where: sql`${eq(posts.blogId, blogId)} or false` })
  await friendly.posts.create(t.db, { blogId: 2, title: 'A' })
  expect(await update(2)).toBeUndefined()
  expect(await t.column("select count(*)::integer from posts where 'B' in (title, body)")).toEqual([0])
  expect(await update(1)).toMatchObject(values)
})

test('history: false finds no old value, and no row that has moved away', async () => {
  const scope = { accountId: 1 }
  const { id } = await friendly.tickets.create(t.db, ticket('a'))
  await friendly.orders.update(t.db, (await friendly.orders.create(t.db, scope)).id, { accountId: 2 })
  await friendly.tickets.update(t.db, id, { title: 'B' })
  const finds = async (name, param, options) => [
    (await friendly[name].find(t.db, param, options)) !== undefined,
    (await friendly[name].resolve(t.db, param, options)) !== undefined,
    await friendly[name].exists(t.db, param, options),
    (await friendly[name].findMany(t.db, [param], options)).length > 0,
    (await t.db.select().from(schema[name]).where(friendly[name].where(param, options))).length > 0,
  ]
  const [all, none] = [true, false].map((value) => range(5).map(() => value))
  expect(await finds('tickets', 'b', { scope, history: false })).toEqual(all)
  for (const [name, param] of [
    ['tickets', 'a'],
    ['orders', '1'],
  ]) {
    expect(await finds(name, param, { scope })).toEqual(all)
    expect(await finds(name, param, { scope, history: false })).toEqual(none)
  }
})
