import { audit, backfill, prune, reset } from 'drizzle-friendly/runtime'
import { eq, sql } from 'drizzle-orm'
import { expect, test } from 'vitest'
import {
  expectCode,
  failure,
  friendly,
  ON_PORTABLE,
  ON_STEPS,
  pluck,
  schema,
  stateOf,
  useDatabase,
  withFriendly,
} from '../support/app'

const t = useDatabase()
const { persons, teams, repos, sites } = friendly
const person = (title, db = t.db) => persons.create(db, { title })
const team = (title, db = t.db) => teams.create(db, { title })
const lookup = (param, more) => friendly.lookup(t.db, param, { namespace: 'handles', ...more })
const problems = async () => pluck(await audit(t.db, friendly, { tables: ['persons', 'teams'] }), 'actual')

test('tables take their slugs and suffixes from one space, in one statement each', async () => {
  const made = []
  const sent = await t.statements(async () => {
    made.push((await person('Acme')).slug, (await team('Acme')).handle, (await person('Acme')).slug)
  })
  expect(made).toEqual(['acme', 'acme--2', 'acme--3'])
  if (!ON_STEPS) expect(sent).toHaveLength(3)
  expect(pluck(await teams.createMany(t.db, [{ title: 'Acme' }, { title: 'B' }, { title: 'B' }]), 'handle')).toEqual([
    'acme--4',
    'b',
    'b--2',
  ])
  expect(await t.db.transaction(async (tx) => [(await person('B', tx)).slug, (await team('C', tx)).handle])).toEqual([
    'b--3',
    'c',
  ])
})

test("another table's slug cannot be chosen, current or old, and the transaction goes on", async () => {
  const { id } = await person('Old')
  await persons.update(t.db, id, { title: 'Now' })
  await t.query("insert into persons (slug) values ('plain')")
  await t.db.transaction(async (tx) => {
    const mine = await team('Mine', tx)
    for (const handle of ['old', 'now', 'plain']) {
      await expectCode(teams.create(tx, { handle }), 'SLUG_TAKEN', /namespace handles/)
      await expectCode(teams.createMany(tx, [{ title: 'X' }, { handle }]), 'SLUG_TAKEN')
      await expectCode(teams.update(tx, mine.id, { handle }), 'SLUG_TAKEN')
      await expectCode(teams.fields.handle.addRedirect(tx, mine.id, handle), 'SLUG_TAKEN')
      expect(await teams.fields.handle.isAvailable(tx, handle)).toBe(false)
      expect(await teams.fields.handle.preview(tx, { title: handle })).toBe(`${handle}--2`)
    }
    expect((await teams.update(tx, mine.id, { title: 'Old' })).handle).toBe('old--2')
  })
  expect((await persons.update(t.db, id, { title: 'Old' })).slug).toBe('old')
  expect(await problems()).toEqual([])
})

test.each([
  ['alone', (work) => work(t.db)],
  ['in a transaction', (work) => t.db.transaction(work)],
])('%s, a suffix that another table has chosen is stepped over', async (_, call) => {
  await person('A')
  await persons.createMany(t.db, [{ slug: 'a--2' }, { slug: 'a--4' }])
  expect((await call((db) => team('A', db))).handle).toBe('a--3')
  expect(pluck(await call((db) => teams.createMany(db, [{ title: 'A' }, { title: 'A' }])), 'handle')).toEqual([
    'a--5',
    'a--6',
  ])
})

test('lookup finds the table, and resolves as that would', async () => {
  const [ada, acme] = [await person('Ada'), await team('Acme')]
  const renamed = await teams.update(t.db, acme.id, { title: 'Beta' })
  await teams.fields.handle.addRedirect(t.db, acme.id, 'ADA')
  expect(await lookup('ada')).toEqual({ table: 'persons', row: ada, param: 'ada', via: 'current', redirect: false })
  expect(await lookup('acme')).toEqual({ table: 'teams', row: renamed, param: 'beta', via: 'history', redirect: true })
  expect(await lookup('Ada.')).toMatchObject({ table: 'persons', param: 'ada', redirect: true })
  expect(await lookup('ADA')).toMatchObject({ table: 'teams' })
  const misses = [
    lookup('acme', { history: false }),
    lookup('Beta', { forgive: false }),
    lookup('1'),
    lookup(acme.id),
    lookup(''),
    lookup('\0'),
  ]
  expect(await Promise.all(misses)).toEqual(Array(6).fill(undefined))
  // SQLite has a statement for each table, in one request.
  const count = async (param) => (await t.statements(() => lookup(param))).length / (ON_PORTABLE ? 2 : 1)
  expect([await count('ada'), await count('acme'), await count('nobody'), await count('Nobody')]).toEqual([1, 1, 1, 2])
  expect(await persons.resolve(t.db, 'beta')).toBeUndefined()
  await expectCode(lookup('a', { namespace: 'handels' }), 'INVALID_VALUE', /"handles", "projects"/)
})

