import { backfill } from 'drizzle-friendly/runtime'
import { sql } from 'drizzle-orm'
import { describe, expect, test } from 'vitest'
import { expectCode, friendly, pluck, range, schema, sorted, useDatabase } from '../support/app'
import { begin, waiting } from '../support/timeline'

const t = useDatabase()
const { tickets, orders } = friendly
const ticket = { accountId: 1, title: 'A' }

describe.each([
  ['alone', (work) => work(t.db)],
  ['in a transaction', (work) => t.db.transaction(work)],
])('%s', (_, within) => {
  test.each([
    ['a rename and a move', { title: 'B' }, { accountId: 2 }, { accountId: 2, title: 'B', slug: 'b', number: 1 }],
    ['a move and a rename', { accountId: 2 }, { title: 'B' }, { accountId: 2, title: 'B', slug: 'b', number: 1 }],
    ['a choice and a rename', { slug: 'a' }, { title: 'B' }, { title: 'B', slug: 'a' }],
    ['a rename and the old title', { title: 'B' }, { title: 'A' }, { title: 'A', slug: 'a' }],
    ['two moves to one scope', { accountId: 2 }, { accountId: 2 }, { accountId: 2, number: 1 }],
  ])("%s of one row lose neither's change", async (_name, first, second, expected) => {
    await tickets.create(t.db, ticket)
    const rival = await begin(t.db, (tx) => tickets.update(tx, 1, first))
    const racing = await waiting(t, () => within((db) => tickets.update(db, 1, second)))
    await rival.end('commit')
    expect(await racing.done).toMatchObject([expected])
    const { accountId, slug } = rival.result
    expect(await tickets.find(t.db, slug, { scope: { accountId } })).toMatchObject(expected)
    expect(await t.column('select last::integer from tickets_number_counters where last > 1')).toEqual([])
  })

  test('an update of a row that is deleted meanwhile gives undefined, and uses no number', async () => {
    await tickets.create(t.db, ticket)
    const rival = await begin(t.db, (tx) => tx.delete(schema.tickets))
    const racing = await waiting(t, () => within((db) => tickets.update(db, 1, { accountId: 2 })))
    await rival.end('commit')
    expect(await racing.done).toEqual([undefined])
    expect(await tickets.fields.number.peek(t.db, { accountId: 2 })).toMatchObject({ number: 1 })
  })

  test('sql values of racing updates each build on the last', async () => {
    await tickets.create(t.db, ticket)
    const title = sql`${schema.tickets.title} || 'x'`
    await Promise.all(range(12).map(() => within((db) => tickets.update(db, 1, { title }))))
    expect(await t.column('select slug from tickets')).toEqual([`a${'x'.repeat(12)}`])
    expect(await t.query('select from tickets_slug_history')).toHaveLength(13)
  })

  test('a row that others write without pause is still renamed', async () => {
    await tickets.create(t.db, ticket)
    let isBusy = true
    const writers = range(3).map(async () => {
      while (isBusy)
        await t.db.transaction(async (tx) => {
          await tx.execute(sql`update tickets set event_id = random()::text`)
          await tx.execute(sql`select 1 from pg_sleep(0.005)`)
        })
    })
    try {
      for (const title of ['b', 'c', 'd'])
        expect(await within((db) => tickets.update(db, 1, { title }))).toMatchObject({ slug: title })
    } finally {
      isBusy = false
      await Promise.all(writers)
    }
  })

  test('a slug that is made from a number shows the number that its row got', async () => {
    const rows = await Promise.all(range(16).map(() => within((db) => friendly.seasons.create(db, { title: 'A' }))))
    expect(sorted(pluck(rows, 'number'))).toEqual(range(16))
    for (const { slug, number } of rows) expect(slug).toBe(`${number}-a`)
  })

  test("a batch with numbers of its own counts from where a rival's leaves the counter", async () => {
    const rival = await begin(t.db, (tx) => tickets.fields.number.reserve(tx, ticket, 2))
    const racing = await waiting(t, () =>
      within((db) => tickets.createMany(db, [ticket, { ...ticket, number: 9 }, ticket])),
    )
    await rival.end('commit')
    expect(pluck((await racing.done)[0], 'number')).toEqual([3, 9, 10])
  })

  test("a passed number cannot take one that became a moved row's link meanwhile", async () => {
    const rival = await begin(t.db, async (tx) =>
      orders.update(tx, (await orders.create(tx, ticket)).id, { accountId: 2 }),
    )
    const racing = await waiting(t, () => within((db) => orders.create(db, { ...ticket, number: 1 })))
    await rival.end('commit')
    await expectCode(racing.done, 'NUMBER_TAKEN')
  })

  test.each([
    ['a helper', (tx) => friendly.pulls.create(tx, { accountId: 1, number: 1 })],
    ['the trigger', (tx) => tx.execute(sql`insert into pulls (account_id, number) values (1, 1)`)],
  ])('nor one that %s gave to a row of another table meanwhile', async (_who, write) => {
    await friendly.issues.fields.number.next(t.db, ticket)
    const rival = await begin(t.db, write)
    const racing = await waiting(t, () => within((db) => friendly.issues.create(db, { accountId: 1, number: 1 })))
    await rival.end('commit')
    await expectCode(racing.done, 'NUMBER_TAKEN')
  })
})

test('a create in a transaction that fails over its slug puts back the counter that its own number moved', async () => {
  await tickets.create(t.db, ticket)
  await t.db.transaction(async (tx) => {
    await expectCode(tickets.create(tx, { ...ticket, slug: 'a', number: 50 }), 'SLUG_TAKEN')
    expect(await tickets.create(tx, ticket)).toMatchObject({ number: 2 })
  })
})

test('a create in a transaction that fails gives back its suffix', async () => {
  await tickets.create(t.db, ticket)
  await t.db.transaction(async (tx) => {
    await expectCode(tickets.create(tx, { ...ticket, number: 1 }), 'NUMBER_TAKEN')
    expect(await tickets.create(tx, ticket)).toMatchObject({ slug: 'a--2' })
  })
})

test('backfill fills the rest of a batch in which a rival has filled a row', async () => {
  await t.query("insert into pages (title) values ('A'), ('B')")
  const rival = await begin(t.db, (tx) => friendly.pages.fields.slug.set(tx, 2, 'Mine'))
  let writes = 0
  // The rival commits just as the first write is sent.
  const db = t.open({
    logger: { logQuery: (text) => /skip locked/.test(text) && writes++ === 0 && rival.end('commit') },
  })
  await backfill(db, friendly, { tables: ['pages'] })
  expect(await t.column('select slug from pages order by id')).toEqual(['a', 'mine'])
})
