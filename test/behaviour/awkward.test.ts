import { expect, test } from 'vitest'
import { DRIVER, driver, failure, friendly, pluck, schema, stateOf, useDatabase } from '../support/app'
import { DRIZZLE_1 } from '../support/drivers'

const t = useDatabase()
const tenant = 'A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11'
const typed = { tier: 'paid', tenant, day: '2026-02-03', big: 2n ** 62n + 1n, code: null }

test.each([
  { table: 'otherPosts', scope: { blogId: 1 }, moved: { blogId: 2 } },
  {
    table: 'select',
    scope: { value: 1, period: null },
    moved: { period: 'NULL' },
    id: 'from',
    title: 'order',
    slug: 'where',
    number: 'limit',
  },
  { table: 'accents', scope: { group: 1 }, moved: { group: 2 } },
  { table: 'lengthy', scope: { owner: 1 }, moved: { owner: 2 } },
  { table: 'typedScopes', scope: typed, moved: { tier: 'free', big: null, code: '{"a\\}' } },
])(
  '$table takes every kind of write',
  async ({ table, scope, moved, id = 'id', title = 'title', slug = 'slug', number = 'number' }) => {
    const helpers = friendly[table]
    const values = { ...scope, [title]: 'Same' }
    const rows = [
      await helpers.create(t.db, values),
      await t.db.transaction((tx) => helpers.create(tx, values)),
      ...(await helpers.createMany(t.db, [values, values])),
    ]
    expect(pluck(rows, slug)).toEqual(['same', 'same--2', 'same--3', 'same--4'])
    expect(pluck(rows, number)).toEqual([1, 2, 3, 4])
    const row = await helpers.update(t.db, rows[1][id], { ...moved, [title]: 'Other' })
    expect(row).toMatchObject({ [slug]: 'other', [number]: 1 })
    expect(await helpers.resolve(t.db, 'same--2', { scope })).toEqual({
      row,
      param: 'other',
      via: 'history',
      redirect: true,
    })
    expect(await helpers.findMany(t.db, ['other'], { scope: { ...scope, ...moved } })).toEqual([row])
    expect(await helpers.fields[slug].history(t.db, row[id])).toMatchObject([{ slug: 'same--2' }])
    expect(await helpers.fields[number].next(t.db, scope)).toMatchObject({ number: 5 })
  },
)

test('equal table names in two schemas stay apart', async () => {
  await friendly.otherPosts.create(t.db, { blogId: 1, title: 'a' })
  expect(await friendly.posts.create(t.db, { blogId: 1, title: 'a' })).toMatchObject({ slug: 'a' })
})

test('a composite key works for updates, history and the parameter', async () => {
  const { chapters } = friendly
  const scope = { book: 'a,b' }
  const key = { ...scope, position: 7 }
  await chapters.create(t.db, { ...key, title: 'One' })
  const row = await chapters.update(t.db, key, { title: 'Two', position: 8 })
  expect(await chapters.find(t.db, 'one', { scope })).toEqual(row)
  expect(await chapters.resolve(t.db, '8', { scope })).toMatchObject({ param: 'two', via: 'id' })
  expect(await t.db.select().from(schema.chapters).where(chapters.where('one', { scope }))).toEqual([row])
  expect(await chapters.update(t.db, { ...scope, position: 8 }, { book: 'c' })).toMatchObject({
    slug: 'two',
    number: 1,
  })
  expect(await chapters.resolve(t.db, 'two', { scope })).toMatchObject({ row: { book: 'c' }, redirect: true })
})

