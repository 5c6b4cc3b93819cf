// A plain insert cannot try again, so it must never meet the index.
import { sql } from 'drizzle-orm'
import { describe, expect, test } from 'vitest'
import { friendly, ON_STEPS, range, stateOf, useDatabase } from '../support/app'
import { begin, waiting } from '../support/timeline'

const t = useDatabase()
const { notices, vendors, kiosks } = friendly
const plain =
  (table) =>
  (db, title = 'Tea') =>
    db.execute(sql`insert into ${sql.raw(table)} (title) values (${title})`)
const wrapped =
  (helpers) =>
  (db, title = 'Tea') =>
    helpers.create(db, { title })
const slugs = () =>
  t.column('select slug from notices union all select slug from vendors union all select slug from kiosks order by 1')

describe.each([
  ['plain, then plain', plain('notices'), plain('notices')],
  ['wrapped, then plain', wrapped(notices), plain('notices')],
  ['plain, then wrapped', plain('notices'), wrapped(notices)],
  ['wrapped, then plain in another table', wrapped(kiosks), plain('vendors')],
  ['plain, then wrapped in another table', plain('vendors'), wrapped(kiosks)],
])('%s', (_, first, second) => {
  test.each([
    ['commit', ['tea', 'tea--2']],
    ['rollback', ['tea']],
  ])('the second waits for the first to %s', async (end, expected) => {
    const earlier = await begin(t.db, first)
    const later = await waiting(t, () => second(t.db))
    await earlier.end(end)
    await later.done
    expect(await slugs()).toEqual(expected)
  })
})

// The steps claim a slug only after they have written its row, and so would be the one to try again.
describe.skipIf(ON_STEPS)('a wrapped insert outside a transaction, held up after it has written its row', () => {
  test.each([
    ['notices', notices, 'notices'],
    ['kiosks', kiosks, 'vendors'],
  ])('in %s', async (table, helpers, other) => {
    await t.query(`create or replace function hold() returns trigger language plpgsql as $$ begin perform pg_advisory_xact_lock_shared(1); return null; end $$;
      create trigger zzz_hold after insert on ${table} for each row execute function hold()`)
    const gate = await begin(t.db, (tx) => tx.execute(sql`select pg_advisory_xact_lock(1)`))
    const first = await waiting(t, () => wrapped(helpers)(t.db))
    const second = await waiting(
      t,
      () => plain(other)(t.db),
      () => first.done,
    )
    await gate.end('commit')
    await second.done.finally(() => t.query(`drop trigger zzz_hold on ${table}`))
    expect(await slugs()).toEqual(['tea', 'tea--2'])
  })
})

test('at REPEATABLE READ, one with an older snapshot is told to try again', async () => {
  async function late(tx) {
    await tx.execute(sql`select 1`)
    await wrapped(notices)(t.db)
    await plain('notices')(tx)
  }
  expect(await t.db.transaction(late, { isolationLevel: 'repeatable read' }).catch(stateOf)).toBe('40001')
})

test('a crowd of both kinds, with renames, has no error, and each link finds its own row', async () => {
  const links = []
  async function renamed(helpers, title) {
    const row = await helpers.create(t.db, { title })
    await helpers.update(t.db, row.id, { title: 'Coffee' })
    links.push([helpers, row])
  }
  const ways = [
    plain('vendors'),
    wrapped(vendors),
    wrapped(kiosks),
    (_, title) => renamed(kiosks, title),
    (_, title) => renamed(vendors, title),
    plain('vendors'),
  ]
  await Promise.all(range(90).map((n) => ways[n % 6](t.db, `Tea ${Math.floor(n / 9)}`)))
  expect(new Set(await slugs()).size).toBe(90)
  for (const [helpers, { id, slug }] of links) expect((await helpers.find(t.db, slug)).id).toBe(id)
  const held = await t.column('select value from vendors_slug_history union all select value from kiosks_slug_history')
  expect([held.length, new Set(held).size]).toEqual([120, 120])
})
