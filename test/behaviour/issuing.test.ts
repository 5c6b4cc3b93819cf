// From a draft to an issued document, which then stays as it is.
import { eq, sql } from 'drizzle-orm'
import { describe, expect, test } from 'vitest'
import { expectCode, friendly, pluck, schema, useDatabase, withFriendly } from '../support/app'

const t = useDatabase()
const { filings, cards, orders, statements } = friendly
const { assign, configure, settings, peek, gaps } = filings.fields.number
const scope = { accountId: 1 }
const MAY = new Date('2026-05-07T12:00:00Z')
const draft = () => filings.create(t.db, scope)
const issuing = (issuedAt = MAY) => ({ set: { status: 'issued', issuedAt } })
const issue = async (issuedAt) => assign(t.db, (await draft()).id, issuing(issuedAt))

describe('assign', () => {
  test('sets the values in the same write, which a CHECK needs, and dates the number by them', async () => {
    expect(await issue()).toMatchObject({ status: 'issued', issuedAt: MAY, number: 1, numberLabel: "F'1/7.5/26-27" })
  })

  test('changes nothing when it is called again, and uses no number', async () => {
    const first = await issue()
    expect(await assign(t.db, first.id, { set: { note: 'Again', issuedAt: new Date() } })).toEqual(first)
    expect(await filings.find(t.db, first.numberLabel, { scope })).toEqual(first)
    expect((await issue()).number).toBe(2)
  })

  test('leaves a row that does not meet `where`, and does not give it back', async () => {
    const { id } = await draft()
    const inAccount = (accountId) => ({ ...issuing(), where: eq(schema.filings.accountId, accountId) })
    expect(await assign(t.db, id, inAccount(2))).toBeUndefined()
    expect(await assign(t.db, id, inAccount(1))).toMatchObject({ number: 1 })
    expect(await assign(t.db, id, inAccount(2))).toBeUndefined()
  })

  test('refuses values that are not under `set`', async () => {
    await expectCode(assign(t.db, (await draft()).id, { status: 'issued' }), 'INVALID_VALUE', /set: \{ status \}/)
  })
})

test('a year can start within a month', async () => {
  const dates = ['2026-04-05T23:59:59.999Z', '2026-04-06T00:00:00Z', '2027-04-05T12:00:00Z', '2026-12-31T12:00:00Z']
  const rows = []
  for (const date of dates) rows.push(await issue(new Date(date)))
  expect(pluck(rows, 'numberLabel')).toEqual(["F'1/5.4/25-26", "F'1/6.4/26-27", "F'2/5.4/26-27", "F'3/31.12/26-27"])
  await t.query('delete from filings where number = 2')
  expect(await gaps(t.db, scope, { period: '2026' })).toMatchObject([{ fromLabel: "F'2/?.?/26-27" }])
})

test("the config's prefix shows until a scope sets its own", async () => {
  const row = { ...scope, project: 'A' }
  const labels = [(await cards.create(t.db, row)).numberLabel]
  for (const prefix of ['No. ', '', null]) {
    await cards.fields.number.configure(t.db, row, { prefix })
    labels.push(...pluck(await cards.createMany(t.db, [row, row]), 'numberLabel'))
  }
  expect(labels).toEqual(['#A-1', 'No. A-2', 'No. A-3', 'A-4', 'A-5', '#A-6', '#A-7'])
})

