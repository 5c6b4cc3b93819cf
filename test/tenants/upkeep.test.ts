import { audit, backfill, prune, reset } from 'drizzle-friendly/runtime'
import { expect, test } from 'vitest'
import { push } from '../support/commands'
import { SECOND_PUSH_FAILS } from '../support/second-push'
import { cli, expectCode, FIXTURE, friendly, inAccount, useTenants } from '../support/tenants'

const t = useTenants()
const checks = async (options) => (await audit(t.db, friendly, options)).map(({ table, check }) => `${table} ${check}`)

test('backfill fills each tenant, oldest first, and doctor is then content', async () => {
  await t.query(`insert into tickets (account_id, title) select n % 3, 'Same' from generate_series(1, 9) as n;
    insert into tickets (account_id, title, slug, number) values (1, 'Own', 'own', 10);
    insert into users (account_id, title, slug) values (1, 'Acme', 'acme'), (2, 'Acme', null);
    insert into teams (account_id, title) values (1, 'Acme');
    insert into cards (title) values ('A'), ('A');
    insert into bills (account_id, issued_on, no) values (1, '2026-01-05', 'B1-26-1'), (1, '2026-01-05', 'odd'), (2, '2026-01-05', 'B2-26-1'), (2, '2026-01-06', null)`)
  expect(await checks()).toEqual(
    expect.arrayContaining(['tickets empty-values', 'tickets counter-behind', 'bills empty-values']),
  )
  const results = await backfill(t.db, friendly, { batchSize: 4 })
  expect(results.find(({ table }) => table === 'bills')).toMatchObject({ oneOffs: { number: { count: 1 } } })
  expect(
    await t.column("select slug || ' ' || number from tickets where account_id in (1, 2) order by account_id, id"),
  ).toEqual([...['same 11', 'same--2 12', 'same--3 13', 'own 10'], ...['same 1', 'same--2 2', 'same--3 3']])
  expect(await t.column('select slug from teams')).toEqual(['acme--2'])
  expect(await t.column('select no from bills where number is not null order by no')).toEqual([
    'B1-26-1',
    'B2-26-1',
    'B2-26-2',
  ])
  expect(await checks()).toEqual(['tickets gaps'])
  expect((await cli(t.url, 'migrate')).stdout).toMatch(/Nothing to carry over/)
  const doctor = await cli(t.url, 'doctor')
  expect(doctor).toMatchObject({ code: 0, stdout: expect.stringContaining('accountId=1: missing 1-9') })
})

test('doctor finds what was written around the helpers, and lists gaps', async () => {
  const [row] = await friendly.tickets.createMany(
    t.db,
    [1, 1, 2, 1].map((accountId) => ({ accountId, title: 'Old' })),
  )
  await friendly.tickets.update(t.db, row, { title: 'Now' })
  await friendly.users.create(t.db, { accountId: 1, title: 'Acme' })
  await friendly.pulls.create(t.db, { accountId: 1 })
  await friendly.invoices.fields.number.reserve(t.db, { accountId: 2, issuedAt: new Date('2026-03-01') }, 2)
  await t.query(`delete from tickets where account_id = 1 and number = 2;
    insert into tickets (account_id, slug, number) values (1, 'old', 4);
    insert into teams (account_id, slug) values (1, 'acme'), (2, 'acme');
    insert into issues (account_id, slug, number) values (1, 'a', 1)`)
  const found = await audit(t.db, friendly, { fix: true })
  expect(found.map(({ table, check, actual, fixed }) => `${table} ${check}: ${fixed ? 'fixed' : actual}`)).toEqual([
    'tickets counter-behind: fixed',
    'tickets gaps: accountId=1: missing 2',
    "tickets duplicates: old in accountId=1 is one row's slug and another's old link",
    'users duplicates: acme in accountId=1 is also in teams',
    'teams duplicates: acme in accountId=1 is also in users',
    'invoices gaps: accountId=2, period 2026: missing 1-2',
    'issues duplicates: 1 in accountId=1',
    'pulls duplicates: 1 in accountId=1',
  ])
  expect(await checks({ tables: ['tickets'] })).not.toContain('tickets counter-behind')
  const { stdout } = await cli(t.url, 'doctor', '--gaps')
  expect(stdout).toMatch(/tickets.*2/)
  expect(stdout).toMatch(/INV-2026-0001.*INV-2026-0002/)
})

test('prune forgets only old links that have expired', async () => {
  for (const table of [friendly.posts, friendly.teams]) {
    for (const row of await table.createMany(
      t.db,
      [1, 2].map((accountId) => ({ accountId, title: 'Old' })),
    ))
      await table.update(t.db, row, { title: 'Now' })
  }
  for (const name of ['posts', 'teams'])
    await t.query(`update ${name}_slug_history set retired_at = '2020-01-01' where account_id = 1 and value = 'old'`)
  const removed = async (options) => (await prune(t.db, friendly, options)).filter((each) => each.removed)
  const expired = ['posts', 'teams'].map((table) => ({ table, field: 'slug', removed: 1 }))
  expect(await removed({ dryRun: true })).toEqual(expired)
  expect(await removed()).toEqual(expired)
  const exists = (slug, accountId) => friendly.posts.exists(t.db, slug, inAccount(accountId))
  expect([await exists('old', 1), await exists('old', 2), await exists('now', 1)]).toEqual([false, true, true])
  expect(await t.column('select value from handles_namespace_claims where scope_1 = 1')).toEqual(['now'])
})

test('reset forgets the counters of empty tables alone', async () => {
  await friendly.orders.createMany(t.db, [{ accountId: 1 }, { accountId: 2 }])
  await expectCode(reset(t.db, friendly), 'INVALID_VALUE', /has rows/)
  await t.query('delete from orders')
  await reset(t.db, friendly)
  expect(await friendly.orders.create(t.db, { accountId: 2 })).toMatchObject({ number: 1 })
})

test.skipIf(SECOND_PUSH_FAILS)('a second push has nothing to do', async () => {
  expect(await push({ cwd: FIXTURE, env: { FIXTURE_URL: t.url } })).toBe('no changes')
})
