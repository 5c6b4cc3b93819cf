// Drizzle's own queries on a wrapped db, against the same on a table with no field. Each commit is flushed.
import { join } from 'node:path'
import { eq, sql } from 'drizzle-orm'
import { drizzle } from 'drizzle-orm/mysql2'
import { createPool } from 'mysql2/promise'
import { createDatabase } from '../mysql/support/admin'
import { startServer } from '../mysql/support/server'
import { pushFixture, TEST_ROOT } from '../support/commands'
import { calls, compare, isPicked, printRow, printTable, shownRatio } from './measure'

function comparisons(db, { posts, plainPosts, orders, plainOrders, byHand }) {
  let made = 0
  const row = () => ({ accountId: 1, title: `A title of some words ${++made}` })
  const withSlug = () => ({ ...row(), slug: `a-title-of-some-words-${made}` })
  const rows = (make) => Array.from({ length: 10_000 }, make)
  const counted = () =>
    db.transaction(async (tx) => {
      await tx
        .insert(byHand)
        .values({ accountId: 1, last: 1 })
        .onDuplicateKeyUpdate({ set: { last: sql`last + 1` } })
      const [{ last }] = await tx.select().from(byHand).where(eq(byHand.accountId, 1))
      await tx.insert(plainOrders).values({ ...row(), number: last })
    })
  const numbered = () => db.insert(orders).values(row())
  const rename = (table, values) => () =>
    db
      .update(table)
      .set(values())
      .where(eq(table.id, 1 + (made % 1000)))
  return [
    [
      '10,000 rows with a slug',
      1,
      1,
      () => db.insert(posts).values(rows(row)),
      () => db.insert(plainPosts).values(rows(withSlug)),
    ],
    [
      'An insert with a slug',
      200,
      1,
      () => db.insert(posts).values(row()),
      () => db.insert(plainPosts).values(withSlug()),
    ],
    ['A rename', 200, 1, rename(posts, row), rename(plainPosts, withSlug)],
    ['A number, against a counter by hand', 200, 1, numbered, counted],
    ['The same with 16 clients', 192, 16, numbered, counted],
  ]
}

export async function mysql() {
  const server = await startServer({ isDurable: true })
  const { url } = await createDatabase(server.url)
  const client = createPool({ uri: url, connectionLimit: 16 })
  try {
    await pushFixture('mysql', url)
    const [{ withFriendly }, schema] = await Promise.all(
      ['friendly/index.ts', 'schema.ts'].map((path) => import(join(TEST_ROOT, 'fixtures/mysql', path))),
    )
    printTable('MySQL', 'Call', 'Ours', 'Theirs', 'Ratio (quartiles)')
    for (const [name, units, clients, ...sides] of comparisons(withFriendly(drizzle({ client })), schema)) {
      if (!isPicked(name)) continue
      const [ours, theirs] = sides.map((call) => calls(units, call, clients))
      const result = await compare({
        ours,
        theirs,
        units,
        released: false,
        ...(units === 1 && { rounds: 5, warmUp: 1 }),
      })
      printRow(
        name,
        ...[result.ours, result.theirs].map((time) => `${time.toFixed(time < 10 ? 2 : 0)} ms`),
        shownRatio(result),
      )
    }
  } finally {
    await client.end()
    await server.stop()
  }
}
