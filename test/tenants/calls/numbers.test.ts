import { expect, test } from 'vitest'
import { expectCode, failure, friendly, inAccount, pluck, rolledBack, useTenants } from '../../support/tenants'

const t = useTenants()
const { orders, tickets, invoices, bills, issues, pulls } = friendly
const [one, two] = [{ accountId: 1 }, { accountId: 2 }]
const issuedAt = new Date('2026-03-01T12:00:00Z')

test('each tenant counts from 1, and neither a rollback nor a failure leaves a gap', async () => {
  await tickets.create(t.db, { ...one, ref: 'a' })
  await rolledBack(t.db, (tx) => tickets.create(tx, one))
  await failure(tickets.create(t.db, { ...one, ref: 'a' }))
  expect(await tickets.create(t.db, { ...one, ref: 'a' }, { onConflictDoNothing: {} })).toBeUndefined()
  expect(pluck(await tickets.createMany(t.db, [two, one, two]), 'number')).toEqual([1, 2, 2])
})

test('a counter goes past numbers that were passed, or written around the helpers', async () => {
  await t.query('insert into orders (account_id, number) values (1, 5), (2, 50)')
  expect(pluck(await orders.createMany(t.db, [one, { ...one, number: 9 }, one]), 'number')).toEqual([6, 9, 10])
  await expectCode(orders.create(t.db, { ...one, number: 9 }), 'NUMBER_TAKEN')
  await t.db.transaction(async (tx) => {
    await expectCode(orders.create(tx, { ...one, number: 9 }), 'NUMBER_TAKEN')
    expect(await orders.create(tx, one)).toMatchObject({ number: 11 })
  })
})

test('a create that is skipped in a transaction puts its counter back', async () => {
  await tickets.create(t.db, { ...one, title: 'A' })
  await t.db.transaction(async (tx) => {
    await expectCode(tickets.create(tx, { ...one, number: 40, slug: 'a' }), 'SLUG_TAKEN')
    expect(await tickets.create(tx, one)).toMatchObject({ number: 2 })
  })
})

test('numbers can be looked at, reserved, and put on a row later', async () => {
  const { number } = invoices.fields
  const scope = { ...one, issuedAt }
  expect(await number.peek(t.db, scope)).toEqual({ number: 1, label: 'INV-2026-0001' })
  expect(pluck(await number.reserve(t.db, scope, 3), 'number')).toEqual([1, 2, 3])
  const row = await t.db.transaction((tx) => invoices.create(tx, { ...scope, number: 2 }))
  expect(await invoices.resolve(t.db, 'inv-2026-0002', inAccount())).toMatchObject({ row, redirect: true })
  await expectCode(invoices.create(t.db, { ...scope, number: 2 }), 'NUMBER_TAKEN')
  expect(await number.next(t.db, { ...two, issuedAt })).toMatchObject({ number: 1 })
  expect(await number.gaps(t.db, scope)).toMatchObject([{ fromLabel: 'INV-2026-0001' }, { fromLabel: 'INV-2026-0003' }])
})

test('a tenant has its own prefix, format and start, and can rewind', async () => {
  const { number } = invoices.fields
  const scope = { ...one, issuedAt }
  await invoices.create(t.db, scope)
  await number.configure(t.db, scope, { prefix: "O'", format: '{prefix}{YY}/{n}', next: 100 })
  const rows = await invoices.createMany(t.db, [scope, { ...two, issuedAt }])
  expect(pluck(rows, 'numberLabel')).toEqual(["O'26/100", 'INV-2026-0001'])
  expect(await number.gaps(t.db, scope)).toMatchObject([{ from: 2, to: 99, reason: 'jump', toLabel: "O'26/99" }])
  await expectCode(number.configure(t.db, scope, { next: 2, rewind: true }), 'NUMBER_TAKEN')
  await t.query('delete from invoices where account_id = 1 and number = 100')
  await number.configure(t.db, scope, { next: 2, rewind: true })
  expect(await invoices.create(t.db, scope)).toMatchObject({ numberLabel: "O'26/2" })
})

test('a corrected number keeps its old link', async () => {
  const row = await invoices.create(t.db, { ...one, issuedAt })
  expect(await invoices.update(t.db, row, { number: 7 })).toMatchObject({ numberLabel: 'INV-2026-0007' })
  expect(await invoices.resolve(t.db, 'INV-2026-0001', inAccount())).toMatchObject({ param: 'INV-2026-0007' })
  await expectCode(invoices.create(t.db, { ...one, issuedAt, number: 1 }), 'NUMBER_TAKEN')
})

test('adopted labels are passed, and name their own tenant', async () => {
  await t.query(
    "insert into bills (account_id, issued_on, no) values (1, '2026-01-05', 'B1-26-41'), (2, '2026-01-05', 'B2-26-7')",
  )
  const dated = { ...one, issuedOn: '2026-02-01' }
  const rows = await bills.createMany(t.db, [dated, { ...dated, no: 'B1-26-50' }, { ...dated, no: 'one-off' }, dated])
  expect(pluck(rows, 'no')).toEqual(['B1-26-42', 'B1-26-50', 'one-off', 'B1-26-51'])
  await expectCode(bills.create(t.db, { ...dated, number: 41 }), 'NUMBER_TAKEN')
  expect(await bills.find(t.db, 'B2-26-7', { scope: 'fromParam' })).toMatchObject(two)
  expect(await bills.findMany(t.db, ['B2-26-7', 'B1-26-50'], { scope: 'fromParam' })).toMatchObject([two, one])
})

test('two tables share a series, and a slug is made from its number', async () => {
  await pulls.create(t.db, one)
  expect(await issues.create(t.db, { ...one, title: 'Bug' })).toMatchObject({ number: 2, slug: '2-bug' })
  await expectCode(pulls.create(t.db, { ...one, number: 2 }), 'NUMBER_TAKEN')
  expect(pluck(await pulls.createMany(t.db, [one, two]), 'number')).toEqual([3, 1])
})
