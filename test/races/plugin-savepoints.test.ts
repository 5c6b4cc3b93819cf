// Our savepoints must not show. Each test also runs on plain Drizzle, which sets the right result.
import { eq, sql } from 'drizzle-orm'
import { drizzle as overPg } from 'drizzle-orm/node-postgres'
import pg from 'pg'
import { describe, expect, onTestFinished, test } from 'vitest'
import { DRIVER, failure, friendly, Rollback, range, schema, useDatabase, withFriendly } from '../support/app'

const t = useDatabase()
const { tickets, posts, cities } = schema
const rename = (db) => db.update(tickets).set({ title: 'B' }).where(eq(tickets.id, 1))

/** Plain SQL takes the next suffix, so that `rename` collides once and rolls back to its savepoint. */
async function prepareCollision() {
  await friendly.tickets.create(t.db, { accountId: 1, title: 'A' })
  await t.query("insert into tickets (account_id, title, slug) values (1, 'B', 'b'), (1, 'B', 'b--2')")
}

describe.each([
  ['plain Drizzle', (db) => db],
  ['the plugin', withFriendly],
])('%s', (_, wrap) => {
  test('updates in a transaction do not pile up locks', async () => {
    await friendly.posts.create(t.db, { blogId: 1, title: 'A' })
    const held = await wrap(t.db).transaction(async (tx) => {
      for (const i of range(100)) await tx.update(posts).set({ title: `T ${i}` })
      const locks = sql`pg_locks where pid = pg_backend_pid() and locktype = 'transactionid'`
      return (await tx.select({ count: sql`count(*)::integer` }).from(locks))[0].count
    })
    expect(held).toBeLessThan(5)
  })

  // The Data API refuses a statement while another runs in its transaction, and only the plugin has them take turns.
  const together = test.skipIf(DRIVER === 'data-api' && wrap !== withFriendly)

  together('a nested transaction beside a retried write is kept', async () => {
    await prepareCollision()
    await wrap(t.db).transaction((tx) =>
      Promise.all([
        rename(tx).execute(),
        tx.transaction(async (inner) => {
          await inner.insert(cities).values({ name: 'Kept' })
        }),
      ]),
    )
    expect(await t.column('select name from cities')).toEqual(['Kept'])
  })

  test('a nested rollback undoes all, after a write on the outer tx', async () => {
    await prepareCollision()
    await wrap(t.db).transaction(async (tx) => {
      const nested = tx.transaction(async (inner) => {
        await inner.insert(cities).values({ name: 'Undone' })
        await rename(tx)
        throw new Rollback()
      })
      expect(await failure(nested)).toBeInstanceOf(Rollback)
    })
    expect(await t.column('select name from cities')).toEqual([])
  })

  together('a nested transaction that was started first is kept too', async () => {
    await prepareCollision()
    const addCities = async (inner) => {
      for (const name of ['a', 'b', 'c']) await inner.insert(cities).values({ name })
    }
    await wrap(t.db).transaction((tx) => Promise.all([tx.transaction(addCities), rename(tx)]))
    expect(await t.column('select name from cities order by id')).toEqual(['a', 'b', 'c'])
  })

  test.runIf(DRIVER === 'pg')(
    "on a pg.Client with the caller's own begin, a plain write beside a retried one is kept",
    async () => {
      await prepareCollision()
      const client = new pg.Client({ connectionString: t.url })
      await client.connect()
      onTestFinished(() => client.end())
      const db = wrap(overPg({ client }))
      await db.execute(sql`begin`)
      const twoCities = async () => {
        for (const name of ['One', 'Two']) await db.insert(cities).values({ name })
      }
      await Promise.all([rename(db), twoCities()])
      await db.execute(sql`commit`)
      expect(await t.column('select name from cities order by id')).toEqual(['One', 'Two'])
    },
  )
})
