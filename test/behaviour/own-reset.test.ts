// A scope's own reset, in a field that resets yearly.
import { audit } from 'drizzle-friendly/runtime'
import { expect, test } from 'vitest'
import { expectCode, friendly, ON_PORTABLE, pluck, schema, useDatabase } from '../support/app'

const t = useDatabase()
const { statements, credits, invoices } = friendly
const { number: helpers } = statements.fields
const scope = { accountId: 1 }
const on = (day, more = {}) => ({ ...scope, branch: 'HQ', issuedAt: new Date(`${day}T12:00:00Z`), ...more })
const configure = (settings, at = scope) => helpers.configure(t.db, at, settings)
const MONTHLY = '{n}/{MM}/{YYYY}'

/** By turns through the helper and the trigger, where there is one. */
async function issue(...days) {
  const rows = []
  for (const [i, day] of days.entries()) {
    const isPlain = i % 2 === 1 && !ON_PORTABLE && !process.env.FRIENDLY_SHARDING
    rows.push(
      ...(await (isPlain
        ? t.db.insert(schema.statements).values(on(day)).returning()
        : statements.createMany(t.db, [on(day)]))),
    )
  }
  return pluck(rows, 'numberLabel')
}

test('a monthly reset starts the next month at 1, and the months that have labels go on', async () => {
  await configure({ format: MONTHLY })
  expect(await issue('2025-02-01', '2025-03-01', '2025-03-02')).toEqual(['1/02/2025', '2/03/2025', '3/03/2025'])
  await t.query('delete from statements where number = 3')
  await configure({ reset: 'month' })
  expect(await issue('2025-04-01', '2025-04-02', '2025-03-03', '2025-02-02', '2025-01-01')).toEqual([
    '1/04/2025',
    '2/04/2025',
    '4/03/2025',
    '4/02/2025',
    '1/01/2025',
  ])
  expect(await helpers.settings(t.db, on('2025-04-09'))).toMatchObject({ reset: 'month', format: MONTHLY, next: 3 })
  expect(await statements.create(t.db, on('2025-04-01', { accountId: 2 }))).toMatchObject({ numberPeriod: '2025' })
  const findings = await audit(t.db, friendly, { tables: ['statements'] })
  expect(findings.filter(({ check }) => check !== 'gaps')).toEqual([])
  expect(await helpers.gaps(t.db, on('2025-03-01'))).toEqual([])
  expect(await helpers.gaps(t.db, scope, { period: '2025' })).toMatchObject([{ from: 3, fromLabel: '3/?/2025' }])
})

test('the present period goes on from the counter, though no row shows that', async () => {
  await helpers.reserve(t.db, scope, 5)
  await configure({ format: MONTHLY, reset: 'month' })
  expect((await helpers.peek(t.db, scope)).number).toBe(6)
})

test("null goes back to the config's reset, and what the months have issued is a jump there", async () => {
  await configure({ format: MONTHLY })
  await issue('2025-03-01')
  await configure({ reset: 'month' })
  expect(await issue('2025-03-02', '2025-03-03', '2025-04-01')).toEqual(['2/03/2025', '3/03/2025', '1/04/2025'])
  await configure({ reset: null })
  expect(await issue('2025-03-04', '2026-01-01')).toEqual(['4/03/2025', '1/01/2026'])
  expect(await helpers.gaps(t.db, scope, { period: '2025' })).toMatchObject([{ from: 2, to: 3, reason: 'jump' }])
  expect((await helpers.settings(t.db, scope)).reset).toBe(null)
})

test.each([
  ['never', '{YYYY}-{n}', ['2024-12-31', '2026-01-01'], ['2024-3', '2026-4'], 'all'],
  ['week', '{YYYY}W{WW}-{n}', ['2025-04-06', '2025-12-29'], ['2025W14-3', '2026W01-1'], '2026-W01'],
  ['day', '{YY}.{M}.{D}-{n}', ['2025-04-05', '2025-04-07'], ['25.4.5-3', '25.4.7-1'], '2025-04-07'],
  [
    { every: 'year', startMonth: 4, startDay: 6 },
    '{YY:calendar}{MM}{DD}-{n}',
    ['2024-04-06', '2024-04-05'],
    ['240406-3', '240405-1'],
    '2023',
  ],
  [{ every: 'year', startMonth: 7 }, '{YY:end}/{n}', ['2025-06-30', '2023-07-01'], ['25/3', '24/1'], '2023'],
])('the reset %j with the format %s', async (reset, format, days, labels, period) => {
  await configure({ format })
  await issue('2025-04-05', '2025-04-05')
  await configure({ reset })
  expect(await issue(...days)).toEqual(labels)
  expect(await t.column('select number_period from statements order by id desc limit 1')).toEqual([period])
  expect((await helpers.settings(t.db, scope)).reset).toEqual(reset)
})

