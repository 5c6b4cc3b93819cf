import { backfill } from 'drizzle-friendly/runtime'
import { sql } from 'drizzle-orm'
import { drizzle } from 'drizzle-orm/pg-proxy'
import pg from 'pg'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { expectCode, friendly, pluck, range, sorted, useDatabase } from '../support/app'
import { neonOverHttp } from '../support/neon'

const t = useDatabase()
let pool
beforeAll(() => {
  pool = new pg.Pool({ connectionString: t.url, max: 8 })
})
afterAll(() => pool.end())

// Each statement goes to the real server on its own, and on any connection, as over HTTP.
const DRIVERS = {
  'pg-proxy': () =>
    drizzle(async (text, values, method) =>
      pool.query({ text, values, ...(method === 'all' && { rowMode: 'array' }) }),
    ),
  'neon-http': () => neonOverHttp().open(t.url),
}

const { tickets } = friendly
const ticket = { accountId: 1, title: 'A' }

describe.each(Object.keys(DRIVERS))('on %s', (driver) => {
  let db
  beforeAll(() => {
    db = DRIVERS[driver]()
  })

  test('creates, finders and plain updates work', async () => {
    await t.query("insert into tickets (account_id, title, slug) values (1, 'A', 'a--2')")
    expect(await tickets.create(db, ticket)).toMatchObject({ slug: 'a', number: 1 })
    const row = await tickets.create(db, ticket)
    expect(row).toMatchObject({ slug: 'a--3', number: 2 })
    expect(await tickets.resolve(db, 'a--3', { scope: ticket })).toMatchObject({ row })
    expect(await tickets.update(db, row.id, { eventId: 'e' })).toMatchObject({ eventId: 'e' })
    expect(await tickets.fields.number.next(db, ticket)).toMatchObject({ number: 3 })
    expect(await friendly.parts.createMany(db, [{ name: 'a' }, { name: 'b' }])).toHaveLength(2)
  })

  test('batches, renames, moves and the field helpers work', async () => {
    const rows = await tickets.createMany(
      db,
      range(3000).map(() => ticket),
    )
    expect(rows.at(-1)).toMatchObject({ slug: 'a--3000', number: 3000 })
    expect(await tickets.update(db, 1, { title: 'B' })).toMatchObject({ slug: 'b', number: 1 })
    expect(await tickets.update(db, 2, { accountId: 2 })).toMatchObject({ slug: 'a', number: 1 })
    expect(await tickets.resolve(db, 'a--2', { scope: ticket })).toMatchObject({ row: { id: 2 }, redirect: true })
    expect(await tickets.fields.slug.set(db, 3, 'B')).toMatchObject({ slug: 'b--2' })
    expect(await tickets.fields.slug.regenerate(db, 3)).toMatchObject({ slug: 'a--3' })
    const { id } = await friendly.quotes.create(db, { accountId: 1 })
    expect(await friendly.quotes.fields.number.assign(db, id)).toMatchObject({ number: 1 })
  })

  test('so do the creates that must look ahead, or give a number back', async () => {
    const options = { onConflictDoNothing: { target: 'eventId' } }
    expect(await tickets.create(db, { ...ticket, eventId: 'e' }, options)).toMatchObject({ number: 1 })
    expect(await tickets.create(db, { ...ticket, eventId: 'e' }, options)).toBeUndefined()
    expect(await tickets.create(db, ticket)).toMatchObject({ slug: 'a--2', number: 2 })
    expect(pluck(await friendly.seasons.createMany(db, [ticket, ticket]), 'slug')).toEqual(['1-a', '2-a'])
    expect(await friendly.films.create(db, { title: 'A', slugEs: 'b' })).toMatchObject({ slugEn: 'a', slugEs: 'b' })
    const mixed = await friendly.issues.createMany(db, [ticket, { ...ticket, number: 5 }, ticket])
    expect(pluck(mixed, 'number')).toEqual([1, 5, 6])
  })

  test('backfill works', async () => {
    await t.query("insert into tickets (account_id, title) select 1, 'A' from generate_series(1, 5)")
    expect(await backfill(db, friendly, { tables: ['tickets'], batchSize: 2 })).toMatchObject([{ changed: 5 }])
    expect(await t.column("select slug || ' ' || number from tickets where id = 5")).toEqual(['a--5 5'])
  })

  test('racing batches and renames leave no duplicate and no gap', async () => {
    await Promise.all(
      range(4).map(async () => {
        const [{ id }] = await tickets.createMany(db, [ticket, ticket])
        await tickets.update(db, id, { title: 'B' })
      }),
    )
    expect(sorted(await t.column('select number from tickets'))).toEqual(range(8))
    expect(await t.column('select count(*)::integer from tickets_slug_history')).toEqual([12])
  })

  test('what needs a transaction fails before it writes, and names the cause', async () => {
    const tooLarge = range(31_000).map((i) => ({ ...ticket, eventId: sql`${String(i)}` }))
    await expectCode(tickets.createMany(db, tooLarge), 'INVALID_CONFIG', /no transactions/)
    await expectCode(tickets.fields.number.configure(db, ticket, { next: 50 }), 'INVALID_CONFIG', /no transactions/)
    expect(await tickets.create(db, ticket)).toMatchObject({ id: 1, slug: 'a', number: 1 })
  })
})
