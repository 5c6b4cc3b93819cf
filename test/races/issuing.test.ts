import { expect, test } from 'vitest'
import { failure, friendly, useDatabase } from '../support/app'
import { begin, waiting } from '../support/timeline'

const t = useDatabase()
const { filings } = friendly
const issuedAt = new Date('2026-05-07')
const draft = () => filings.create(t.db, { accountId: 1 })
const issue = (db, { id }, note) => filings.fields.number.assign(db, id, { set: { status: 'issued', issuedAt, note } })

test('two clicks on assign take one number, and the values are those of the first', async () => {
  const row = await draft()
  const first = await begin(t.db, (tx) => issue(tx, row, 'First'))
  const second = await waiting(t, () => issue(t.db, row, 'Second'))
  await first.end('commit')
  expect(await second.done).toMatchObject([{ number: 1, note: 'First' }])
  expect((await issue(t.db, await draft())).number).toBe(2)
})

test('a draft that is issued while its date is being changed keeps the date', async () => {
  const row = await draft()
  const first = await begin(t.db, (tx) => issue(tx, row))
  const second = await waiting(t, () => failure(filings.update(t.db, row.id, { issuedAt: new Date(0) })))
  await first.end('commit')
  expect(await second.done).toMatchObject([{ code: 'INVALID_VALUE' }])
})

test('the refusal of an immutable field leaves the transaction usable', async () => {
  const [one, two] = [await draft(), await draft()]
  await t.db.transaction(async (tx) => {
    await issue(tx, one)
    expect(await failure(filings.update(tx, one.id, { accountId: 2 }))).toMatchObject({ code: 'INVALID_VALUE' })
    await issue(tx, two)
  })
  expect(await t.column('select number from filings order by id')).toEqual([1, 2])
})
