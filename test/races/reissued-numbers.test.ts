// A number that became an old link after a write's snapshot is not issued again.
import { sql } from 'drizzle-orm'
import { describe, expect, test } from 'vitest'
import { failure, friendly, stateOf, useDatabase } from '../support/app'
import { begin, waiting } from '../support/timeline'

const t = useDatabase()
const { statements, payouts } = friendly
const issuedAt = new Date('2026-03-01')
const row = (more) => ({ accountId: 1, branch: 'N', issuedAt, ...more })

/** Plain SQL uses a reserved number, which writes no counter, and the row then moves to another account. */
async function useAndLeave(db) {
  await db.execute(
    sql`insert into statements (id, account_id, branch, issued_at, number) values (100, 1, 'N', '2026-03-01', 1)`,
  )
  await statements.update(db, 100, { accountId: 2 })
}

const isRefusal = (error) => error.code === 'NUMBER_TAKEN' || stateOf(error) === '40001'

describe.each([
  ['an insert', (db) => statements.create(db, row({ number: 1 }))],
  ['a batch', (db) => statements.createMany(db, [row({ number: 2 }), row({ number: 1 })])],
  ['an update', (db) => statements.update(db, 50, { number: 1 })],
])('%s that passes it, beside a trigger,', (_, pass) => {
  async function reserve() {
    await statements.fields.number.reserve(t.db, row(), 2)
    await statements.create(t.db, row({ id: 50 }))
  }
  const holders = () => t.column('select id from statements where account_id = 1 and number = 1')

  test.each(['repeatable read', 'serializable'])('is refused at %s', async (isolationLevel) => {
    await reserve()
    const late = await begin(t.db, (tx) => tx.execute(sql`select from statements limit 1`), { isolationLevel })
    await useAndLeave(t.db)
    const error = await failure(pass(late.tx))
    await late.end('rollback')
    expect(error).toSatisfy(isRefusal)
  })

  test('is refused at read committed, where it has waited for the row', async () => {
    await reserve()
    const first = await begin(t.db, useAndLeave)
    const second = await waiting(t, () => failure(pass(t.db)))
    await first.end('commit')
    expect([(await second.done)[0].code, await holders()]).toEqual(['NUMBER_TAKEN', []])
  })
})

test('so is a label with no number', async () => {
  const late = await begin(t.db, (tx) => tx.execute(sql`select from payouts limit 1`), {
    isolationLevel: 'repeatable read',
  })
  await t.query("insert into payouts (id, account_id, ref) values (100, 1, 'special')")
  await payouts.update(t.db, 100, { ref: 'other' })
  const error = await failure(payouts.create(late.tx, { accountId: 1, ref: 'special' }))
  await late.end('rollback')
  expect(error).toSatisfy(isRefusal)
})
