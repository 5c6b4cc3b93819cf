import { sql } from 'drizzle-orm'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { uniqueName } from '../support/admin'
import { failure, friendly, stateOf, useDatabase } from '../support/app'

const t = useDatabase()
const role = uniqueName()
const tables = [
  'tickets',
  'tickets_slug_counters',
  'tickets_slug_history',
  'tickets_number_counters',
  'stubs',
  'stubs_number_counters',
]

// The grants and policies of docs/reference/row-security.md.
beforeAll(async () => {
  await t.query(`create role ${role}; grant usage on all sequences in schema public to ${role}`)
  for (const table of [...tables, 'pages', 'pages_slug_counters', 'pages_slug_history'])
    await t.query(`grant select, insert, update, delete on ${table} to ${role}`)
  for (const table of tables) {
    await t.query(`alter table ${table} enable row level security;
      create policy tenant on ${table} using (account_id = current_setting('app.account')::integer)`)
  }
  await t.query(`alter table pages enable row level security;
    create policy own on pages using (title like current_setting('app.account') || '%' or title = 'Same' || repeat('!', current_setting('app.account')::integer))`)
})
afterAll(() => t.query(`drop owned by ${role}; drop role ${role}`))

const as = (account, work) =>
  t.db.transaction(async (tx) => {
    await tx.execute(sql`select set_config('role', ${role}, true), set_config('app.account', ${String(account)}, true)`)
    return work(tx)
  })

test('a role that owns nothing writes and finds within its tenant only', async () => {
  const { tickets } = friendly
  for (const accountId of [1, 2]) {
    const values = { accountId, title: 'A' }
    await as(accountId, async (tx) => {
      const { id } = await tickets.create(tx, values)
      expect(await tickets.createMany(tx, [values, values])).toMatchObject([
        { slug: 'a--2', number: 2 },
        { slug: 'a--3', number: 3 },
      ])
      await tickets.update(tx, id, { title: 'B' })
      expect(await tickets.resolve(tx, 'a', { scope: values })).toMatchObject({ row: { id }, param: 'b' })
      await tx.execute(sql`insert into stubs (account_id) values (${accountId})`)
    })
  }
  for (const param of ['a', 'b', '1'])
    expect(await as(2, (tx) => tickets.find(tx, param, { scope: { accountId: 1 } }))).toBeUndefined()
  expect(await as(2, (tx) => tickets.update(tx, 1, { title: 'C' }))).toBeUndefined()
  expect(stateOf(await failure(as(2, (tx) => tickets.create(tx, { accountId: 1, title: 'C' }))))).toBe('42501')
})

test('a slug that a hidden row holds is stepped over', async () => {
  await t.query("insert into pages (title, slug) values ('hidden', 'same'), ('hidden', 'same--2')")
  const slugs = []
  for (const account of [1, 2, 3])
    slugs.push((await as(account, (tx) => friendly.pages.create(tx, { title: `Same${'!'.repeat(account)}` }))).slug)
  expect(new Set([...slugs, 'same', 'same--2']).size).toBe(5)
})
