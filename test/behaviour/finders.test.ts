import { eq, isNull, sql } from 'drizzle-orm'
import { alias } from 'drizzle-orm/pg-core'
import { describe, expect, test } from 'vitest'
import { expectCode, friendly, pluck, schema, useDatabase } from '../support/app'

const t = useDatabase()
const { posts } = friendly
const scope = { blogId: 1 }

async function renamed() {
  const { id } = await posts.create(t.db, { blogId: 1, title: 'Old', body: 'mine' })
  return posts.update(t.db, id, { title: 'Current' })
}

test('resolve says how it found the row, and whether to redirect', async () => {
  const row = await renamed()
  const resolve = (param) => posts.resolve(t.db, param, { scope })
  expect(await resolve('current')).toEqual({ row, param: 'current', via: 'current', redirect: false })
  expect(await resolve('old')).toEqual({ row, param: 'current', via: 'history', redirect: true })
  expect(await resolve('1')).toEqual({ row, param: 'current', via: 'id', redirect: true })
  expect(await resolve('other')).toBeUndefined()
})

describe.each(['current', 'old', '1'])('by %s', (param) => {
  const answers = async (options) => [
    (await posts.find(t.db, param, options)) !== undefined,
    (await posts.resolve(t.db, param, options)) !== undefined,
    await posts.exists(t.db, param, options),
    (await posts.findMany(t.db, [param], options)).length === 1,
    (await t.db.select().from(schema.posts).where(posts.where(param, options))).length === 1,
  ]

  test('every finder honours scope and where', async () => {
    await renamed()
    expect(await answers({ scope })).not.toContain(false)
    expect(await answers({ scope, where: eq(schema.posts.body, 'mine') })).not.toContain(false)
    expect(await answers({ scope: { blogId: 2 } })).not.toContain(true)
    expect(await answers({ scope, where: isNull(schema.posts.body) })).not.toContain(true)
  })

  test('a where may end in a comment', async () => {
    await renamed()
    expect(await answers({ scope, where: sql`${schema.posts.body} = ${'mine'} -- theirs` })).not.toContain(false)
    expect(await answers({ scope, where: sql`${schema.posts.body} = ${'theirs'} -- mine` })).not.toContain(true)
  })
})

test('findOrThrow names the table and the field', async () => {
  expect(await expectCode(posts.findOrThrow(t.db, 'nope', { scope }), 'NOT_FOUND', /"nope"/)).toMatchObject({
    table: 'posts',
    field: 'slug',
  })
  expect(await renamed()).toEqual(await posts.findOrThrow(t.db, 'old', { scope }))
})

test('a scoped field needs its scope', async () => {
  await expectCode(posts.find(t.db, 'a'), 'SCOPE_REQUIRED', /blogId/)
  await expectCode(posts.findMany(t.db, ['a'], { scope: {} }), 'SCOPE_REQUIRED')
  await expectCode(() => posts.where('a', { scope: { blogId: undefined } }), 'SCOPE_REQUIRED')
})

test('findMany keeps the order of the parameters, and gives each row once', async () => {
  await renamed()
  await posts.createMany(t.db, [
    { blogId: 1, title: 'b' },
    { blogId: 1, title: 'c' },
  ])
  expect(pluck(await posts.findMany(t.db, ['c', 'missing', 'old', '2', 'current', '\0'], { scope }), 'id')).toEqual([
    3, 1, 2,
  ])
  expect(await posts.findMany(t.db, [], { scope })).toEqual([])
})

test('an all-digit slug wins over an id, in where too', async () => {
  await friendly.pages.create(t.db, { title: 'First' })
  const digits = await friendly.pages.create(t.db, { title: '1' })
  expect(await friendly.pages.find(t.db, '1')).toEqual(digits)
  expect(await t.db.delete(schema.pages).where(friendly.pages.where('1')).returning()).toEqual([digits])
  expect(await friendly.pages.find(t.db, '1')).toMatchObject({ slug: 'first' })
})

test('where serves joins, aliases and updates', async () => {
  await renamed()
  await friendly.pages.create(t.db, { title: 'Page' })
  const joined = t.db
    .select({ id: schema.posts.id })
    .from(schema.posts)
    .innerJoin(schema.pages, eq(schema.pages.id, schema.posts.id))
  expect(await joined.where(posts.where('old', { scope }))).toEqual([{ id: 1 }])
  const other = alias(schema.posts, 'other')
  expect(
    await t.db
      .select({ id: other.id })
      .from(other)
      .where(posts.where('old', { scope, table: other })),
  ).toEqual([{ id: 1 }])
  expect(
    await t.db.update(schema.posts).set({ body: 'new' }).where(posts.where('old', { scope })).returning(),
  ).toHaveLength(1)
})