test('each scope and locale is a space of its own, whatever each table calls the scope', async () => {
  const repo = await repos.create(t.db, { ownerId: 1, title: 'Docs', slugFr: 'aide' })
  const made = await sites.createMany(
    t.db,
    [1, 2, null, null].map((holderId) => ({ holderId, title: 'Docs' })),
  )
  expect(pluck(made, 'slugEn')).toEqual(['docs-2', 'docs', 'docs', 'docs-2'])
  expect((await repos.create(t.db, { title: 'Docs' })).slugEn).toBe('docs-3')
  expect((await sites.create(t.db, { holderId: 1, title: 'Aide' })).slugEn).toBe('aide')
  await expectCode(sites.create(t.db, { holderId: 1, slugFr: 'aide' }), 'SLUG_TAKEN')
  expect((await repos.update(t.db, repo.id, { ownerId: 2 })).slugEn).toBe('docs-2')

  const find = async (param, options) =>
    (await friendly.lookup(t.db, param, { namespace: 'projects', ...options }))?.table
  expect([
    await find('docs', { scope: { ownerId: 1 } }),
    await find('docs', { scope: { ownerId: 2 } }),
    await find('docs-3', { scope: { holderId: null } }),
    await find('aide', { scope: { holderId: 1 } }),
    await find('aide', { scope: { holderId: 1 }, locale: 'fr-CA' }),
  ]).toEqual(['repos', 'sites', 'repos', 'sites', 'repos'])
  await expectCode(find('docs'), 'SCOPE_REQUIRED')
})

test('the plugin, upserts and backfill keep to it', async () => {
  const db = withFriendly(t.db)
  await team('A')
  const [{ id, slug }] = await db.insert(schema.persons).values({ title: 'A' }).returning()
  await team('B')
  const upsert = db.insert(schema.persons).values([
    { id, title: 'B' },
    { id: 50, title: 'B' },
  ])
  const upserted = await upsert
    .onConflictDoUpdate({ target: schema.persons.id, set: { title: sql`excluded.title` } })
    .returning()
  const [renamed] = await db.update(schema.teams).set({ title: 'B' }).where(eq(schema.teams.handle, 'a')).returning()
  expect([slug, ...pluck(upserted, 'slug'), renamed.handle]).toEqual(['a--2', 'b--2', 'b--3', 'b--4'])
  expect(await db.insert(schema.persons).values({ slug: 'b' }).onConflictDoNothing().returning()).toEqual([])
  await t.query("insert into persons (id, title) values (60, 'A')")
  await backfill(t.db, friendly, { tables: ['persons'] })
  expect(await t.column('select slug from persons where id = 60')).toEqual(['a--3'])
})

test('deleting a row frees its slugs, and emptying a table costs the others no link', async () => {
  const { id } = await person('Old')
  await persons.update(t.db, id, { title: 'Now' })
  const kept = await team('Was')
  await teams.update(t.db, kept.id, { title: 'Is' })
  await person('Other')
  await t.query(`delete from persons where id = ${id}`)
  expect([(await team('Old')).handle, (await team('Now')).handle]).toEqual(['old', 'now'])
  await t.query('truncate persons cascade')
  await reset(t.db, friendly, { tables: ['persons'] })
  await prune(t.db, friendly, { tables: ['persons', 'teams'] })
  expect(await lookup('was')).toMatchObject({ table: 'teams', param: 'is' })
  expect([(await team('Other')).handle, (await person('Was')).slug]).toEqual(['other', 'was--2'])
  expect(await problems()).toEqual([])
})

