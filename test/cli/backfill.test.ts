// @module-tag server
import { expect, onTestFinished, test, vi } from 'vitest'
import { friendly, range, useDatabase } from '../support/app'
import { BINS, start, succeeds, TEST_ROOT } from '../support/commands'
import { REPEAT } from '../support/tags'
import { begin, waiting } from '../support/timeline'
import { V8_FLAGS } from '../support/v8-flags'
import { warmCli } from '../support/warm-cli'

const t = useDatabase()
const options = () => ({ cwd: `${TEST_ROOT}/fixtures/app`, env: { FIXTURE_URL: t.url } })
const cli = (...args) => start(process.execPath, [...V8_FLAGS, BINS.friendly, 'backfill', ...args], options())
const backfill = (...args) => succeeds(warmCli(['backfill', ...args], options()))
const seed = (count) =>
  t.query("insert into tickets (account_id, title) select n % 3, 'Title ' || n % 7 from generate_series(1, $1) as n", [
    count,
  ])

async function expectWhole(rows) {
  expect(
    await t.column(
      'select count(*)::integer from tickets where slug is not null and number is not null and code is not null',
    ),
  ).toEqual([rows])
  expect(
    await t.query(
      'select from tickets group by account_id having max(number) <> count(*) or count(distinct slug) <> count(*)',
    ),
  ).toEqual([])
}

test('fills only empty fields, oldest first, and --dry-run writes nothing', async () => {
  await t.query(
    "insert into tickets (account_id, title, slug, number) values (1, 'A', null, null), (1, 'A', 'mine', null), (1, 'A', null, null), (2, 'A', null, 40), (2, 'A', null, null)",
  )
  const before = await t.query('select * from tickets order by id')
  expect((await backfill('tickets', '--dry-run')).stdout).toMatch(/would fill up to 5 rows/)
  expect(await t.query('select * from tickets order by id')).toEqual(before)
  expect(await t.query('select from tickets_number_counters')).toEqual([])

  expect((await backfill('tickets', '--batch-size', '2')).stdout).toMatch(/tickets: 2\/5 \(40%\).*filled 5 rows/s)
  expect(await t.column("select slug || ' ' || number from tickets order by id")).toEqual([
    'a 1',
    'mine 2',
    'a--2 3',
    'a 40',
    'a--2 41',
  ])
  expect((await backfill('tickets')).stdout).toMatch(/nothing to fill/)
})

test("calls the config's functions, dates labels by the row, leaves drafts alone, and fires no $onUpdate", async () => {
  await t.query(`insert into cities (name) values ('Oslo'); insert into people (name, city_id) values ('Ada', 1);
    insert into invoices (account_id, issued_at, number) values (1, '2019-06-01', null), (1, '2020-06-01', 7);
    insert into quotes (account_id) values (1); insert into posts (blog_id, title) values (1, 'A');
    insert into stepped (account_id, test) values (1, true), (1, false); insert into devices default values`)
  await backfill()
  expect(await t.column('select slug from people')).toEqual(['ada-from-oslo'])
  expect(await t.column('select number_label from invoices order by id')).toEqual(['INV-2019-0001', 'INV-2020-0007'])
  expect(await t.column('select number from quotes')).toEqual([null])
  expect(await t.column('select number from stepped order by id')).toEqual([null, 1000])
  expect(await t.query('select slug, touched from posts')).toEqual([{ slug: 'a', touched: null }])
  expect(await t.query('select from devices where serial is not null and key is not null')).toHaveLength(1)
})

test('--order-by decides who is oldest', async () => {
  await t.query("insert into tickets (account_id, title, event_id) values (1, 'A', null), (1, 'A', 'b'), (1, 'A', 'a')")
  await backfill('tickets', '--order-by', 'eventId', '--batch-size', '1')
  expect(await t.column("select slug || ' ' || number from tickets order by id")).toEqual(['a--3 3', 'a--2 2', 'a 1'])
  expect(await cli('tickets', '--order-by', 'nope').done).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/no column "nope"/),
  })
})

test('--regenerate derives slugs again, keeps the old ones, and spares chosen ones', async () => {
  await friendly.pages.createMany(t.db, [
    { title: 'Old' },
    { title: 'Old', slug: 'mine' },
    { title: 'Kept' },
    { title: 'Kept' },
  ])
  await t.query("update pages set title = 'Now' where title = 'Old'")
  await backfill('pages', '--regenerate')
  expect(await t.column('select slug from pages order by id')).toEqual(['now', 'mine', 'kept', 'kept--2'])
  expect(await friendly.pages.resolve(t.db, 'old')).toMatchObject({ param: 'now' })
})

test('runs beside live creates', REPEAT, async () => {
  await seed(6000)
  const { result, done } = cli('tickets', '--batch-size', '200')
  await vi.waitFor(() => expect(result.stdout).not.toBe(''), { timeout: 30_000, interval: 5 })
  let created = 0
  await Promise.all(
    range(3, 0).map(async (accountId) => {
      while (result.code === undefined)
        await friendly.tickets.create(t.db, { accountId, title: `Title ${created++ % 7}` })
    }),
  )
  await succeeds(done)
  expect(created).toBeGreaterThan(3)
  await expectWhole(6000 + created)
})

test('killed halfway and run again, it ends with every row filled, no duplicate and no gap', async () => {
  await seed(3000)
  // A lock on a row in the middle holds the run there, with earlier batches committed.
  const holder = await begin(t.db, (tx) => tx.execute('select from tickets where id = 1500 for update'))
  const { child, done } = cli('tickets', '--batch-size', '200')
  onTestFinished(() => void child.kill())
  await waiting(t, () => done)
  child.kill('SIGKILL')
  await done
  await holder.end('commit')
  expect(await t.column('select count(number)::integer from tickets')).toEqual([1400])
  await backfill('tickets')
  await expectWhole(3000)
})
