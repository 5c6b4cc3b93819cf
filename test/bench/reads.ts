import assert from 'node:assert/strict'
import { eq } from 'drizzle-orm'
import { posts } from '../fixtures/bench/schema.js'
import { friendly } from './helpers'
import { calls, compare } from './measure'
import { checkRows, values } from './rows'

// A copy of the tests has no source beside it, and runs only the look-ups.
const listGaps = async (...args) => (await import('../../packages/drizzle/src/upkeep')).listGaps(...args)

const pick = (count) => 1 + Math.floor(Math.random() * count)
const ACCOUNTS = 100

/** Rows as the helpers would have left them, written in SQL for speed. Each has its current slug in history. */
export async function fill(query, table, rows, numbered = true) {
  const number = numbered ? [', number', `, (n - 1) / ${ACCOUNTS} + 1`] : ['', '']
  await query(`insert into ${table} (account_id, title, slug${number[0]})
      select n % ${ACCOUNTS}, 'Title ' || n, 'title-' || n${number[1]} from generate_series(1, ${rows}) as n;
    insert into ${table}_slug_history (account_id, value, row_id, base) select account_id, slug, id, slug from ${table}`)
  await query(`vacuum analyze ${table}, ${table}_slug_history`)
}

const resolving = (db, table, rows, words, via) => async () => {
  const id = pick(rows)
  const hit = await friendly[table].resolve(db, `${words}-${id}`, { scope: { accountId: id % ACCOUNTS } })
  assert.ok(hit.row.id === id && hit.via === via)
}

const resolve = (words, via) => async (db, query) => {
  await fill(query, 'posts', 20_000, false)
  await query(
    "insert into posts_slug_history (account_id, value, row_id, retired_at) select account_id, 'old-' || id, id, now() from posts",
  )
  const byKey = async () => {
    const id = pick(20_000)
    assert.ok((await db.select().from(posts).where(eq(posts.id, id)))[0].id === id)
  }
  return compare({
    ours: calls(300, resolving(db, 'posts', 20_000, words, via)),
    theirs: calls(300, byKey),
    units: 300,
    warmUp: 10,
  })
}

export const reads = [
  {
    call: '`resolve`, current slug',
    against: 'select by key, built for each call',
    run: resolve('title', 'current'),
  },
  {
    call: '`resolve`, old slug',
    against: 'select by key, built for each call',
    run: resolve('old', 'history'),
  },
]

const creating = (db, table) => calls(200, () => friendly[table].create(db, values(pick(ACCOUNTS) - 1)))

/** All of a million rows in one scope, of which every 10,000th is then deleted. */
const gaps = (list) => async (db, query) => {
  await query(`truncate large, large_number_counters cascade;
    insert into large (account_id, title, number) select 0, 'a', n from generate_series(1, 1000000) as n where n % 10000 <> 1`)
  await query('vacuum analyze large')
  const scan =
    'select count(*) from (select number from large where account_id = 0 order by number offset 0) as numbers'
  assert.match(JSON.stringify(await query(`explain ${scan}`)), /Index Only Scan/)
  return compare({
    ours: async () => assert.equal((await list(db)).length, 100),
    theirs: () => db.execute(scan),
    released: false,
    rounds: 15,
  })
}

export const audits = [
  {
    call: '`gaps` of 1,000,000 rows in one scope',
    against: 'one scan of their index',
    run: gaps((db) => friendly.large.fields.number.gaps(db, { accountId: 0 })),
  },
  {
    call: 'The same by `doctor --gaps`, once it has loaded the config',
    against: 'one scan of their index',
    run: gaps((db) => listGaps(db, friendly, ['large'])),
  },
]

export const scale = [
  {
    call: '`create` at 1,000,000 rows',
    async run(db, query) {
      const result = await compare({ ours: creating(db, 'large'), theirs: creating(db, 'small'), units: 200 })
      for (const table of ['small', 'large']) await checkRows(query, table, ['slug', 'number'])
      return result
    },
  },
  {
    call: '`resolve` at 1,000,000 rows',
    run: (db) =>
      compare({
        ours: calls(300, resolving(db, 'large', 1e6, 'title', 'current')),
        theirs: calls(300, resolving(db, 'small', 1e5, 'title', 'current')),
        units: 300,
      }),
  },
].map((each) => ({ ...each, against: 'the same at 100,000' }))
