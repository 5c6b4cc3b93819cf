import { backfill } from 'drizzle-friendly/runtime'
import { sql } from 'drizzle-orm'
import { expect, test } from 'vitest'
import { friendly, range, useDatabase } from '../support/app'
import { begin, deadlocksDuring, waiting } from '../support/timeline'

const t = useDatabase()

test('a backfill gives way to a transaction that holds its counter and wants one of its rows', async () => {
  await t.query("insert into tickets (account_id, title) select 1, 'A' from generate_series(1, 5)")
  const deadlocks = await deadlocksDuring(t.db, async (db) => {
    const app = await begin(db, (tx) => friendly.tickets.fields.number.next(tx, { accountId: 1 }))
    const filling = await waiting(t, () => backfill(db, friendly, { tables: ['tickets'] }))
    await app.tx.execute(sql`update tickets set number = 1 where id = 5`)
    await app.end('commit')
    await filling.done
  })
  expect([deadlocks, await t.column('select number from tickets order by number')]).toEqual([0, range(5)])
})
