import { expect, test } from 'vitest'
import { driver, expectCode, friendly, pluck, useDatabase } from '../support/app'

const t = useDatabase()
const { deeds } = friendly
const on = (day) => ({ accountId: 1, issuedAt: new Date(Date.UTC(2024, 2, day)) })

test('numbers keep the order of their dates, and a new date needs a transaction', async () => {
  expect(pluck(await deeds.createMany(t.db, [on(9), on(3)]), 'number')).toEqual([2, 1])
  await expectCode(deeds.create(t.db, on(8)), 'INVALID_VALUE', /"V24-2" of 2024-03-09/)
  const { id, number } = await deeds.create(t.db, on(9))
  expect(number).toBe(3)
  await expectCode(deeds.update(t.db, id, on(8)), driver.transactions ? 'INVALID_VALUE' : 'INVALID_CONFIG')
})
