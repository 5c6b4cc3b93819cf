import { expect, test } from 'vitest'
import { expectCode, friendly, useDatabase } from '../support/app'

const t = useDatabase()
const { orders, invoices, quotes, daily, filings, tickets } = friendly
const scope = { accountId: 1 }
const labels = (table) => t.column(`select number_label from ${table} order by id`)
const discard = { discard: true }

test("a scope's labels are written by today's settings, the old ones redirect, and a repeat does nothing", async () => {
  const { configure, relabel } = orders.fields.number
  await orders.createMany(t.db, [scope, { ...scope, number: 7, numberLabel: 'A/7' }, { accountId: 2 }])
  await configure(t.db, scope, { prefix: 'O-', pad: 3 })
  await orders.create(t.db, scope)
  expect([await relabel(t.db, scope), await relabel(t.db, scope)]).toEqual([2, 0])
  expect(await labels('orders')).toEqual(['O-001', 'O-007', '1', 'O-008'])
  expect(await orders.resolve(t.db, 'A/7', { scope })).toMatchObject({ param: 'O-007', redirect: true })

  await configure(t.db, scope, { prefix: null, pad: null })
  await relabel(t.db, scope)
  for (const param of ['1', 'O-001']) expect((await orders.resolve(t.db, param, { scope })).param).toBe('1')
  expect((await orders.create(t.db, scope)).numberLabel).toBe('9')
})

test("a label shows its number's period, whatever has become of the date", async () => {
  const { id } = await invoices.create(t.db, { ...scope, issuedAt: new Date('2024-06-01') })
  await invoices.update(t.db, id, { issuedAt: new Date('2025-06-01') })
  await invoices.fields.number.configure(t.db, scope, { prefix: 'NZ/' })
  await invoices.fields.number.relabel(t.db, scope, discard)
  expect(await labels('invoices')).toEqual(['NZ/INV-2024-0001'])
})

test("it follows the format's columns, and numbers no draft", async () => {
  const { id, numberLabel } = await daily.create(t.db, { ...scope, branch: 'OLD', issuedAt: new Date('2024-06-01') })
  await daily.update(t.db, id, { branch: 'NEW' })
  await daily.fields.number.relabel(t.db, scope, discard)
  expect(await labels('daily')).toEqual([numberLabel.replace('OLD', 'NEW')])
  const draft = await quotes.create(t.db, scope)
  expect(await quotes.fields.number.relabel(t.db, scope, discard)).toBe(0)
  expect(await quotes.find(t.db, draft.id, { scope })).toEqual(draft)
})

test("a label that is another row's old link stops all of it", async () => {
  const { configure, relabel } = orders.fields.number
  const [, moved] = await orders.createMany(t.db, [scope, { ...scope, number: 2, numberLabel: 'X1' }, scope])
  await orders.update(t.db, moved.id, { accountId: 2 })
  await configure(t.db, scope, { prefix: 'X' })
  await expectCode(relabel(t.db, scope), 'NUMBER_TAKEN', /X1/)
  expect(await labels('orders')).toEqual(['1', '1', '3'])
})

test('it needs labels that may change, and history or discard', async () => {
  await expectCode(invoices.fields.number.relabel(t.db, scope), 'INVALID_VALUE', /history: true.*discard: true/)
  await expectCode(filings.fields.number.relabel(t.db, scope, discard), 'INVALID_VALUE', /immutable/)
  await expectCode(tickets.fields.number.relabel(t.db, scope, discard), 'INVALID_VALUE', /no labels/)
  await expectCode(orders.fields.number.relabel(t.db, {}), 'SCOPE_REQUIRED')
})

test('release forgets the old link of a mistyped number, which lets the counter go back', async () => {
  const { configure, release } = orders.fields.number
  const { id } = await orders.create(t.db, { ...scope, number: 2000 })
  await orders.update(t.db, id, { number: 2 })
  const rewind = () => configure(t.db, scope, { next: 3, rewind: true })
  await expectCode(rewind(), 'NUMBER_TAKEN')
  for (const [where, link] of [
    [scope, '2'],
    [{ accountId: 2 }, '2000'],
    [scope, '\0'],
  ])
    expect(await release(t.db, where, link)).toBe(false)
  expect(await release(t.db, scope, '2000')).toBe(true)
  await rewind()
  expect((await orders.create(t.db, scope)).number).toBe(3)
})
