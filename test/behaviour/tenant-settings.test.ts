// A scope's own format and time zone, which come from a tenant's users.
import { audit } from 'drizzle-friendly/runtime'
import { expect, test } from 'vitest'
import { expectCode, friendly, ON_PORTABLE, pluck, schema, useDatabase, withFriendly } from '../support/app'

const t = useDatabase()
const { statements, invoices, credits, payouts, refunds } = friendly
const row = { accountId: 1, branch: 'HQ', issuedAt: new Date('2025-12-31T20:00:00Z') }
const configure = (settings, scope = row) => statements.fields.number.configure(t.db, scope, settings)

/** A label from each of the helper, the plugin, the trigger and the SQL function. SQLite has a batch for the last two. */
async function labels(values = row) {
  const insert = (db) => db.insert(schema.statements).values(values).returning()
  const rows = [await statements.create(t.db, values), ...(await insert(withFriendly(t.db)))]
  if (ON_PORTABLE) return pluck([...rows, ...(await statements.createMany(t.db, [values, values]))], 'numberLabel')
  rows.push(...(await insert(t.db)))
  const call = 'select statements_number_next($1, $2, $3)'
  return [...pluck(rows, 'numberLabel'), ...(await t.column(call, [values.accountId, values.issuedAt, values.branch]))]
}

test('a format and a time zone hold for one scope, in every period, until null removes them', async () => {
  await configure({ format: '{prefix}{YY}{MM}{DD}.{n:2}.{branch}', timeZone: 'Asia/Tokyo', prefix: 'T' })
  expect(await labels()).toEqual([1, 2, 3, 4].map((n) => `T260101.0${n}.HQ`))
  expect(await labels({ ...row, accountId: 2 })).toEqual([1, 2, 3, 4].map((n) => `HQ/2025/00${n}`))
  expect(await labels({ ...row, issuedAt: new Date('2030-05-05') })).toEqual(
    [1, 2, 3, 4].map((n) => `T300505.0${n}.HQ`),
  )
  expect(await statements.fields.number.peek(t.db, row)).toEqual({ number: 5, label: 'T260101.05.HQ' })
  await configure({ format: null })
  expect(await statements.create(t.db, row)).toMatchObject({ numberLabel: 'HQ/2026/005' })
  await configure({ timeZone: null })
  expect(await statements.create(t.db, row)).toMatchObject({ numberLabel: 'HQ/2025/001' })
  const findings = await audit(t.db, friendly, { tables: ['statements'] })
  expect(findings.filter(({ check }) => check !== 'gaps')).toEqual([])
})

test("`next` is for the period of the scope's own zone, also where one call sets both", async () => {
  await configure({ timeZone: 'Asia/Tokyo', next: 50 })
  expect(await statements.create(t.db, row)).toMatchObject({ numberLabel: 'HQ/2026/050' })
  await configure({ next: 70 })
  expect(await statements.create(t.db, row)).toMatchObject({ numberLabel: 'HQ/2026/070' })
})

test.each([`'); drop table statements; --`, '$$ $body$ $1 %s %I \\1 \\& \\', '"YYYY" FMDD', '(.*)[^+?|', '😀\n\t№'])(
  'the text %j stays text',
  async (text) => {
    await configure({ format: `${text}{{n}}{YYYY}-{n}${text}` })
    const values = { ...row, branch: '{n}' }
    expect(await labels(values)).toEqual([1, 2, 3, 4].map((n) => `${text}{n}2025-${n}${text}`))
    await configure({ format: '{branch}{prefix}:{YYYY}-{n}', prefix: '{YYYY}' })
    expect(await labels(values)).toEqual([5, 6, 7, 8].map((n) => `{n}{YYYY}:2025-${n}`))
  },
)