describe('settings', () => {
  test('gives what configure has set, and the next number of a period', async () => {
    const may = { ...scope, issuedAt: MAY }
    expect(await settings(t.db, may)).toEqual({ prefix: null, pad: null, next: 1 })
    await configure(t.db, may, { prefix: 'X', pad: 3, next: 40 })
    await issue()
    expect(await settings(t.db, may)).toEqual({ prefix: 'X', pad: 3, next: 41 })
    expect(await settings(t.db, { ...scope, issuedAt: new Date(0) })).toEqual({ prefix: 'X', pad: 3, next: 1 })
    expect(await settings(t.db, { accountId: 2 })).toEqual({ prefix: null, pad: null, next: 1 })
  })

  test('has the format and the time zone under configurable, and configure takes it back', async () => {
    const { number } = statements.fields
    const own = { format: '{n}/{D}.{M}.{YYYY}', timeZone: 'Asia/Tokyo' }
    await number.configure(t.db, scope, own)
    const got = await number.settings(t.db, scope)
    expect(got).toEqual({ prefix: null, pad: null, next: 1, reset: null, ...own })
    await number.configure(t.db, scope, got)
    expect((await statements.create(t.db, { ...scope, issuedAt: MAY })).numberLabel).toBe('1/7.5.2026')
    await expectCode(number.configure(t.db, scope, { format: '{YYYY}{M}{n}' }), 'INVALID_VALUE', /where \{M\} ends/)
  })
})

describe('immutable', () => {
  const wrapped = (db, { id }, values) =>
    withFriendly(db).update(schema.filings).set(values).where(eq(schema.filings.id, id)).returning()
  const upserted = (db, { id }, set) =>
    filings.create(db, { ...scope, id }, { onConflictDoUpdate: { target: schema.filings.id, set } })
  const WAYS = [(db, { id }, values) => filings.update(db, id, values), wrapped, upserted]

  test.each([
    ['number', { number: 7 }],
    ['label', { number: 1, numberLabel: 'Other' }],
    ['period', { number: 1, numberPeriod: '2020' }],
    ['scope', { accountId: 2 }],
    ['date', { issuedAt: new Date('2026-05-08T12:00:00Z') }],
    ['date', { issuedAt: null }],
    ['date', { issuedAt: sql`null` }],
  ])('refuses a change of the %s', async (what, values) => {
    const row = await issue()
    const message = new RegExp(`id=${row.id} is issued as "F'1/7.5/26-27".*its ${what}.*credit note`)
    for (const update of WAYS)
      await expectCode(update(t.db, row, { ...values, note: 'Edited' }), 'INVALID_VALUE', message)
    expect(await filings.find(t.db, row.numberLabel, { scope })).toEqual(row)
    expect((await peek(t.db, { ...scope, issuedAt: MAY })).number).toBe(2)
  })

  test('lets other columns change, a row be passed back whole, and a draft be moved', async () => {
    const row = await issue()
    expect(await wrapped(t.db, row, { ...row, note: 'Paid' })).toEqual([{ ...row, note: 'Paid' }])
    const moved = { accountId: 2, issuedAt: MAY }
    expect(await filings.update(t.db, (await draft()).id, moved)).toMatchObject(moved)
  })

  test('refuses a rewind', async () => {
    await expectCode(configure(t.db, scope, { next: 1, rewind: true }), 'INVALID_VALUE', /immutable/)
    await issue()
    await expectCode(configure(t.db, { ...scope, issuedAt: MAY }, { next: 1 }), 'NUMBER_TAKEN', /or more\.$/)
  })
})

describe("a label that is passed with the row's own number", () => {
  test('is kept, and the old one redirects', async () => {
    const [, { id }] = await orders.createMany(t.db, [scope, scope])
    expect(await orders.update(t.db, id, { number: 2, numberLabel: 'SITE-2' })).toMatchObject({ numberLabel: 'SITE-2' })
    expect(await orders.resolve(t.db, '2', { scope })).toMatchObject({ param: 'SITE-2', redirect: true })
    await expectCode(orders.update(t.db, id, { number: 2, numberLabel: '1' }), 'NUMBER_TAKEN')
    expect((await orders.create(t.db, scope)).number).toBe(3)
  })

  test('keeps the number across a move, which a row that is passed back whole does not', async () => {
    const [, second, third] = await orders.createMany(t.db, [scope, scope, scope])
    expect((await orders.update(t.db, second.id, { ...second, accountId: 2 })).number).toBe(1)
    const moved = await orders.update(t.db, third.id, { accountId: 2, number: 3, numberLabel: 'SITE-3' })
    expect(moved).toMatchObject({ number: 3, numberLabel: 'SITE-3' })
    expect((await orders.create(t.db, { accountId: 2 })).number).toBe(4)
  })
})
