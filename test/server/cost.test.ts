import { sql } from 'drizzle-orm'
import { expect, test } from 'vitest'
import { friendly, range, useDatabase } from '../support/app'

const t = useDatabase()
const { tickets, posts } = friendly
const scope = { accountId: 1 }
const ticket = (title = 'A') => ({ accountId: 1, title })
const count = async (work) => (await t.statements(work)).filter(({ text }) => !/^(begin|commit)/i.test(text)).length

test('each common call has its fixed number of statements', async () => {
  const counts = {
    create: await count(() => tickets.create(t.db, ticket())),
    suffixed: await count(() => tickets.create(t.db, ticket())),
    inTransaction: await count(() => t.db.transaction((tx) => tickets.create(tx, ticket()))),
    labelled: await count(() => friendly.invoices.create(t.db, scope)),
    plainUpdate: await count(() => tickets.update(t.db, 1, { eventId: 'e' })),
    rename: await count(() => tickets.update(t.db, 1, { title: 'B' })),
    resolve: await count(() => tickets.resolve(t.db, 'a', { scope })),
    findMany: await count(() => tickets.findMany(t.db, ['a', 'b', '2'], { scope })),
    next: await count(() => tickets.fields.number.next(t.db, scope)),
    malformed: await count(() => friendly.lookup(t.db, 'nonsense')),
  }
  expect(counts).toEqual({
    create: 1,
    suffixed: 1,
    inTransaction: 1,
    labelled: 1,
    plainUpdate: 1,
    rename: 2,
    resolve: 1,
    findMany: 1,
    next: 1,
    malformed: 0,
  })
})

test('a batch takes the same number of statements whatever its length', async () => {
  const batch = (length) =>
    count(() =>
      tickets.createMany(
        t.db,
        range(length).map((i) => ticket(`${length} ${i % 300}`)),
      ),
    )
  expect(await batch(9000)).toBe(await batch(600))
})

test('no statement scans a table, or grows with the rows that share a title', async () => {
  await tickets.createMany(
    t.db,
    range(6000).map((i) => ticket(i % 2 ? 'Same' : `Title ${i >> 2}`)),
  )
  await friendly.restaurants.createMany(
    t.db,
    range(3000).map((i) => ({ name: `Diner ${i >> 1}`, cityId: i % 2 ? null : 1 })),
  )
  await friendly.users.createMany(
    t.db,
    range(3000).map((i) => ({ login: `User${i}`, siteId: 1 })),
  )
  await t.query(
    "insert into tickets_number_counters (account_id, period, first, last) select n, '', 1, 1 from generate_series(2, 3000) as n",
  )
  await t.query('analyze')
  const sent = await t.statements(async () => {
    await tickets.create(t.db, ticket('Same'))
    await tickets.update(t.db, 2, { title: 'Same' })
    await tickets.resolve(t.db, '77', { scope })
    await tickets.findMany(t.db, ['same', 'title-0'], { scope })
    await tickets.find(t.db, 5, { by: 'number', scope })
    await friendly.lookup(t.db, 'TK-aaaaaaaaaaaa')
    await friendly.restaurants.create(t.db, { name: 'Diner 1', cityId: null })
    await friendly.restaurants.find(t.db, 'diner-1', { scope: { cityId: null } })
    await friendly.users.find(t.db, 'USER7', { scope: { siteId: 1 } })
  })
  const nodes = (plan) => [plan, ...(plan.Plans ?? []).flatMap(nodes)]
  let scans = 0
  for (const { text, params } of sent.filter(({ text }) => !/^(begin|commit)/i.test(text))) {
    const [[{ Plan }]] = await t.column(`explain (format json) ${text}`, params)
    for (const node of nodes(Plan).filter((each) => each['Relation Name'] && /Scan/.test(each['Node Type']))) {
      if (node['Relation Name'] === 'restaurants_slug_counters') continue
      scans++
      expect(`${node['Node Type']} on ${node['Relation Name']} in ${text}`).toMatch(/^(Index|Bitmap)/)
    }
  }
  expect(scans).toBeGreaterThan(20)
})

test('a finder tries its paths in order, even where the planner is pushed to work in parallel', async () => {
  const [, digits] = await friendly.pages.createMany(t.db, [{ title: 'First' }, { title: '1' }])
  const settings = [
    'parallel_setup_cost',
    'parallel_tuple_cost',
    'min_parallel_table_scan_size',
    'enable_indexscan',
    'enable_bitmapscan',
  ]
  await t.db.transaction(async (tx) => {
    for (const name of settings) await tx.execute(sql`select set_config(${name}, '0', true)`)
    expect(await friendly.pages.find(tx, '1')).toEqual(digits)
    const plan = await tx.execute(sql`explain select from pages where ${friendly.pages.where('1')}`)
    expect(JSON.stringify(plan)).toMatch(/Append/)
    expect(JSON.stringify(plan)).not.toMatch(/Parallel Append/)
  })
})

test('prepared statements do not pile up with the values, or with conditions of the caller', async () => {
  const db = t.open({ url: t.url, max: 1 })
  const prepared = async () =>
    (await db.execute(sql`select count(*)::integer as count from pg_prepared_statements`))[0].count
  const round = async (i) => {
    const { id } = await posts.create(db, { blogId: i, title: `Title ${i}`, body: sql.raw(`'${i}'`) })
    await posts.update(db, id, { title: `Other ${i}` })
    await posts.createMany(
      db,
      range(i + 1).map(() => ({ blogId: i, title: 'a' })),
    )
    await posts.find(db, `title-${i}`, { scope: { blogId: i }, where: sql.raw(`${i} > 0`) })
    await posts.find(db, `title-${i}`, { scope: { blogId: i } })
  }
  await round(1)
  const before = await prepared()
  for (const i of range(20, 2)) await round(i)
  expect(before).toBeGreaterThan(0)
  expect(await prepared()).toBe(before)
})