test.each([
  [{ format: '{YYYY}' }, /must show the number once/],
  [{ format: '{n}' }, /repeat across periods. Add \{YYYY\}/],
  [{ format: '{YYYY}-{n}-{accountId}' }, /unknown token "\{accountId\}".*\{branch\}/],
  [{ format: '{yyyy}-{n}' }, /unknown token "\{yyyy\}"/],
  [{ format: '{YYYY}-{n' }, /brace|\{/],
  [{ format: '{YYYY}-{n:9999}' }, /9999|pad/],
  [{ format: `{YYYY}-{n}${'x'.repeat(200)}` }, /up to 200 characters/],
  [{ format: '{YYYY}-{n}\0' }, /Pass text/],
  [{ format: 7 }, /Pass text/],
  [{ timeZone: 'Mars/Olympus' }, /IANA/],
  [{ timeZone: '+05:00' }, /IANA/],
  [{ timeZone: "UTC'; --" }, /IANA/],
  [{ timezone: 'UTC' }, /not a setting/],
])('%j is refused, and nothing is changed', async (settings, message) => {
  await expectCode(configure({ prefix: 'P', ...settings }), 'INVALID_VALUE', message)
  expect(await t.query('select from statements_number_counters')).toEqual([])
})

test('they need `configurable`, and no other field has their columns', async () => {
  await expectCode(
    invoices.fields.number.configure(t.db, row, { timeZone: 'UTC' }),
    'INVALID_VALUE',
    /configurable: true/,
  )
  const tables =
    "select distinct table_name::text from information_schema.columns where column_name in ('_format', '_time_zone') order by 1"
  expect(await t.column(tables)).toEqual(['credits_number_counters', 'ledger_counters', 'statements_number_counters'])
})

test.each(['on a row', 'in history'])(
  'a format that would come to a label %s is refused, unless `next` passes it',
  async (where) => {
    await configure({ format: '{YYYY}-1{n}' })
    const made = await statements.create(t.db, row)
    if (where === 'in history') await statements.update(t.db, made.id, { accountId: 2 })
    await expectCode(configure({ format: '{YYYY}-{n}' }), 'NUMBER_TAKEN', /"2025-11".*next: 12/)
    expect(await statements.fields.number.peek(t.db, row)).toMatchObject({ label: '2025-12', number: 2 })
    await configure({ format: '{YYYY}-{n}', next: 12 })
    await expectCode(configure({ next: 11 }), 'NUMBER_TAKEN', /"2025-11".*next: 12 for the period 2025/)
    expect(await statements.create(t.db, row)).toMatchObject({ numberLabel: '2025-12', number: 12 })
  },
)

test('so is a prefix that would', async () => {
  await configure({ format: '{YYYY}-{prefix}{n}', prefix: '1' })
  await statements.create(t.db, row)
  await expectCode(configure({ prefix: null }), 'NUMBER_TAKEN', /"2025-11"/)
})

test('a format whose padding keeps it from a stored label is taken', async () => {
  await configure({ format: '{YYYY}-1{n}' })
  await statements.create(t.db, row)
  await configure({ format: '{YYYY}-{n:4}' })
  expect(await statements.create(t.db, row)).toMatchObject({ numberLabel: '2025-0002' })
})

test('a prefix is checked against the labels and the old links of every table of a series', async () => {
  const setPrefix = (prefix) => refunds.fields.number.configure(t.db, row, { prefix })
  await setPrefix('1')
  const { id } = await payouts.create(t.db, { accountId: 1 })
  await expectCode(setPrefix(null), 'NUMBER_TAKEN', /"V101"/)
  await payouts.update(t.db, id, { accountId: 2 })
  await expectCode(setPrefix(null), 'NUMBER_TAKEN', /"V101"/)
})

test('a format takes up the adopted labels that fit it, in every period', async () => {
  await credits.create(t.db, { accountId: 1, issuedAt: row.issuedAt })
  await t.query("insert into credits (account_id, ref) select 1, unnest(array['R24/001', 'R24/002', 'R25/3'])")
  await credits.fields.number.configure(t.db, row, { format: 'R{YY}/{n:3}' })
  const rows = ['2024-05-01', '2025-05-01'].map((day) => ({ accountId: 1, issuedAt: new Date(day) }))
  expect(pluck(await credits.createMany(t.db, rows), 'ref')).toEqual(['R24/003', 'R25/004'])
})

test.each([
  { format: 'Gutschrift-{YY}{n}' },
  { pad: 9 },
  { next: 100_000_000 },
  { format: '{YYYY}---{n}', next: 100_000 },
])('%j is refused where the label would not fit its column', async (settings) => {
  await expectCode(credits.fields.number.configure(t.db, row, settings), 'INVALID_VALUE', /column's 12 characters/)
  await credits.fields.number.configure(t.db, row, { pad: 8 })
  expect(await credits.create(t.db, { accountId: 1, issuedAt: row.issuedAt })).toMatchObject({ ref: 'C25-00000001' })
})
