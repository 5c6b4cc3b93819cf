import { eq } from 'drizzle-orm'
import { describe, expect, test } from 'vitest'
import { expectCode, friendly, pluck, rolledBack, schema, useDatabase } from '../support/app'
import { waysToInsert } from '../support/inserts'

const t = useDatabase()
const { orders } = friendly
const account = { accountId: 1 }
const order = (more = {}, db = t.db) => orders.create(db, { ...account, ...more })

describe.each(waysToInsert(t))('%s', (_, insert) => {
  const numbers = async (table, rows, key = 'number') =>
    pluck(
      await insert(
        table,
        rows.map((row) => ({ ...account, ...row })),
      ),
      key,
    )

  test('counts in each scope, or in the whole table', async () => {
    expect(await numbers('orders', [{}, { accountId: 2 }, {}])).toEqual([1, 1, 2])
    expect(await numbers('entries', [{}, {}])).toEqual([1, 2])
  })

  test('startAt, step and skip', async () => {
    expect(await numbers('stepped', [{}, { test: true }, {}, { accountId: 7 }])).toEqual([1000, null, 1010, 7000])
  })

  test('several sequences, with a scope of several columns and NULL', async () => {
    const rows = await insert(
      'twofold',
      ['a', null, 'a', undefined, ''].map((region) => ({ ...account, region })),
    )
    expect(pluck(rows, 'local')).toEqual([100, 100, 101, 101, 100])
    expect(pluck(rows, 'overall')).toEqual([1, 2, 3, 4, 5])
  })

  test('bigint', async () => {
    expect(await numbers('huge', [{}, {}])).toEqual([5_000_000_000, 5_000_000_001])
  })

  test('a number in the values is kept, and moves the counter past it', async () => {
    expect(await numbers('orders', [{}, { number: 10 }, {}, { number: 5 }, {}], 'numberLabel')).toEqual([
      '1',
      '10',
      '11',
      '5',
      '12',
    ])
    await expectCode(numbers('orders', [{ number: 10 }, {}]), 'NUMBER_TAKEN', /10/)
    expect(await numbers('orders', [{}, {}])).toEqual([13, 14])
  })

  test.each([1.5, -1, 2 ** 31, 2 ** 53, Number.NaN, '7'])('the number %s is refused', async (number) => {
    await expectCode(numbers('orders', [{ number }, {}]), 'INVALID_VALUE', /whole number/)
  })

  test('a counter starts above, and catches up with, rows written around the helpers', async () => {
    await t.query('insert into orders (account_id, number) values (1, 41)')
    expect(await numbers('orders', [{}, {}])).toEqual([42, 43])
    await t.query('insert into orders (account_id, number) values (1, 44), (1, 45)')
    expect(await numbers('orders', [{}, {}])).toEqual([46, 47])
  })

  test('deleting the last row does not reissue its number', async () => {
    await numbers('orders', [{}, {}])
    await t.db.delete(schema.orders).where(eq(schema.orders.number, 2))
    expect(await numbers('orders', [{}, {}])).toEqual([3, 4])
  })

  test('tables with one counter share a series', async () => {
    expect(
      [await numbers('issues', [{}, {}]), await numbers('pulls', [{}, {}]), await numbers('issues', [{}, {}])].flat(),
    ).toEqual([1, 2, 3, 4, 5, 6])
    await expectCode(numbers('issues', [{ number: 3 }, {}]), 'NUMBER_TAKEN')
  })

  test.each([
    ['orders', 2 ** 31 - 1],
    ['huge', Number.MAX_SAFE_INTEGER],
  ])('%s at its limit gives EXHAUSTED', async (table, limit) => {
    expect(await numbers(table, [{ number: limit - 1 }, {}])).toEqual([limit - 1, limit])
    await expectCode(numbers(table, [{}, {}]), 'EXHAUSTED', new RegExp(String(limit)))
  })
})

describe('configure', () => {
  const { configure, peek } = orders.fields.number

  test('gives an account its own prefix, next number and padding', async () => {
    const accountId = 1039
    await configure(t.db, { accountId }, { prefix: 'INV', next: 2005 })
    expect(await order({ accountId })).toMatchObject({ number: 2005, numberLabel: 'INV2005' })
    await configure(t.db, { accountId }, { pad: 6 })
    expect(await order({ accountId })).toMatchObject({ numberLabel: 'INV002006' })
    expect(await order()).toMatchObject({ numberLabel: '1' })
    expect(await orders.find(t.db, 'INV2005', { scope: { accountId } })).toMatchObject({ number: 2005 })
  })

  test('a prefix stays text', async () => {
    const prefix = `'"{n}\\$1 %s;--`
    await configure(t.db, account, { prefix })
    expect(await order()).toMatchObject({ numberLabel: `${prefix}1` })
  })

  test('refuses a next that would reissue a number, even of a deleted row', async () => {
    await orders.createMany(t.db, [account, account, account])
    await t.db.delete(schema.orders)
    await expectCode(configure(t.db, account, { next: 3, prefix: 'X' }), 'NUMBER_TAKEN', /4 or more/)
    await configure(t.db, account, { next: 4000 })
    await configure(t.db, account, { next: 40 })
    expect(await peek(t.db, account)).toEqual({ number: 40, label: '40' })
  })

  test('refuses bad settings', async () => {
    for (const settings of [
      { next: 1.5 },
      { next: 2 ** 60 },
      { pad: -1 },
      { prefix: 3 },
      { prefix: '\0' },
      { start: 1 },
    ]) {
      await expectCode(configure(t.db, account, settings), 'INVALID_VALUE')
    }
    await expectCode(configure(t.db, {}, { next: 1 }), 'SCOPE_REQUIRED')
  })
})

