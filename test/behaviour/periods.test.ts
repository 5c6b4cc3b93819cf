import { backfill } from 'drizzle-friendly/runtime'
import { sql } from 'drizzle-orm'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { expectCode, friendly, ON_PORTABLE, pluck, rolledBack, useDatabase } from '../support/app'

const t = useDatabase()
const { invoices } = friendly
const scope = { accountId: 1 }
const at = (time, more = {}) => ({ ...scope, issuedAt: new Date(time), ...more })

afterEach(() => vi.unstubAllEnvs())

describe.each(['UTC', 'Pacific/Kiritimati', 'America/Adak'])('with the process and the connection in %s', (zone) => {
  const issue = (table, rows) =>
    t.db.transaction(async (tx) => {
      vi.stubEnv('TZ', zone)
      if (!ON_PORTABLE) await tx.execute(sql`select set_config('timezone', ${zone}, true)`)
      const [first, ...rest] = rows
      return [await friendly[table].create(tx, first), ...(await friendly[table].createMany(tx, rest))]
    })

  test("the counter and the label turn at midnight in the field's zone, and follow back-dated documents", async () => {
    const rows = await issue('invoices', [
      at('2025-12-31T11:00:00Z'),
      at('2025-12-31T10:59:59.999Z'),
      at('2026-06-01'),
      at('2025-01-01'),
    ])
    expect(pluck(rows, 'numberLabel')).toEqual(['INV-2026-0001', 'INV-2025-0001', 'INV-2026-0002', 'INV-2025-0002'])
    expect(pluck(rows, 'numberPeriod')).toEqual(['2026', '2025', '2026', '2025'])
  })

  test('a fiscal year shows the year in which it starts', async () => {
    const rows = await issue(
      'fiscal',
      ['2026-03-31', '2026-04-01', '2027-03-31', '2025-04-01'].map((issuedOn) => ({ ...scope, issuedOn })),
    )
    expect(pluck(rows, 'numberLabel')).toEqual(['FY25/1', 'FY26/1', 'FY26/2', 'FY25/2'])
  })

  test('a timestamp with no zone is read as UTC', async () => {
    const rows = await issue('monthly', [at('2026-03-01T07:59:59Z'), at('2026-03-01T08:00:00Z'), at('2026-02-10')])
    expect(rows.map((row) => friendly.monthly.toParam(row))).toEqual(['2026-02-1', '2026-03-1', '2026-02-2'])
    expect(await friendly.monthly.find(t.db, '2026-02-2', { scope })).toEqual(rows[2])
  })
})

test('a format shows columns and days, and its own text stays text', async () => {
  const row = await friendly.daily.create(t.db, at('2026-01-02T03:00:00Z', { branch: "{n}'" }))
  expect(row).toMatchObject({ numberLabel: `{{n}'}'"\\20260102-01`, numberPeriod: '2026-01-02' })
})

test('padding is a minimum', async () => {
  await invoices.fields.number.configure(t.db, at('2026-06-01'), { next: 9999 })
  expect(pluck(await invoices.createMany(t.db, [at('2026-06-01'), at('2026-06-01')]), 'numberLabel')).toEqual([
    'INV-2026-9999',
    'INV-2026-10000',
  ])
  expect(await invoices.create(t.db, at('2026-06-01'))).toMatchObject({ numberLabel: 'INV-2026-10001' })
})

test('a prefix and padding hold across periods', async () => {
  await invoices.fields.number.configure(t.db, scope, { prefix: 'NZ/', pad: 2 })
  expect(await invoices.create(t.db, at('2031-06-01'))).toMatchObject({ numberLabel: 'NZ/INV-2031-01' })
  expect(await invoices.fields.number.next(t.db, at('2032-06-01'))).toEqual({ number: 1, label: 'NZ/INV-2032-01' })
})

test('a date left to the database agrees with its label', async () => {
  const rows = [await invoices.create(t.db, scope), ...(await invoices.createMany(t.db, [scope, scope]))]
  const year = new Intl.DateTimeFormat('en', { year: 'numeric', timeZone: 'Pacific/Auckland' }).format(rows[0].issuedAt)
  expect(pluck(rows, 'numberLabel')).toEqual([1, 2, 3].map((n) => `INV-${year}-000${n}`))
})

test('a new date never renumbers an issued document', async () => {
  const { id } = await invoices.create(t.db, at('2026-06-01'))
  expect(await invoices.update(t.db, id, at('2027-06-01'))).toMatchObject({
    numberLabel: 'INV-2026-0001',
    numberPeriod: '2026',
  })
})

test('an invalid date is refused', async () => {
  await expectCode(invoices.create(t.db, at('nonsense')), 'INVALID_VALUE', /invalid date/)
})

test('numbers from before a reset are stepped over until a backfill dates them', async () => {
  await t.query(
    "insert into invoices (account_id, issued_at, number) values (1, '2025-06-01', 300), (1, '2026-06-01', 40)",
  )
  expect(await invoices.fields.number.peek(t.db, at('2026-06-01'))).toMatchObject({ number: 301 })
  await rolledBack(t.db, async (tx) =>
    expect(await invoices.create(tx, at('2026-06-01'))).toMatchObject({ number: 301 }),
  )
  expect(await backfill(t.db, friendly, { tables: ['invoices'] })).toMatchObject([{ total: 2, changed: 2 }])
  expect(await invoices.create(t.db, at('2026-06-01'))).toMatchObject({ numberLabel: 'INV-2026-0041' })
})