test('reset keeps the shared suffixes until every table is empty', async () => {
  await teams.createMany(t.db, [{ title: 'A' }, { title: 'A' }])
  await t.query("delete from teams where handle = 'a--2'")
  await reset(t.db, friendly, { tables: ['persons'] })
  expect((await team('A')).handle).toBe('a--3')
  await t.query('delete from teams')
  await reset(t.db, friendly, { tables: ['persons', 'teams'] })
  expect([(await team('A')).handle, (await person('A')).slug]).toEqual(['a', 'a--2'])
})

test.each([
  ['update', (id) => teams.update(t.db, id, { title: 'Z', deletedAt: null })],
  ['plain SQL', () => t.query("update teams set handle = 'z', deleted_at = null")],
])(
  "a restore under a new slug by %s does not bring back one that another table's deleted row has",
  async (_, restore) => {
    const { id } = await teams.create(t.db, { title: 'X', deletedAt: new Date() })
    await persons.create(t.db, { title: 'X' })
    await persons.update(t.db, 1, { title: 'Y', gone: true })
    await restore(id)
    await persons.update(t.db, 1, { gone: false })
    expect([await teams.find(t.db, 'x'), await problems()]).toEqual([undefined, []])
  },
)

test('doctor --fix takes from a deleted row the link that plain SQL has given to another table', async () => {
  const { id } = await team('Old')
  await teams.update(t.db, id, { title: 'Now', deletedAt: new Date() })
  await t.query("insert into persons (slug) values ('old')")
  expect(await audit(t.db, friendly, { tables: ['teams'], fix: true })).toMatchObject([
    { check: 'duplicates', fixed: true },
  ])
  await teams.update(t.db, id, { deletedAt: null })
  expect([await teams.find(t.db, 'old'), await problems()]).toEqual([undefined, []])
})

test('prune forgets the claims of slugs that nobody has', async () => {
  await persons.createMany(t.db, [{ title: 'Kept' }, { title: 'Gone' }])
  await t.query("delete from persons where slug = 'gone'")
  await teams.fields.handle.prune(t.db)
  expect(await t.column('select value from handles_namespace_claims')).toEqual(['kept'])
})

test("a deleted team's slugs go to a person, and are not the team's after a restore", async () => {
  const { id } = await team('First')
  for (const title of ['Second', 'Third']) await teams.update(t.db, id, { title })
  await teams.update(t.db, id, { deletedAt: new Date() })
  expect(await lookup('third')).toBeUndefined()
  const taker = await person('Third')
  await persons.fields.slug.addRedirect(t.db, taker.id, 'first')
  expect([taker.slug, (await teams.update(t.db, id, { deletedAt: null })).handle]).toEqual(['third', 'third--2'])
  const hits = await Promise.all(['first', 'second', 'third'].map((param) => lookup(param)))
  expect(pluck(hits, 'table')).toEqual(['persons', 'teams', 'persons'])
  expect(await problems()).toEqual([])
})

test('with its trigger, a table keeps to it under plain SQL too', async () => {
  const { id } = await person('Old')
  await persons.update(t.db, id, { title: 'Now' })
  await t.query("insert into teams (handle) values ('mine')")
  expect((await person('Mine')).slug).toBe('mine--2')
  await t.query('update teams set deleted_at = now()')
  expect((await person('Mine')).slug).toBe('mine')
  await t.query("insert into teams (handle) values ('second')")
  const refused = [
    "insert into teams (handle) values ('old')",
    "update teams set handle = 'now' where handle = 'second'",
    'update teams set deleted_at = null',
  ]
  for (const text of refused) expect(stateOf(await failure(t.query(text)))).toBe('23505')
})

test('doctor lists a slug that plain SQL has given to two tables, and the current one wins', async () => {
  const { id } = await team('Old')
  await teams.update(t.db, id, { title: 'Now' })
  await t.query("insert into persons (slug) values ('old')")
  expect(await problems()).toEqual(
    ON_PORTABLE
      ? [expect.stringMatching(/^old in .* another's old link/)]
      : ['old is also in teams', 'old is also in persons'],
  )
  expect(await lookup('old')).toMatchObject({ table: 'persons', via: 'current' })
  expect((await persons.update(t.db, 1, { slug: 'old', age: 3 })).age).toBe(3)
  await teams.fields.handle.release(t.db, 'old')
  expect(await problems()).toEqual([])
})
