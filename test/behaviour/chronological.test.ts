// The option `chronological`. Deeds and rebates share a series, whose days are Tokyo's.
import { eq } from 'drizzle-orm'
import { describe, expect, test } from 'vitest'
import { expectCode, friendly, pluck, schema, useDatabase, withFriendly } from '../support/app'

const t = useDatabase()
const { deeds, rebates } = friendly
const at = (time) => new Date(`2024-${time.length > 5 ? time : `${time}T12:00`}+09:00`)
const row = (time, more) => ({ accountId: 1, issuedAt: at(time), ...more })
const issue = (time, more) => deeds.create(t.db, row(time, more))
const issueAll = (...times) =>
  deeds.createMany(
    t.db,
    times.map((time) => row(time)),
  )
const refused = (call, message) => expectCode(call, 'INVALID_VALUE', message)

test('a row that is dated before the last gets no number, and the error names that row', async () => {
  await issueAll('03-01', '03-10')
  await refused(issue('03-09'), /dated 2024-03-09, which is before "V24-2" of 2024-03-10.*on that day or later/)
  expect((await issue('03-10')).number).toBe(3)
})

test("it compares the zone's days, and not times", async () => {
  await issue('03-10T23:59')
  expect((await issue('03-10T00:00')).number).toBe(2)
  await refused(issue('03-09T23:59'), /dated 2024-03-09/)
})

test('a date after today is refused, and the default, a null and the present are not', async () => {
  await refused(issue('03-01', { issuedAt: new Date(Date.now() + 2 * 86_400_000) }), /after today/)
  for (const issuedAt of [undefined, null, new Date()]) await issue('03-01', { issuedAt })
  await deeds.createMany(t.db, [{ accountId: 1 }, { accountId: 1 }])
  expect(await t.column('select number from deeds order by id')).toEqual([1, 2, 3, 4, 5])
})

test('other scopes and periods, deleted rows, reserved numbers and your own do not count', async () => {
  const [, last] = await issueAll('03-01', '06-01')
  await issue('01-01', { accountId: 2 })
  await issue('01-01', { issuedAt: new Date('2023-05-01') })
  await t.query(`delete from deeds where id = ${last.id}`)
  const { number } = await deeds.fields.number.next(t.db, row('01-01'))
  expect((await issue('03-02')).number).toBe(4)
  expect((await issue('01-01', { number })).number).toBe(3)
})

test('it holds across the tables of a series, for assign, and for a move', async () => {
  await issue('03-10')
  const { id } = await rebates.create(t.db, { accountId: 1, issuedOn: '2024-03-01' })
  const { assign } = rebates.fields.number
  await refused(assign(t.db, id), new RegExp(`id=${id} .* before "V24-1"`))
  expect((await assign(t.db, id, { set: { issuedOn: '2024-03-11' } })).numberLabel).toBe('R24-2')
  await refused(issue('03-10'), /before "R24-2" of 2024-03-11/)
  const other = await issue('03-05', { accountId: 2 })
  await refused(deeds.update(t.db, other.id, { accountId: 1 }), /before "V24-1"/)
})

describe('a batch', () => {
  test('is numbered in the order of its dates, and returned in its own', async () => {
    const rows = [row('03-05'), row('03-01', { accountId: 2 }), row('03-02'), row('03-05'), row('03-01')]
    expect(pluck(await deeds.createMany(t.db, rows), 'number')).toEqual([3, 1, 2, 4, 1])
  })

  test('steps around a number of your own', async () => {
    const rows = [row('03-05'), row('03-02', { number: 2 }), row('03-01')]
    expect(pluck(await deeds.createMany(t.db, rows), 'number')).toEqual([3, 2, 1])
  })

  test('is refused whole, by the place of the early row', async () => {
    await issue('03-10')
    await refused(issueAll('03-11', '03-09'), /index 1 would be dated 2024-03-09/)
    expect((await issue('03-10')).number).toBe(2)
  })
})

describe('a new date', () => {
  test('must lie between those of its neighbours', async () => {
    const [, { id }, last] = await issueAll('03-01', '03-10', '03-20')
    const redate = (key, issuedAt) => deeds.update(t.db, key, { issuedAt })
    await refused(redate(id, at('02-29')), /before "V24-1" of 2024-03-01/)
    await refused(redate(id, at('03-21')), /after "V24-3" of 2024-03-20.*or earlier/)
    await refused(redate(last.id, new Date('2999-01-01')), /after today/)
    for (const time of ['03-01', '03-20'])
      expect(await redate(id, at(time))).toMatchObject({ number: 2, issuedAt: at(time) })
    expect((await issue('03-20')).number).toBe(4)
  })

  test('can be given to several rows at once', async () => {
    await issueAll('03-01', '03-10', '03-20')
    await withFriendly(t.db)
      .update(schema.deeds)
      .set({ issuedAt: at('04-01') })
      .where(eq(schema.deeds.accountId, 1))
    await refused(issue('03-31'), /"V24-3" of 2024-04-01/)
  })
})
