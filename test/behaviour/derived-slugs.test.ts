// `trigger: { derive: true }`, through plain SQL.
import { audit, backfill } from 'drizzle-friendly/runtime'
import { expect, test } from 'vitest'
import { failure, friendly, pluck, range, useDatabase } from '../support/app'
import { withTrigger } from '../support/ddl'
import { REPEAT } from '../support/tags'

const t = useDatabase()
const { notices, vendors, kiosks } = friendly
const insert = (...titles) =>
  t.column('insert into notices (blog_id, title) select 1, unnest($1::text[]) returning slug', [titles])
const set = async (change, id = 1) =>
  (await t.column(`update notices set ${change} where id = ${id} returning slug`))[0]
const leadsTo = async (slug, blogId = 1) => (await notices.resolve(t.db, slug, { scope: { blogId } }))?.param
const create = async (title) => (await notices.create(t.db, { blogId: 1, title })).slug
const findings = (...tables) => audit(t.db, friendly, { tables })

test('plain inserts get slugs and suffixes, by turns with wrapped ones, and none that a deleted row had', async () => {
  expect(await insert('Crème & Tea', 'Tea', 'tea!', 'New', 'Tea')).toEqual([
    'creme-and-tea',
    'tea',
    'tea--2',
    'new--2',
    'tea--3',
  ])
  await t.query("delete from notices where slug = 'tea--3'")
  expect([await create('Tea'), ...(await insert('Tea'))]).toEqual(['tea--4', 'tea--5'])
  expect(await t.column("insert into notices (title, slug) values ('Tea', ''), ('Tea', null) returning slug")).toEqual([
    'tea',
    'tea--2',
  ])
  expect(await findings('notices')).toEqual([])
})

test('they count as derived, and a slug that is passed as chosen', async () => {
  await insert('Tea', 'Tea')
  await t.query("insert into notices (blog_id, title, slug) values (1, 'Tea', 'Mine')")
  const renamed = []
  for (const id of range(3)) renamed.push(await notices.update(t.db, id, { title: `Coffee ${id}` }))
  expect(pluck(renamed, 'slug')).toEqual(['coffee-1', 'coffee-2', 'Mine'])
  expect(await insert('Tea')).toEqual(['tea--3'])
})

test('a null slug renames, keeps a slug of the same base, and takes an old one back', async () => {
  await insert('Tea', 'Tea')
  expect(await set("title = 'Other'", 2)).toBe('tea--2')
  expect(await set("title = 'TEA!', slug = null", 2)).toBe('tea--2')
  expect(await set("title = 'Coffee', slug = null", 2)).toBe('coffee')
  expect(await leadsTo('tea--2')).toBe('coffee')
  expect(await set("title = 'Coffee', slug = null")).toBe('coffee--2')
  expect(await set("title = 'Tea', slug = null", 2)).toBe('tea--2')
  expect(await set('blog_id = 2, slug = null', 2)).toBe('tea')
  expect([await leadsTo('coffee'), await leadsTo('tea')]).toEqual(['tea', 'coffee--2'])
})

test('an upsert that sets the proposed slug leaves the stored one, unless the title is new', async () => {
  const upsert = (...titles) =>
    t.column(
      `insert into notices (blog_id, ref, title) select 1, place, title from unnest($1::text[]) with ordinality as given(title, place)
      on conflict (ref) do update set title = excluded.title, slug = excluded.slug returning slug`,
      [titles],
    )
  await upsert('Tea', 'Tea', '北京', 'Cake')
  await backfill(t.db, friendly, { tables: ['notices'] })
  await set("slug = 'mine'", 4)
  expect(await upsert('Tea', 'Tea?', '北京', 'Pie')).toEqual(['tea', 'tea--2', 'bei-jing', 'mine'])
  expect(await upsert('Coffee')).toEqual(['coffee'])
  expect(await leadsTo('tea')).toBe('coffee')
})

test('a text that SQL cannot do waits for backfill, as doctor says, or gets the fallback where it must', async () => {
  expect(await insert('北京', 'caf&eacute', '???', ' ', null)).toEqual([null, null, 'untitled', null, null])
  expect(await findings('notices')).toMatchObject([
    { actual: expect.stringContaining('2 rows'), remedy: expect.stringContaining('backfill') },
  ])
  await backfill(t.db, friendly, { tables: ['notices'] })
  expect(await t.column('select slug from notices order by id limit 2')).toEqual(['bei-jing', 'cafe'])
  expect(await t.column("insert into vendors (title) values ('北京'), (null) returning slug")).toEqual([
    'untitled',
    'untitled--2',
  ])
  expect((await vendors.update(t.db, 1, { title: '東京' })).slug).toBe('dong-jing')
})

test('a long title is cut to make room for its suffix', async () => {
  const title = `Northern Valley Amateur Rowing ${'club '.repeat(200_000)}`
  const slugs = await insert(title, title)
  expect([...slugs, await create(title)]).toEqual([
    'northern-valley-amateur-rowing',
    'northern-valley-amateur--2',
    'northern-valley-amateur--3',
  ])
})

test('the counter starts above adopted suffixes, and steps over chosen ones', async () => {
  await t.query(`do $$ begin set local session_replication_role = replica;
    insert into notices (blog_id, title, slug) values (1, 'Tea', 'tea'), (1, 'Tea', 'tea--7'); end $$`)
  await notices.create(t.db, { blogId: 1, slug: 'tea--9' })
  expect(await insert('Tea', 'Tea')).toEqual(['tea--8', 'tea--10'])
  expect(await set('slug = null', 2)).toBe('tea--7')
})

test(
  'one statement with more repeated titles than it has settings leaves each counter at its last suffix',
  REPEAT,
  async () => {
    await t.query(
      "insert into notices (blog_id, title) select 1, 'Title ' || n % 1100 from generate_series(1, 4400) as n",
    )
    expect(await t.query('select count(*)::integer, min(last), max(last) from notices_slug_counters')).toEqual([
      { count: 1100, min: 4, max: 4 },
    ])
  },
)

test('an update of adopted rows gives none the slug that another has just given up', async () => {
  await t.query(`do $$ begin set local session_replication_role = replica;
    insert into notices (blog_id, title, slug) values (1, 'Coffee', 'tea'), (1, 'Tea', 'x'); end $$`)
  expect(await t.column('update notices set slug = null returning slug')).toEqual(['coffee', 'tea--2'])
  expect([await leadsTo('tea'), await leadsTo('x')]).toEqual(['coffee', 'tea--2'])
  expect(pluck(await notices.fields.slug.history(t.db, 1), 'slug')).toEqual(['tea'])
})

test("it keeps off the slugs and old links of its namespace's other tables", async () => {
  const { id } = await kiosks.create(t.db, { title: 'Acme' })
  await kiosks.update(t.db, id, { title: 'Bolt' })
  expect(await t.column("insert into vendors (title) values ('Acme'), ('Bolt'), ('Cog') returning slug")).toEqual([
    'acme--2',
    'bolt--2',
    'cog',
  ])
  expect((await kiosks.create(t.db, { title: 'Cog' })).slug).toBe('cog--2')
  expect(await findings('vendors', 'kiosks')).toEqual([])
})

test("it sees what the user's own trigger sets, and a passed slug is still held to history", async () => {
  await withTrigger(t, 'notices', 'before insert', "new.blog_id := 1; new.title := 'Set ' || new.title; return new")
  await t.query("insert into notices (title) values ('A'), ('A')")
  expect(await set("title = 'B', slug = null", 2)).toBe('b')
  expect(await failure(() => set("slug = 'set-a--2'"))).toMatchObject({ code: '23505' })
})
