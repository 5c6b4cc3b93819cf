import { sql } from 'drizzle-orm'
import { describe, expect, test } from 'vitest'
import { expectCode, failure, friendly, stateOf, useDatabase } from '../support/app'
import { begin, waiting } from '../support/timeline'

const t = useDatabase()
const { orders, pages } = friendly
const order = (db, accountId = 1) => orders.create(db, { accountId })

describe.each([
  ['alone', (work) => () => work(t.db)],
  ['in a transaction', (work) => () => t.db.transaction(work)],
])('the second writer, %s,', (_, call) => {
  test.each([
    ['first', 'commit', 2],
    ['first', 'rollback', 1],
    ['later', 'commit', 3],
    ['later', 'rollback', 2],
  ])("waits for a counter's %s use, and after a %s gets %i", async (use, end, number) => {
    if (use === 'later') await order(t.db)
    const first = await begin(t.db, order)
    const second = await waiting(t, call(order))
    await first.end(end)
    expect(await second.done).toMatchObject([{ number }])
  })

  test.each([
    ['commit', 'a--2'],
    ['rollback', 'a'],
  ])('waits for a slug, and after a %s gets %s', async (end, slug) => {
    const first = await begin(t.db, (tx) => pages.create(tx, { title: 'A' }))
    const second = await waiting(
      t,
      call((db) => pages.create(db, { title: 'A' })),
    )
    await first.end(end)
    expect(await second.done).toMatchObject([{ slug }])
  })

  test.each([
    ['create', (db) => pages.create(db, { title: 'A' })],
    ['rename', (db) => pages.update(db, 1, { title: 'A' })],
  ])('cannot %s onto a slug that was taken and retired while it waited', async (_name, write) => {
    await pages.create(t.db, { title: 'Mine' })
    const first = await begin(t.db, (tx) => pages.create(tx, { title: 'A' }))
    const second = await waiting(t, call(write))
    await pages.update(first.tx, first.result.id, { title: 'B' })
    await first.end('commit')
    expect(await second.done).toMatchObject([{ slug: 'a--2' }])
    expect(await pages.find(t.db, 'a')).toMatchObject({ id: first.result.id })
    expect(await t.column('select count(*)::integer from pages where slug is not null')).toEqual([
      _name === 'create' ? 3 : 2,
    ])
  })

  test('steps over a row that plain SQL commits while it waits, and leaves no gap', async () => {
    const first = await begin(t.db, (tx) =>
      tx.execute(sql`insert into tickets (account_id, title, slug, number) values (1, 'A', 'a', 1)`),
    )
    const second = await waiting(
      t,
      call((db) => friendly.tickets.create(db, { accountId: 1, title: 'A' })),
    )
    await first.end('commit')
    expect(await second.done).toMatchObject([{ slug: 'a--2', number: 2 }])
  })

  test('is told when its chosen slug was taken meanwhile', async () => {
    const first = await begin(t.db, (tx) => pages.create(tx, { title: 'A' }))
    const second = await waiting(
      t,
      call((db) => pages.create(db, { slug: 'a' })),
    )
    await first.end('commit')
    await expectCode(second.done, 'SLUG_TAKEN')
  })
})

test('an open transaction in one scope does not block another scope, or a reader', async () => {
  const ticket = (db, accountId) => friendly.tickets.create(db, { accountId, title: 'Same' })
  const first = await begin(t.db, (tx) => ticket(tx, 1))
  await t.db.transaction(async (tx) => {
    await tx.execute(sql`set local lock_timeout = '1ms'`)
    expect(await ticket(tx, 2)).toMatchObject({ number: 1, slug: 'same' })
    expect(
      await friendly.tickets.createMany(
        tx,
        [3, 4].map((accountId) => ({ accountId, title: 'Same' })),
      ),
    ).toHaveLength(2)
    expect(await friendly.tickets.fields.number.peek(tx, { accountId: 1 })).toMatchObject({ number: 1 })
  })
  await first.end('commit')
})

test.each([
  ['created', (tx) => pages.create(tx, { title: 'A' })],
  ['renamed to', (tx) => pages.update(tx, 1, { title: 'A' })],
])('a transaction that has %s a title can use it again while a batch waits for it', async (_, write) => {
  await pages.create(t.db, { title: 'Mine' })
  const first = await begin(t.db, write)
  const batch = await waiting(t, () => pages.createMany(t.db, [{ title: 'A' }, { title: 'B' }]))
  await first.tx.execute(sql`set local lock_timeout = '1ms'`)
  expect(await pages.create(first.tx, { title: 'A' }).finally(() => first.end('commit'))).toMatchObject({
    slug: 'a--2',
  })
  expect(await batch.done).toMatchObject([[{ slug: 'a--3' }, { slug: 'b' }]])
})

test('two rows that are renamed at once never share a slug', async () => {
  await pages.createMany(t.db, [{ title: 'A' }, { title: 'B' }])
  const first = await begin(t.db, (tx) => pages.update(tx, 1, { title: 'C' }))
  const second = await waiting(t, () => pages.update(t.db, 2, { title: 'C' }))
  await first.end('commit')
  expect(await second.done).toMatchObject([{ slug: 'c--2' }])
})

test('configure cannot set a next number that a waiting commit then uses', async () => {
  const first = await begin(t.db, order)
  const second = await waiting(t, () => orders.fields.number.configure(t.db, { accountId: 1 }, { next: 1 }))
  await first.end('commit')
  await expectCode(second.done, 'NUMBER_TAKEN')
})

describe.each(['repeatable read', 'serializable'])('at %s', (isolationLevel) => {
  const page = (db) => pages.create(db, { title: 'A' })

  test.each([
    ['a number', order, order],
    ['a batch of numbers', order, (db) => orders.createMany(db, [{ accountId: 1 }, { accountId: 1 }])],
    ['a slug', page, page],
    ['a batch of slugs', page, (db) => pages.createMany(db, [{ title: 'A' }, { title: 'B' }])],
    ['a rename', page, (db) => pages.update(db, 1, { title: 'A' })],
  ])('a conflict over %s is SQLSTATE 40001, and the retry works', async (_, rival, write) => {
    await pages.create(t.db, { title: 'Mine' })
    const attempt = (between) =>
      t.db.transaction(
        async (tx) => {
          await tx.execute(sql`select 1`)
          await between?.(t.db)
          return write(tx)
        },
        { isolationLevel },
      )
    expect(stateOf(await failure(attempt(rival)))).toBe('40001')
    expect(await attempt()).toBeTruthy()
  })
})
