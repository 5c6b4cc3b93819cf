// No timeline may leave a higher number with an earlier day.
import { sql } from 'drizzle-orm'
import { describe, expect, test } from 'vitest'
import { friendly, ON_STEPS, range, schema, stateOf, useDatabase } from '../support/app'
import { begin, waiting } from '../support/timeline'

const t = useDatabase()
const { deeds } = friendly
const march = (day) => new Date(Date.UTC(2024, 2, day))
const issue = (day) => (db) => deeds.create(db, { accountId: 1, issuedAt: march(day) })
const issueTwo = (day) => (db) =>
  deeds.createMany(
    db,
    range(2).map(() => ({ accountId: 1, issuedAt: march(day) })),
  )
const redate = (day) => (db) => deeds.update(db, 1, { issuedAt: march(day) })
const outcome = (call) =>
  call.then(
    () => 'done',
    (error) => (stateOf(error) === '40001' ? '40001' : error.code),
  )

describe.each([
  ['an insert, after a later one', issue(20), issue(10)],
  ['a batch, after a later one', issueTwo(20), issueTwo(10)],
  ["an insert, after the last row's new date", redate(20), issue(10)],
  ['a new date, after an earlier insert', issue(10), redate(20)],
])('%s', (_, first, second) => {
  test('is refused once it has waited', async () => {
    await issue(1)(t.db)
    const earlier = await begin(t.db, first)
    const later = await waiting(t, () => outcome(second(t.db)))
    await earlier.end('commit')
    expect(await later.done).toEqual(['INVALID_VALUE'])
  })

  test('fails at REPEATABLE READ, where its snapshot is older', async () => {
    await issue(1)(t.db)
    async function late(tx) {
      await tx.execute(sql`select 1`)
      await first(t.db)
      await second(tx)
    }
    expect(await outcome(t.db.transaction(late, { isolationLevel: 'repeatable read' }))).toBe('40001')
  })
})

test("a counter's first two rows keep the order too", async () => {
  const earlier = await begin(t.db, issue(20))
  const later = await waiting(t, () => outcome(issue(10)(t.db)))
  await earlier.end('commit')
  expect(await later.done).toEqual(['INVALID_VALUE'])
})

test('a crowd leaves no gap and no pair out of order', async () => {
  const outcomes = await Promise.all(range(48).map((n) => outcome(issue(1 + (n >> 2) + (n % 3))(t.db))))
  const rows = await t.db.select().from(schema.deeds).orderBy(schema.deeds.number)
  expect(outcomes.filter((each) => each !== 'INVALID_VALUE')).toEqual(rows.map(() => 'done'))
  expect(rows.map(({ number }) => number)).toEqual(range(rows.length))
  expect(rows.filter((each, i) => each.issuedAt < rows[i - 1]?.issuedAt)).toEqual([])
})

test('a refusal leaves the transaction usable', async () => {
  await t.db.transaction(async (tx) => {
    await issue(10)(tx)
    expect(await outcome(issue(9)(tx))).toBe('INVALID_VALUE')
    expect((await issue(10)(tx)).number).toBe(2)
  })
})

test.skipIf(ON_STEPS)('an insert that meets no race is one statement', async () => {
  for (const day of [1, 2]) expect(await t.statements(() => issue(day)(t.db))).toHaveLength(1)
})
