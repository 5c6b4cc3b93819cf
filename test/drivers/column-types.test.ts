import { eq, sql } from 'drizzle-orm'
import { expect, test } from 'vitest'
import { driver, friendly, schema, useDatabase, withFriendly } from '../support/app'
import { DRIZZLE_1 } from '../support/drivers'
import { compareEveryForm, storedTexts } from '../support/every-form'
import { REPEAT } from '../support/tags'

const t = useDatabase()
const table = schema.everything
const { everything } = friendly
const tenant = 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'

// Each column, a value, and what PostgreSQL must then hold.
const CASES = [
  ['title', 'a"b\\c {x} NULL :1 $1', 'a"b\\c {x} NULL :1 $1'],
  ['small', -32768, '-32768'],
  ['big', 2n ** 63n - 1n, '9223372036854775807'],
  ['bigNumber', Number.MAX_SAFE_INTEGER, '9007199254740991'],
  ['numeric', '12345678901234567890.1234', '12345678901234567890.1234'],
  ['real', 1.5, '1.5'],
  ['double', 1e-300, '1e-300'],
  ['flag', false, 'false'],
  ['varchar', 'abc', 'abc'],
  ['char', 'a', 'a'],
  ['uuid', tenant, tenant],
  ['json', { a: [1, null, '"\\'] }, '{"a":[1,null,"\\"\\\\"]}'],
  ['jsonb', [{ b: 'é😀' }], '[{"b": "é😀"}]'],
  ['day', '2026-02-28', '2026-02-28'],
  ['dayAsDate', new Date('2026-02-28'), '2026-02-28'],
  ['time', '12:34:56.789', '12:34:56.789'],
  ['timestamp', new Date('2026-02-28T23:59:59.123Z'), '2026-02-28 23:59:59.123'],
  ['zoned', new Date('2026-02-28T23:59:59.123Z'), '2026-02-28 23:59:59.123+00'],
  ['stampText', '2026-02-28 23:59:59.123', '2026-02-28 23:59:59.123'],
  ['interval', '1 day 02:00:00', '1 day 02:00:00'],
  ['texts', ['a,b', 'c"d', '', 'e\\f'], '{"a,b","c\\"d","","e\\\\f"}'],
  ['integers', [1, 2], '{1,2}'],
  ['tier', 'paid', 'paid'],
  ['tiers', ['free', 'paid'], '{free,paid}'],
  ['inet', '10.0.0.1', '10.0.0.1/32'],
  ['cidr', '10.0.0.0/8', '10.0.0.0/8'],
  ['mac', '08:00:2b:01:02:03', '08:00:2b:01:02:03'],
  ['point', [1, 2.5], '(1,2.5)'],
  ['xy', { x: 1, y: 2 }, '(1,2)'],
  ['line', [1, 2, 3], '{1,2,3}'],
  ['bits', '101', '101'],
  ['bytes', Buffer.from([0, 255, 92]), '\\x00ff5c'],
  ['cents', { cents: 150 }, '150c'],
]

const selected = async (id) => (await t.db.select().from(table).where(eq(table.id, id)))[0]

async function expectAsSelected(work) {
  for (const row of [await work].flat()) expect(row).toEqual(await selected(row.id))
}

/** Some prereleases of 1.0 mangle bytes on Neon's HTTP client, in their own insert too. */
async function drizzleCanInsert(values) {
  const works = await t.db
    .insert(table)
    .values({ ...values, id: -1 })
    .then(
      () => true,
      () => false,
    )
  await t.db.delete(table).where(eq(table.id, -1))
  return works
}

test.for(CASES)(
  '%s is stored as given, and comes back as from a select',
  REPEAT,
  async ([key, value, text], { skip }) => {
    skip(key === 'bytes' && DRIZZLE_1 && !(await drizzleCanInsert({ bytes: value })))
    // Drizzle 1.0 cannot read these from PGlite, even in its own insert.
    skip(key === 'tiers' && DRIZZLE_1 && driver.name === 'pglite')
    // The service gives no result of these types, and a helper returns the whole row.
    skip(driver.isDataApi === true && ['interval', 'tiers', 'mac', 'point', 'xy', 'line', 'bits'].includes(key))
    const values = { [key]: value }
    const db = withFriendly(t.db)
    await expectAsSelected(everything.create(t.db, values))
    await expectAsSelected(everything.createMany(t.db, [values, values]))
    await expectAsSelected(everything.createMany(t.db, [values, {}]))
    await expectAsSelected(everything.update(t.db, 5, { ...values, slug: 'changed' }))
    await expectAsSelected(everything.find(t.db, 'changed'))
    await expectAsSelected(everything.findMany(t.db, ['changed']))
    await expectAsSelected(
      db
        .update(table)
        .set({ ...values, fallback: 'x', slug: 'again' })
        .where(sql`id = 1`)
        .returning(),
    )
    if (driver.transactions) await expectAsSelected(t.db.transaction((tx) => everything.create(tx, values)))

    const [returned] = await db
      .insert(table)
      .values(values)
      .returning({ id: table.id, own: table[key], one: sql`'1'::text` })
    expect(returned).toEqual({ id: returned.id, own: (await selected(returned.id))[key], one: '1' })
    expect(await t.column(`select distinct "${key}"::text from everything`)).toEqual([text])
  },
)