test.each([
  '',
  ' ',
  '1abc',
  '01',
  '1.0',
  '1e0',
  '+1',
  ' 1',
  '-0',
  '2147483648',
  '9'.repeat(40),
  'a'.repeat(100_000),
  'a\0b',
  '\ud800',
  "'; --",
  '%',
  null,
  undefined,
  {},
])('the parameter %# is simply not found', async (param) => {
  await renamed()
  await friendly.documents.create(t.db, { title: 'a' })
  expect(await posts.resolve(t.db, param, { scope })).toBeUndefined()
  expect(await posts.findMany(t.db, [param], { scope })).toEqual([])
  expect(await t.db.select().from(schema.posts).where(posts.where(param, { scope }))).toEqual([])
  for (const table of ['documents', 'places', 'parts', 'members', 'organizations', 'notes', 'articles', 'entries']) {
    expect(await friendly[table].find(t.db, param)).toBeUndefined()
  }
  expect(await friendly.monthly.find(t.db, param, { scope: { accountId: 1 } })).toBeUndefined()
  expect(await friendly.lookup(t.db, `ORG-${param}`)).toBeUndefined()
})

test('a scope that no row could have finds nothing', async () => {
  await renamed()
  for (const blogId of [Number.NaN, 1.5, 2 ** 40, 'abc', null])
    expect(await posts.find(t.db, 'current', { scope: { blogId } })).toBeUndefined()
})

test('a uuid key is found by uuid', async () => {
  const row = await friendly.documents.create(t.db, { title: 'Plan' })
  expect(await friendly.documents.resolve(t.db, row.id)).toEqual({ row, param: 'plan', via: 'id', redirect: true })
})

test('by picks another field or the primary key, and a scope still narrows it', async () => {
  const row = await friendly.tickets.create(t.db, { accountId: 5, title: 'a' })
  expect(await friendly.tickets.find(t.db, 1, { by: 'number', scope: { accountId: 5 } })).toEqual(row)
  expect(await friendly.tickets.find(t.db, row.code, { by: 'code' })).toEqual(row)
  expect(await friendly.tickets.find(t.db, '1', { by: 'primaryKey' })).toEqual(row)
  expect(await friendly.tickets.find(t.db, row.code, { by: 'code', scope: { accountId: 6 } })).toBeUndefined()
  expect(await friendly.tickets.find(t.db, '1', { by: 'primaryKey', scope: { accountId: 6 } })).toBeUndefined()
  await expectCode(friendly.tickets.find(t.db, 'a', { by: 'title' }), 'INVALID_VALUE', /primaryKey/)
})

test('toParam falls back on the key only under findById', async () => {
  const row = await friendly.pages.create(t.db, { title: null })
  expect(friendly.pages.toParam(row)).toBe('1')
  expect(await friendly.pages.resolve(t.db, '1')).toMatchObject({ param: '1', redirect: false })
  const strict = await friendly.strict.create(t.db, { title: null })
  await expectCode(() => friendly.strict.toParam(strict), 'INVALID_VALUE', /backfill/)
  expect(await friendly.strict.find(t.db, '1')).toBeUndefined()
})

test('soft-deleted rows are not found, and keep their slugs', async () => {
  const { documents } = friendly
  const { id } = await documents.create(t.db, { title: 'Old' })
  await documents.update(t.db, id, { title: 'Plan', deletedAt: new Date() })
  for (const param of ['old', 'plan', id]) expect(await documents.find(t.db, param)).toBeUndefined()
  expect(await documents.create(t.db, { title: 'Plan' })).toMatchObject({ slug: 'plan--2' })
  await documents.update(t.db, id, { deletedAt: null })
  expect(await documents.find(t.db, 'plan')).toMatchObject({ id })
})

describe('natural', () => {
  test('finds the value as it is', async () => {
    const row = await friendly.places.create(t.db, { name: 'Viña del Mar' })
    expect(friendly.places.toParam(row)).toBe('Viña del Mar')
    expect(await friendly.places.find(t.db, 'Viña del Mar')).toEqual(row)
    expect(await friendly.places.find(t.db, 'viña del mar')).toBeUndefined()
    await expectCode(friendly.places.create(t.db, { name: 'Viña del Mar' }), 'SLUG_TAKEN')
  })

  test('can ignore case, be scoped and reserve words', async () => {
    const { users } = friendly
    const ada = await users.create(t.db, { siteId: 1, login: 'Ada' })
    const bob = await users.create(t.db, { siteId: 1, login: 'bob' })
    await users.create(t.db, { siteId: 2, login: 'ada' })
    expect(await users.resolve(t.db, 'ADA', { scope: { siteId: 1 } })).toEqual({
      row: ada,
      param: 'Ada',
      via: 'current',
      redirect: true,
    })
    await expectCode(users.update(t.db, bob.id, { login: 'aDa' }), 'SLUG_TAKEN')
    await expectCode(users.update(t.db, bob.id, { login: 'root' }), 'SLUG_RESERVED')
    await t.db.transaction(async (tx) => {
      await expectCode(users.create(tx, { siteId: 1, login: 'ADA' }), 'SLUG_TAKEN')
      await expectCode(users.update(tx, bob.id, { login: 'ADA' }), 'SLUG_TAKEN')
      await expectCode(users.create(tx, { siteId: 1, login: 'Root' }), 'SLUG_RESERVED')
      expect(await users.create(tx, { siteId: 1, login: 'cy' })).toMatchObject({ login: 'cy' })
    })
  })
})