const plain = {
  title: 'a"b\\c {x} NULL',
  small: -32768,
  big: 2n ** 63n - 1n,
  bigNumber: Number.MAX_SAFE_INTEGER,
  numeric: '12345678901234567890.1234',
  real: 1.5,
  double: 1e-300,
  flag: false,
  varchar: 'abc',
  char: 'a',
  uuid: tenant,
  json: { a: [1, null, '"\\'] },
  jsonb: [{ b: 'é😀' }],
  day: '2026-02-28',
  dayAsDate: new Date('2026-02-28'),
  time: '12:34:56.789',
  timestamp: new Date('2026-02-28T23:59:59.123Z'),
  zoned: new Date('2026-02-28T23:59:59.123Z'),
  stampText: '2026-02-28 23:59:59.123456',
  tier: 'paid',
}
const rare = {
  interval: '1 day 02:00:00',
  texts: ['a,b', 'c"d', '', 'e\\f'],
  integers: [],
  // Drizzle 1.0 cannot read an array of enums from PGlite, even in its own insert.
  tiers: DRIZZLE_1 && DRIVER === 'pglite' ? null : ['free', 'paid'],
  inet: '10.0.0.1',
  cidr: '10.0.0.0/8',
  mac: '08:00:2b:01:02:03',
  point: [1, 2.5],
  xy: { x: 1, y: 2 },
  line: [1, 2, 3],
  bytes: Buffer.from([0, 255, 92]),
  cents: { cents: 150 },
}
const nulls = Object.fromEntries([...Object.keys({ ...plain, ...rare }), 'fallback'].map((key) => [key, null]))

// Drizzle's own insert is the measure here. On the Data API it cannot send every type, and on Bun 0.x encodes JSON twice.
test.skipIf(driver.isDataApi || DRIVER === 'bun').each([
  ['plain types', plain],
  ['all types', { ...plain, ...rare }],
  ['nulls', nulls],
  ['undefined', { title: undefined, fallback: undefined }],
  ['JSON scalars', { json: 'text', jsonb: 0, flag: true }],
  ['more JSON scalars', { json: false, jsonb: '{"a":1}', double: Number.POSITIVE_INFINITY }],
])('%s round-trip as through db.insert', async (_, values) => {
  const own = ({ id, slug, number, ...rest }) => rest
  const [expected] = await t.db.insert(schema.everything).values(values).returning()
  const { everything } = friendly
  const rows = [
    await everything.create(t.db, values),
    await t.db.transaction((tx) => everything.create(tx, values)),
    ...(await everything.createMany(t.db, [values, values])),
    (await everything.createMany(t.db, [values, { fallback: 'other' }]))[0],
    await everything.find(t.db, '2'),
    await everything.update(t.db, 2, { ...values, slug: 'changed' }),
  ]
  for (const row of rows) expect(own(row)).toEqual(own(expected))
  const stored = await t.column(
    "select distinct (to_jsonb(e) - 'id' - 'slug' - 'number')::text from everything as e where fallback is distinct from 'other'",
  )
  expect(stored).toHaveLength(1)
})

test('a value that is too long is refused, never cut', async () => {
  const values = { varchar: 'too long' }
  expect(stateOf(await failure(friendly.everything.create(t.db, values)))).toBe('22001')
  expect(stateOf(await failure(friendly.everything.createMany(t.db, [values, values])))).toBe('22001')
})

test('another spelling of the same scope is the same scope', async () => {
  const visit = (hour, price) => ({
    title: 'A',
    day: new Date(`2026-03-05T${hour}:00Z`),
    price,
    slot: '2026-03-05 10:00',
  })
  const rows = await friendly.visits.createMany(t.db, [visit(10, '10'), visit(11, '10.00'), visit(12, '100')])
  expect(rows).toMatchObject([
    { slug: 'a', number: 1 },
    { slug: 'a--2', number: 2 },
    { slug: 'a', number: 3 },
  ])
  expect(await friendly.visits.update(t.db, 1, visit(13, '10'))).toEqual(rows[0])
  await friendly.visits.create(t.db, { ...visit(10, '1'), slot: '2026-03-05 11:00' })
  expect(await friendly.visits.update(t.db, 1, { slot: '2026-03-05 11:00' })).toMatchObject({ number: 2 })
})
