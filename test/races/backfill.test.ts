import { backfill } from 'drizzle-friendly/runtime'
import { sql } from 'drizzle-orm'
import { expect, test } from 'vitest'
import { friendly, range, useDatabase } from '../support/app'
import { begin, deadlocksDuring, waiting, watching } from '../support/timeline'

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

test('a row that moves behind the place of an ordered backfill is filled all the same', async () => {
  await t.query("insert into tickets (account_id, title) values (1, 'b'), (1, 'c'), (1, 'd')")
  let hasMoved = false
  const moving = async (text, send) => {
    const rows = await send()
    if (!hasMoved && text.includes('order by') && text.includes('> (')) {
      hasMoved = true
      await t.query("update tickets set title = 'a' where title = 'd'")
    }
    return rows
  }
  const options = { tables: ['tickets'], orderBy: 'title', batchSize: 1 }
  expect(await backfill(watching(t.db, moving), friendly, options)).toMatchObject([{ total: 3, seen: 3, changed: 3 }])
  expect(await t.column('select title || number from tickets order by number')).toEqual(['b1', 'c2', 'a3'])
})