// A second value for each of those, and two for the types that some drivers read in their own way.
const SECOND = {
  small: 1,
  big: -(2n ** 62n),
  bigNumber: 0,
  numeric: '-0.5',
  real: 0.1,
  double: 0.1 + 0.2,
  flag: true,
  varchar: '',
  char: 'abc',
  uuid: tenant.replace('a0', 'ff'),
  json: [1, 'two'],
  jsonb: { n: null },
  day: '0099-01-01',
  dayAsDate: new Date(0),
  time: '00:00:00',
  timestamp: new Date(0),
  zoned: new Date(0),
  stampText: '2026-01-01 00:00:00.000001',
  interval: '-3 months',
  texts: [],
  integers: [7],
  tier: 'free',
  tiers: ['paid'],
  inet: '::1',
  cidr: '::/0',
  mac: '00:00:00:00:00:00',
  point: [-1, 0],
  xy: { x: 0.1, y: -2 },
  line: [0, 1, 0],
  bits: '000',
  bytes: Buffer.from([1]),
  cents: { cents: 0 },
}
const PAIRS = {
  ...Object.fromEntries(CASES.slice(1).map(([key, value]) => [key, [value, SECOND[key]]])),
  abc: [
    { a: 1, b: 2, c: 3 },
    { a: 0, b: 1, c: 0 },
  ],
  mac8: ['08:00:2b:01:02:03:04:05', '00:00:00:00:00:00:00:01'],
  grid: [
    [
      [1, 2],
      [3, 4],
    ],
    [[5]],
  ],
  stamps: [[new Date(0), new Date(1)], []],
  documents: [[{ a: '"' }, { b: [1] }], [{}]],
  uuids: [[tenant], []],
  flags: [[true, false], [false]],
  amounts: [['1.50', '2'], ['0']],
  points: [
    [
      [1, 2],
      [3, 4],
    ],
    [[0, 0]],
  ],
  masks: [['10', '01'], ['11']],
  words: ['two words', "it's"],
  span: ['[1,5)', 'empty'],
}

test('every type is written and returned as by plain Drizzle, in every form of write', async () => {
  const query = (keys) => t.query(storedTexts('everything', keys))
  // The Data API passes json through jsonb, which respaces it. On Bun, Drizzle 0.x stores JSON as a string of it.
  const differing = driver.isDataApi ? ['json'] : driver.needsBun ? ['json', 'jsonb'] : []
  const cases = Object.fromEntries(Object.entries(PAIRS).filter(([key]) => !differing.includes(key)))
  // Drizzle 0.x cannot insert from a select on the Data API.
  const without = driver.isDataApi && 'an insert from a select'
  const compared = await compareEveryForm({
    without,
    db: t.db,
    wrapped: withFriendly(t.db),
    table,
    cases,
    query,
  })
  expect(compared.length).toBeGreaterThan(driver.isDataApi ? 8 : 36)
})

test('a scope of any type is counted, found and given back', async () => {
  const scope = { tier: 'paid', tenant, day: '2026-02-03', big: 2n ** 40n, code: null }
  const { typedScopes } = friendly
  await typedScopes.create(t.db, { ...scope, title: 'A' })
  const [{ id }] = await typedScopes.createMany(t.db, [{ ...scope, title: 'A' }, scope])
  const row = await typedScopes.update(t.db, id, { title: 'B' })
  // On Bun and the Data API, some versions of Drizzle give these as other types, in their own select too.
  const [{ day, big }] = await t.db.select().from(schema.typedScopes)
  const given = driver.needsBun || driver.name === 'data-api' ? { ...scope, day, big } : scope
  expect([new Date(day), BigInt(big)]).toEqual([new Date(scope.day), scope.big])
  expect(row).toMatchObject({ ...given, slug: 'b', number: 2 })
  expect(await typedScopes.find(t.db, 'a--2', { scope })).toEqual(row)
  expect(await typedScopes.fields.slug.history(t.db, id)).toMatchObject([{ slug: 'a--2', scope: given }])
  await typedScopes.fields.number.configure(t.db, scope, { next: 10 })
  expect(await typedScopes.fields.number.next(t.db, scope)).toMatchObject({ number: 10 })
})