test('a gap and a new label go by the period that their number has', async () => {
  await issue('2025-03-01')
  await configure({ format: MONTHLY, reset: 'month' })
  await issue('2025-04-01', '2025-04-02')
  await t.query("delete from statements where number_label = '1/04/2025'")
  expect(await helpers.gaps(t.db, scope, { period: '2025-04' })).toMatchObject([{ fromLabel: '1/04/2025' }])
  await helpers.relabel(t.db, scope)
  expect(await t.column('select number_label from statements order by id')).toEqual(['1/03/2025', '2/04/2025'])
  expect(await issue('2025-03-02')).toEqual(['2/03/2025'])
})

test('a row from before keeps its period, and `next` is for the new one', async () => {
  await configure({ format: MONTHLY })
  const old = await statements.create(t.db, on('2025-03-01'))
  await configure({ reset: 'month', next: 10 }, on('2025-03-01'))
  expect(await issue('2025-03-02')).toEqual(['10/03/2025'])
  expect(await statements.update(t.db, old.id, { number: 1 })).toEqual(old)
  await expectCode(configure({ next: 1, rewind: true }, on('2025-03-01')), 'NUMBER_TAKEN')
})

test("a label that is passed is read by the scope's reset", async () => {
  await credits.fields.number.configure(t.db, scope, { format: MONTHLY, reset: 'month' })
  expect(await credits.create(t.db, { ...scope, ref: '7/05/2025' })).toMatchObject({
    number: 7,
    numberPeriod: '2025-05',
  })
  expect((await credits.create(t.db, { ...scope, issuedAt: new Date('2025-05-09') })).ref).toBe('8/05/2025')
})

test('a renamed scope keeps its reset', async () => {
  await configure({ format: MONTHLY, reset: 'month' })
  await issue('2025-03-01')
  await statements.renameScope(t.db, scope, { accountId: 2 })
  const rows = await statements.createMany(
    t.db,
    ['2025-03-02', '2025-04-01'].map((day) => on(day, { accountId: 2 })),
  )
  expect(pluck(rows, 'numberLabel')).toEqual(['2/03/2025', '1/04/2025'])
})

test('two scopes merge only under one reset, which a format must fit', async () => {
  const other = { accountId: 2 }
  await configure({ format: MONTHLY, reset: 'month' })
  await configure({ format: '{YYYY}-{n}' }, other)
  await expectCode(statements.renameScope(t.db, scope, other), 'INVALID_VALUE', /Add \{MM\}/)
  await expectCode(statements.renameScope(t.db, other, scope), 'INVALID_VALUE', /another reset/)
  await configure({ format: MONTHLY }, other)
  await statements.createMany(t.db, [on('2025-03-01', other), on('2025-03-02', other)])
  await t.query('delete from statements where number = 2')
  await statements.renameScope(t.db, scope, other)
  expect((await statements.create(t.db, on('2025-03-03', other))).numberLabel).toBe('3/03/2025')
})

test('a reset and a format that do not go together are refused, whichever comes last', async () => {
  await expectCode(configure({ reset: 'month' }), 'INVALID_VALUE', /would repeat across periods. Add \{MM\}/)
  await configure({ reset: 'never', format: 'N{n}' })
  await expectCode(configure({ reset: null }), 'INVALID_VALUE', /Add \{YYYY\}/)
  await configure({ reset: 'month', format: MONTHLY })
  for (const format of [null, '{YYYY}-{n}']) await expectCode(configure({ format }), 'INVALID_VALUE', /Add \{MM\}/)
  for (const reset of ['hour', '', 1, false, { every: 'year', startMonth: 2, startDay: 29 }, "'; --"])
    await expectCode(configure({ reset }), 'INVALID_VALUE', /Pass "never" or/)
  await expectCode(
    invoices.fields.number.configure(t.db, scope, { reset: 'never' }),
    'INVALID_VALUE',
    /configurable: \{ reset: true \}/,
  )
  expect(await helpers.settings(t.db, scope)).toMatchObject({ reset: 'month', format: MONTHLY })
})
