// The locks that a plain statement would hold. Each test also runs on plain Drizzle, which sets the right result.
import { eq, sql } from 'drizzle-orm'
import { describe, expect, test } from 'vitest'
import { DRIVER, friendly, schema, stateOf, useDatabase, withFriendly } from '../support/app'
import { begin, waiting } from '../support/timeline'

const t = useDatabase()
const { tickets, cities } = schema
const ticket = (id, title = 'A') => ({ accountId: 1, eventId: `${id}`, title })

describe.each([
  ['plain Drizzle', (db) => db],
  ['the plugin', withFriendly],
])('%s', (_, wrap) => {
  const closeCity = () =>
    t.db
      .transaction(async (tx) => {
        await tx.execute(sql`set local lock_timeout = '300ms'`)
        await tx.update(cities).set({ name: 'closed' })
      })
      .then(() => 'closed while the write was under way', stateOf)

  test('a guard that locks another row holds until the update is written', async () => {
    await t.query("insert into cities (name) values ('open')")
    await friendly.tickets.create(t.db, ticket(1))
    const rival = await begin(t.db, (tx) => tx.select().from(tickets).for('update'))
    const isOpen = sql`exists (select from cities where name = 'open' for share)`
    const racing = await waiting(t, () => wrap(t.db).update(tickets).set({ title: 'B' }).where(isOpen).execute())
    const closing = await closeCity()
    await rival.end('commit')
    await racing.done
    expect([closing, await t.column('select title from tickets')]).toEqual(['55P03', ['B']])
  })

  // Drizzle's own insert of a select throws on the Data API.
  test.skipIf(DRIVER === 'data-api' && wrap !== withFriendly)(
    'a guard that locks another row holds until the selected rows are inserted',
    async () => {
      await t.query("insert into cities (name) values ('open')")
      const rival = await begin(t.db, (tx) => tx.insert(tickets).values(ticket(1)))
      const select = sql`select 5, 1, 'B', '1', null::text, null::integer, null::text from cities where name = 'open' for share`
      const racing = await waiting(t, () => wrap(t.db).insert(tickets).select(select).execute())
      const closing = await closeCity()
      await rival.end('rollback')
      await racing.done
      expect([closing, await t.column('select title from tickets')]).toEqual(['55P03', ['B']])
    },
  )

  const guardedUpsert = (db) =>
    wrap(db)
      .insert(tickets)
      .values(ticket(1, 'Mine'))
      .onConflictDoUpdate({ target: tickets.eventId, set: { title: 'Mine' }, setWhere: eq(tickets.title, 'Free') })
      .returning()

  test('a row that setWhere leaves out is locked all the same', async () => {
    await friendly.tickets.create(t.db, ticket(1, 'Busy'))
    const mine = await begin(t.db, guardedUpsert)
    const free = await t.column('select id from tickets for update skip locked')
    await mine.end('commit')
    expect(free).toEqual([])
  })

  test('at REPEATABLE READ, setWhere is not judged on a stale row', async () => {
    await friendly.tickets.create(t.db, ticket(1, 'Busy'))
    const work = t.db.transaction(
      async (tx) => {
        await tx.select().from(cities)
        await t.query("update tickets set title = 'Free'")
        return guardedUpsert(tx)
      },
      { isolationLevel: 'repeatable read' },
    )
    expect(await work.catch(stateOf)).toBe('40001')
  })
})
