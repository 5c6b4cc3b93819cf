import assert from 'node:assert/strict'
import { eq, max, sql } from 'drizzle-orm'
import { counters, orders, plainOrders, plainPosts } from '../fixtures/bench/schema.js'
import { friendly } from './helpers'
import { calls, compare } from './measure'
import { checkSlug, checkTwins, PLAIN, plainValues, storedPosts, values, WARM_UP } from './rows'

function single(db, table, prepared) {
  const [plain, own] = PLAIN[table]
  const next = plainValues()
  const placeholders = Object.fromEntries(
    ['accountId', 'title', 'body', ...own].map((key) => [key, sql.placeholder(key)]),
  )
  const floor = db.insert(plain).values(placeholders).returning().prepare(`floor_${table}`)
  const insert = prepared ? (row) => floor.execute(row) : (row) => db.insert(plain).values(row).returning()
  return {
    ours: calls(200, () => friendly[table].create(db, values())),
    theirs: calls(200, () => insert(next(`plain_${table}`))),
    units: 200,
    warmUp: WARM_UP,
  }
}

async function upsertThenInsert(tx, row) {
  const [{ last }] = await tx
    .insert(counters)
    .values({ accountId: row.accountId, last: 1 })
    .onConflictDoUpdate({ target: counters.accountId, set: { last: sql`${counters.last} + 1` } })
    .returning()
  return tx
    .insert(plainOrders)
    .values({ ...row, number: last })
    .returning()
}

async function lockThenMax(tx, row) {
  await tx.execute(sql`lock table ${plainOrders} in exclusive mode`)
  const [{ top }] = await tx
    .select({ top: max(plainOrders.number) })
    .from(plainOrders)
    .where(eq(plainOrders.accountId, row.accountId))
  return tx
    .insert(plainOrders)
    .values({ ...row, number: (top ?? 0) + 1 })
    .returning()
}

function crowd(db, scopes, baseline) {
  let turn = 0
  const row = () => values(1 + (turn++ % scopes))
  return {
    ours: calls(400, () => friendly.orders.create(db, row()), 16),
    theirs: calls(400, () => db.transaction((tx) => baseline(tx, row())), 16),
    units: 400,
    rounds: 15,
  }
}

// What the machine allows: the prepared insert, with no number to allocate, in our place.
function crowdFloor(db) {
  const placeholders = Object.fromEntries(
    ['accountId', 'title', 'body', 'number'].map((key) => [key, sql.placeholder(key)]),
  )
  const floor = db.insert(orders).values(placeholders).returning().prepare('floor_crowd')
  let count = 0
  return {
    ...crowd(db, 100, upsertThenInsert),
    ours: calls(400, () => floor.execute({ ...values(1 + (count % 100)), number: 1 + Math.floor(count++ / 100) }), 16),
  }
}

const inTransaction = (db) => ({
  ours: calls(200, () => db.transaction((tx) => friendly.orders.create(tx, values()))),
  theirs: calls(200, () => db.transaction((tx) => upsertThenInsert(tx, values()))),
  units: 200,
})

/** Batches of this size, `count` of them in a round. */
function bulk(db, table, size, count = 1) {
  const next = plainValues()
  const rows = (make) => Array.from({ length: size }, make)
  const whole = async (inserting) => assert.equal((await inserting).length, size)
  return {
    ours: calls(count, () => whole(friendly[table].createMany(db, rows(values.bind(null, 1))))),
    theirs: calls(count, () =>
      whole(
        db
          .insert(PLAIN[table][0])
          .values(rows(() => next(`plain_${table}`)))
          .returning(),
      ),
    ),
    units: count,
    ...(count === 1 ? { rounds: 15, warmUp: 2 } : { warmUp: 5 }),
  }
}

async function renames(db) {
  const { next, id } = await storedPosts(db)
  return {
    ours: calls(200, async () => checkSlug(await friendly.posts.update(db, id(), { title: values().title }))),
    theirs: calls(200, async () => {
      const { title, slug } = next('plain_posts')
      checkSlug((await db.update(plainPosts).set({ title, slug }).where(eq(plainPosts.id, id())).returning())[0])
    }),
    units: 200,
    warmUp: WARM_UP,
  }
}

const [BUILT, FLOOR, UPSERT] = [
  'insert, built for each call',
  'insert, prepared once',
  'upsert then insert, in a transaction',
]
const WRITES = [
  ['`create`, slug with history', BUILT, 'posts', (db) => single(db, 'posts')],
  ['`create`, sequence', BUILT, 'orders', (db) => single(db, 'orders')],
  ['`create`, slug with history', FLOOR, 'posts', (db) => single(db, 'posts', true)],
  ['`create`, sequence', FLOOR, 'orders', (db) => single(db, 'orders', true)],
  ['`create`, slug, sequence and random code', FLOOR, 'tickets', (db) => single(db, 'tickets', true)],
  ['`create`, sequence, 16 clients, 1 scope', UPSERT, 'orders', (db) => crowd(db, 1, upsertThenInsert)],
  ['`create`, sequence, 16 clients, 100 scopes', UPSERT, 'orders', (db) => crowd(db, 100, upsertThenInsert)],
  [
    '`create`, sequence, 16 clients, 100 scopes',
    'table lock, then `max + 1`',
    'orders',
    (db) => crowd(db, 100, lockThenMax),
  ],
  ['For scale: insert, prepared once, 16 clients, 100 scopes', UPSERT, 'orders', crowdFloor],
  ['`create` in `db.transaction`, sequence', 'upsert then insert, in that transaction', 'orders', inTransaction],
  ['`createMany`, 10,000 rows, sequence', "Drizzle's bulk insert", 'orders', (db) => bulk(db, 'orders', 10_000)],
  ['`createMany`, 10,000 rows, slug with history', "Drizzle's bulk insert", 'posts', (db) => bulk(db, 'posts', 10_000)],
  ['`createMany`, 10 rows, slug with history', "Drizzle's bulk insert", 'posts', (db) => bulk(db, 'posts', 10, 50)],
  ['`update`, a rename, slug with history', 'update by key, built for each call', 'posts', renames],
]

export const writes = WRITES.map(([call, against, table, sides]) => ({
  call,
  against,
  async run(db, query) {
    const result = await compare(await sides(db))
    await checkTwins(query, table)
    return result
  },
}))
