import { expect, test } from 'vitest'
import { expectCode, friendly, useDatabase } from '../support/app'

const t = useDatabase()
const { tasks, invoices } = friendly
const fromParam = { scope: 'fromParam' }
const make = (...projects) =>
  tasks.createMany(
    t.db,
    projects.map((project) => ({ project })),
  )

test('a ticket is found by its key alone, in one statement', async () => {
  const [, web, , dashed] = await make('WEB', 'WEB', 'OPS', 'WEB-2', "O'B 1")
  expect(await t.statements(async () => expect(await tasks.find(t.db, 'WEB-2', fromParam)).toEqual(web))).toHaveLength(
    1,
  )
  expect(await tasks.resolve(t.db, 'WEB-2-1', fromParam)).toMatchObject({ row: dashed, redirect: false })
  expect(await tasks.exists(t.db, "O'B 1-1", fromParam)).toBe(true)
  for (const param of ['OPS-2', 'WEB', 'WEB-', '-1', '1', '', '\0-1', '-'.repeat(5000)])
    expect(await tasks.resolve(t.db, param, fromParam)).toBeUndefined()
})

test('an old key and a mistyped one redirect', async () => {
  const [row] = await make('OPS', 'WEB')
  expect(await tasks.resolve(t.db, 'ops-1', fromParam)).toMatchObject({ param: 'OPS-1', redirect: true })
  await tasks.update(t.db, row.id, { project: 'WEB' })
  for (const param of ['OPS-1', 'ops-1.', 'Web-2'])
    expect(await tasks.resolve(t.db, param, fromParam)).toMatchObject({
      row: { id: row.id },
      param: 'WEB-2',
      redirect: true,
    })
})

test('a key that two scopes could have meant names no row', async () => {
  await make('OPS', 'Ops')
  expect(await tasks.resolve(t.db, 'Ops-1', fromParam)).toMatchObject({ row: { project: 'Ops' } })
  expect(await tasks.resolve(t.db, 'ops-1', fromParam)).toBeUndefined()
})

test('a format that lacks a scope column cannot give the scope', async () => {
  await expectCode(invoices.find(t.db, 'INV-2026-0001', fromParam), 'INVALID_VALUE', /every column of its scope/)
})

test('fromParam reads the rest of the scope, beside the columns that are passed', async () => {
  const { cards } = friendly
  const inAccount = (accountId) => ({ scope: { accountId }, fromParam: true })
  const [one, two] = await cards.createMany(
    t.db,
    [1, 2].map((accountId) => ({ accountId, project: 'WEB' })),
  )
  expect(await cards.find(t.db, '#WEB-1', inAccount(2))).toEqual(two)
  expect(await cards.findMany(t.db, ['#WEB-1', '#OPS-1'], inAccount(1))).toEqual([one])
  await cards.update(t.db, one.id, { project: 'OPS' })
  expect(await cards.resolve(t.db, '#web-1', inAccount(1))).toMatchObject({ param: '#OPS-1', redirect: true })
  for (const accountId of [2, 3, 'x']) expect(await cards.find(t.db, '#OPS-1', inAccount(accountId))).toBeUndefined()
  await expectCode(cards.find(t.db, '#OPS-1', { fromParam: true }), 'INVALID_VALUE', /Pass the scope/)
  for (const scope of [{ accountId: null }, { accountId: 1, id: 5 }])
    await expectCode(cards.find(t.db, '#OPS-1', { scope, fromParam: true }), 'INVALID_VALUE', /`where`/)
})
