import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import pg from 'pg'
import { from as copyFrom } from 'pg-copy-streams'
import { expect, test } from 'vitest'
import { friendly, range, schema, useDatabase } from '../support/app'

const t = useDatabase()

test('helpers, plain inserts and COPY at the same time give one unbroken series', async () => {
  const values = { accountId: 1, issuedAt: new Date('2026-06-01') }
  const client = new pg.Client(t.url)
  await client.connect()
  const writers = [
    () => friendly.receipts.create(t.db, values),
    () => t.db.transaction((tx) => friendly.receipts.createMany(tx, [values, values])),
    () => t.db.insert(schema.receipts).values([values, values, values]),
    () =>
      pipeline(
        Readable.from(['1\t2026-06-01\n'.repeat(4)]),
        client.query(copyFrom('copy receipts (account_id, issued_at) from stdin')),
      ),
  ]
  await Promise.all(
    writers.map(async (write) => {
      for (const _ of range(25)) await write()
    }),
  )
  await client.end()
  expect(await t.column('select number_label from receipts order by number')).toEqual(
    range(250).map((n) => `R'2026-${String(n).padStart(3, '0')}`),
  )
})

test('our tables can be published for logical replication', async () => {
  await t.query('create publication everything for all tables')
  try {
    const diner = { name: 'Diner', cityId: null }
    for (const _ of range(3)) await friendly.restaurants.create(t.db, diner)
    for (const _ of range(2)) await friendly.twofold.create(t.db, { accountId: 1 })
    expect(await friendly.restaurants.update(t.db, 1, { name: 'Cafe' })).toMatchObject({ slug: 'cafe' })
  } finally {
    await t.query('drop publication everything')
  }
})