test('peek holds nothing, and next and reserve belong to the transaction', async () => {
  const { peek, next, reserve } = orders.fields.number
  expect([await peek(t.db, account), await peek(t.db, account)]).toEqual([
    { number: 1, label: '1' },
    { number: 1, label: '1' },
  ])
  await rolledBack(t.db, (tx) => reserve(tx, account, 5))
  const reserved = await t.db.transaction(async (tx) => [await next(tx, account), ...(await reserve(tx, account, 3))])
  expect(pluck(reserved, 'number')).toEqual([1, 2, 3, 4])
  expect(await order()).toMatchObject({ number: 5 })
  expect(await order({ number: 2 })).toMatchObject({ numberLabel: '2' })
  expect(await friendly.entries.fields.number.next(t.db)).toEqual({ number: 1, label: '1' })
  await expectCode(reserve(t.db, account, 1.5), 'INVALID_VALUE')
})

test('a draft is numbered once, when it is finalised', async () => {
  const { quotes } = friendly
  const issuedAt = new Date('2026-05-05')
  const [first, second] = await quotes.createMany(t.db, [account, { ...account, issuedAt }])
  expect(second).toMatchObject({ number: null, numberLabel: null, numberPeriod: null })
  expect(await quotes.update(t.db, first.id, { accountId: 2 })).toMatchObject({ number: null })
  const assigned = await quotes.fields.number.assign(t.db, second.id)
  expect(assigned).toMatchObject({ number: 1, numberLabel: 'Q-2026-001', numberPeriod: '2026' })
  expect(await quotes.fields.number.assign(t.db, second.id)).toEqual(assigned)
  expect([quotes.toParam(first), quotes.toParam(assigned)]).toEqual(['1', 'Q-2026-001'])
})

test('a skipped row is numbered once it stops being skipped', async () => {
  const { id } = await friendly.stepped.create(t.db, { ...account, test: true })
  expect(await friendly.stepped.update(t.db, id, { test: false })).toMatchObject({ number: 1000 })
  expect(await friendly.stepped.update(t.db, id, { test: true })).toMatchObject({ number: 1000 })
})

test('a move renumbers, and with history the old key resolves', async () => {
  await orders.createMany(t.db, [{ accountId: 2 }, { accountId: 2 }])
  const { id } = await order()
  const moved = await orders.update(t.db, id, { accountId: 2 })
  expect(moved).toMatchObject({ number: 3, numberLabel: '3' })
  expect(await orders.resolve(t.db, '1', { scope: account })).toEqual({
    row: moved,
    param: '3',
    via: 'history',
    redirect: true,
  })
  expect(await order()).toMatchObject({ number: 2 })
})

test('an update keeps an issued number, even when the row is passed back whole', async () => {
  const row = await order()
  expect(await orders.update(t.db, row.id, { ...row, eventId: 'e' })).toEqual({ ...row, eventId: 'e' })
  await expectCode(orders.update(t.db, row.id, { number: null }), 'INVALID_VALUE', /cannot be taken back/)
})

test.each([
  ['a target', { target: schema.orders.eventId }],
  ['no target', {}],
])('a repeated webhook under onConflictDoNothing with %s uses one number', async (_, onConflictDoNothing) => {
  const deliver = (db) => orders.create(db, { ...account, eventId: 'evt' }, { onConflictDoNothing })
  expect(await deliver(t.db)).toMatchObject({ number: 1 })
  expect(await deliver(t.db)).toBeUndefined()
  await t.db.transaction(async (tx) => {
    expect(await deliver(tx)).toBeUndefined()
    expect(await order({}, tx)).toMatchObject({ number: 2 })
  })
})

test('a number that was passed within a jump is never reissued', async () => {
  const { configure } = friendly.entries.fields.number
  for (const [number, insert] of [
    [2, 'create'],
    [200, 'createMany'],
  ]) {
    await configure(t.db, {}, { next: number * 50 })
    await friendly.entries[insert](t.db, insert === 'create' ? { number } : [{ number }, { number: 3 }])
    await t.db.delete(schema.entries)
    await expectCode(configure(t.db, {}, { next: number }), 'NUMBER_TAKEN')
  }
})

test("a passed number cannot take a moved row's old link, but the row itself can", async () => {
  const { id } = await order()
  await orders.update(t.db, id, { accountId: 2 })
  await expectCode(order({ number: 1 }), 'NUMBER_TAKEN')
  await orders.update(t.db, id, account)
  expect(await orders.update(t.db, id, { number: 1 })).toMatchObject({ number: 1 })
})

test("a label that another row has is NUMBER_TAKEN, and leaves the caller's transaction usable", async () => {
  await orders.fields.number.configure(t.db, account, { prefix: 'A1' })
  await order()
  await orders.fields.number.configure(t.db, account, { prefix: 'A', next: 11 })
  await expectCode(orders.create(t.db, account, { onConflictDoNothing: {} }), 'NUMBER_TAKEN', /label/)
  await t.db.transaction(async (tx) => {
    await expectCode(order({}, tx), 'NUMBER_TAKEN', /label/)
    expect(await orders.fields.number.peek(tx, account)).toMatchObject({ number: 11 })
  })
})
