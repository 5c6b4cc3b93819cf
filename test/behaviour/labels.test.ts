// Labels and periods that the caller brings.
import { audit, backfill } from 'drizzle-friendly/runtime'
import { eq, sql } from 'drizzle-orm'
import { describe, expect, test } from 'vitest'
import { expectCode, friendly, pluck, schema, stateOf, useDatabase, withFriendly } from '../support/app'

const t = useDatabase()
const { invoices, bills, orders, payouts, refunds } = friendly
const scope = { accountId: 1 }
const on = (day, more = {}) => ({ ...scope, issuedAt: new Date(`${day}T01:00:00Z`), ...more })

const first = async (rows) => (await rows)[0]
const HELPERS = {
  create: (table, values) => friendly[table].create(t.db, values),
  createMany: (table, rows) => friendly[table].createMany(t.db, rows),
  update: (table, id, values) => friendly[table].update(t.db, id, values),
}
const PLUGIN = {
  create: (table, values) => first(PLUGIN.createMany(table, [values])),
  createMany: async (table, rows) => withFriendly(t.db).insert(schema[table]).values(rows).returning(),
  update: (table, id, values) =>
    first(withFriendly(t.db).update(schema[table]).set(values).where(eq(schema[table].id, id)).returning()),
}
const TRIGGER = {
  create: (table, values) => first(TRIGGER.createMany(table, [values])),
  createMany: async (table, rows) => t.db.insert(schema[table]).values(rows).returning(),
}

/** Rows as they were before the column was adopted. */
const stored = (...labels) =>
  t.query(`do $$ begin set local session_replication_role = replica;
    insert into bills (account_id, invoice_no) select 1, unnest(array['${labels.join("', '")}']); end $$`)

describe.each(Object.entries({ HELPERS, PLUGIN }))('through the %s', (_, way) => {
  test('a label beside a number is kept and found, and the counter goes on from the number', async () => {
    const row = await way.create('invoices', on('2019-05-01', { number: 17, numberLabel: 'A/17/2019' }))
    expect(row).toMatchObject({ number: 17, numberLabel: 'A/17/2019', numberPeriod: '2019' })
    expect(await invoices.find(t.db, 'A/17/2019', { scope })).toEqual(row)
    const rows = await way.createMany('invoices', [
      on('2019-06-01'),
      on('2019-06-01', { number: 30, numberLabel: `'"{n}` }),
      on('2019-06-01', { number: 31 }),
    ])
    expect(pluck(rows, 'numberLabel')).toEqual(['INV-2019-0018', `'"{n}`, 'INV-2019-0031'])
    expect(await way.update('invoices', row.id, { number: 16, numberLabel: 'A/16' })).toMatchObject({
      number: 16,
      numberLabel: 'A/16',
    })
  })

  test('a label that is in use, on a row or in history, is refused, and uses no number', async () => {
    const order = await way.create('orders', { ...scope, number: 1, numberLabel: 'X' })
    await expectCode(way.create('orders', { ...scope, number: 9, numberLabel: 'X' }), 'NUMBER_TAKEN', /"X"/)
    await way.update('orders', order.id, { accountId: 2 })
    await expectCode(way.create('orders', { ...scope, number: 9, numberLabel: 'X' }), 'NUMBER_TAKEN', /"X"/)
    await expectCode(
      way.createMany(
        'orders',
        [8, 9].map((number) => ({ ...scope, number, numberLabel: 'Y' })),
      ),
      'NUMBER_TAKEN',
    )
    expect(await orders.create(t.db, scope)).toMatchObject({ number: 2 })
  })

  test("a copy with its number and period, dated in another, is refused, and that period's counter stays", async () => {
    const { id, ...copy } = await way.create('invoices', on('2025-05-01', { number: 412 }))
    await expectCode(
      way.create('invoices', { ...copy, ...on('2026-02-01') }),
      'INVALID_VALUE',
      /numberPeriod is "2025".*another period/,
    )
    await expectCode(way.createMany('invoices', [on('2026-02-01'), { ...copy, ...on('2026-02-01') }]), 'INVALID_VALUE')
    await expectCode(way.update('invoices', id, { number: 5, numberPeriod: '2024' }), 'INVALID_VALUE')
    await expectCode(
      way.create('invoices', on('2026-02-01', { number: 5, numberPeriod: '26' })),
      'INVALID_VALUE',
      /such as "2026"/,
    )
    expect(await way.create('invoices', on('2026-02-01'))).toMatchObject({ numberLabel: 'INV-2026-0001' })
  })

  test('a row passed back whole keeps its number, and a label with no number is ignored', async () => {
    const { id, ...row } = await way.create('invoices', on('2025-05-01', { numberLabel: 'mine', numberPeriod: '1999' }))
    expect(row).toMatchObject({ numberLabel: 'INV-2025-0001', numberPeriod: '2025' })
    await way.create('invoices', on('2026-01-05'))
    expect(await way.update('invoices', id, { ...row, ...on('2026-02-01') })).toMatchObject({
      numberLabel: 'INV-2025-0001',
    })
    expect(await way.update('invoices', id, { ...row, number: 7 })).toMatchObject({ numberLabel: 'INV-2025-0007' })
    expect(await way.update('invoices', id, { numberLabel: 'mine' })).toMatchObject({ numberLabel: 'INV-2025-0007' })
  })

  test.each(['with the number', 'beforehand'])(
    'a mistyped year, put right %s, takes the same number from its true period',
    async (when) => {
      const row = await way.create('invoices', on('2062-03-01'))
      if (when === 'beforehand') await way.update('invoices', row.id, on('2026-03-01'))
      const { number } = await invoices.fields.number.next(t.db, on('2026-03-01'))
      const values = when === 'beforehand' ? { number } : on('2026-03-01', { number })
      expect(await way.update('invoices', row.id, values)).toMatchObject({
        numberLabel: 'INV-2026-0001',
        numberPeriod: '2026',
      })
      expect(await way.create('invoices', on('2026-03-02'))).toMatchObject({ numberLabel: 'INV-2026-0002' })
      expect(await invoices.fields.number.gaps(t.db, on('2026-03-01'))).toEqual([])
    },
  )

  test('under `label`, a lone label that repeats a number or a label is refused', async () => {
    await way.createMany('bills', [on('2026-03-01'), { ...scope, invoiceNo: 'typed' }])
    for (const invoiceNo of ['INV-2026-0001', 'INV-2026-1', 'typed'])
      await expectCode(way.create('bills', { ...scope, invoiceNo }), 'NUMBER_TAKEN')
    await expectCode(way.create('bills', { ...scope, invoiceNo: 7 }), 'INVALID_VALUE', /Pass text/)
    expect(await way.create('bills', on('2026-03-01'))).toMatchObject({ number: 2 })
  })

  test('under `label`, an update leaves a stored label alone, and reads a new one', async () => {
    await stored('INV-2026-0041', 'typed', '')
    for (const id of [1, 2, 3]) await way.update('bills', id, on('2020-01-01'))
    expect(await t.column('select invoice_no from bills order by id')).toEqual(['INV-2026-0041', 'typed', ''])
    expect(await way.update('bills', 2, { invoiceNo: 'retyped' })).toMatchObject({ number: null, invoiceNo: 'retyped' })
    expect(await way.update('bills', 2, { invoiceNo: 'INV-2026-50' })).toMatchObject({
      number: 50,
      numberPeriod: '2026',
      invoiceNo: 'INV-2026-50',
    })
    expect(await way.update('bills', 2, { invoiceNo: 'INV-2026-0050b' })).toMatchObject({
      number: 50,
      invoiceNo: 'INV-2026-0050b',
    })
    expect(await bills.fields.number.assign(t.db, 3)).toMatchObject({ invoiceNo: 'INV-2020-0001' })
  })

  test('`assign` numbers a one-off only once its label is cleared', async () => {
    const { id } = await way.create('bills', on('2026-03-01', { invoiceNo: 'TMP-9' }))
    expect(await bills.fields.number.assign(t.db, id)).toMatchObject({ invoiceNo: 'TMP-9', number: null })
    expect(await way.update('bills', id, { invoiceNo: null })).toMatchObject({ invoiceNo: null, number: null })
    expect(await bills.fields.number.assign(t.db, id)).toMatchObject({ invoiceNo: 'INV-2026-0001' })
    expect(await way.update('bills', id, { invoiceNo: null })).toMatchObject({ invoiceNo: 'INV-2026-0001' })
  })

  test('before the backfill, a number that is only in a label is taken, in every table of the series', async () => {
    await t.query("insert into payouts (account_id, ref) values (1, 'V7'), (1, 'V08'), (2, 'V09')")
    for (const table of ['payouts', 'refunds']) {
      for (const values of [{ number: 7 }, { ref: 'V07' }, { ref: 'V08' }]) {
        await expectCode(way.create(table, { ...scope, ...values }), 'NUMBER_TAKEN')
        await expectCode(
          way.createMany(table, [scope, { accountId: 2, number: 7 }, { ...scope, ...values }]),
          'NUMBER_TAKEN',
        )
      }
    }
    const rows = await way.createMany('refunds', [
      { ...scope, number: 9 },
      { accountId: 2, number: 7 },
    ])
    expect(pluck(rows, 'ref')).toEqual(['V09', 'V07'])
    expect(await way.update('payouts', 1, { number: 7 })).toMatchObject({ number: 7, ref: 'V7' })
  })

  test('before the backfill, a move renumbers the row, and its old label stays its own', async () => {
    await t.query("insert into payouts (account_id, ref) values (1, 'V500'), (1, 'V2'), (1, 'A/17'), (1, 'V600')")
    const moved = []
    for (const id of [2, 1, 4, 3]) moved.push(await way.update('payouts', id, { accountId: 2, number: null }))
    expect(pluck(moved, 'ref')).toEqual(['V01', 'V02', 'V03', 'A/17'])
    for (const [i, label] of ['V2', 'V500', 'V600', 'A/17'].entries()) {
      expect(await payouts.find(t.db, label, { scope })).toEqual(moved[i])
      await expectCode(way.create('payouts', { ...scope, ref: label }), 'NUMBER_TAKEN')
    }
    expect(await way.create('payouts', scope)).toMatchObject({ ref: 'V601' })
  })

  test('before the backfill, a row keeps the number of a label that it gives up', async () => {
    await t.query("insert into payouts (account_id, ref) values (1, 'V01'), (1, 'V02')")
    expect(await way.update('payouts', 2, { ref: null })).toMatchObject({ ref: 'V02' })
    const row = await way.update('payouts', 2, { ref: 'VOID' })
    expect(row).toMatchObject({ ref: 'VOID', number: 2 })
    expect(await way.create('payouts', scope)).toMatchObject({ ref: 'V03' })
    expect(await payouts.find(t.db, 'V02', { scope })).toEqual(row)
  })

  test("a label that old code writes later is passed, also by `next` and by the series' other tables", async () => {
    const write = (ref) => t.query(`insert into payouts (account_id, ref) values (1, '${ref}')`)
    await way.create('refunds', scope)
    await write('V02')
    expect(await way.create('refunds', scope)).toMatchObject({ ref: 'V03' })
    await write('V05')
    const { peek, reserve } = refunds.fields.number
    expect(await peek(t.db, scope)).toMatchObject({ label: 'V04' })
    expect(pluck(await reserve(t.db, scope, 2), 'label')).toEqual(['V06', 'V07'])
  })
})

describe.each(Object.entries({ HELPERS, PLUGIN, TRIGGER }))('under `label`, through the %s', (_, way) => {
  test('a lone label is read, a one-off uses no number, and a blank gets the next', async () => {
    const labels = ['INV-2019-17', "O'Brien #1", undefined, ' ', null]
    const rows = await way.createMany(
      'bills',
      labels.map((invoiceNo) => on('2026-03-01', { invoiceNo })),
    )
    expect(rows.map((row) => [row.invoiceNo, row.number, row.numberPeriod])).toEqual([
      ['INV-2019-17', 17, '2019'],
      ["O'Brien #1", null, null],
      ['INV-2026-0001', 1, '2026'],
      ['INV-2026-0002', 2, '2026'],
      ['INV-2026-0003', 3, '2026'],
    ])
    expect(await way.create('bills', on('2019-03-01'))).toMatchObject({ invoiceNo: 'INV-2019-0018' })
    expect(await way.create('bills', { ...scope, invoiceNo: 'INV-2019-99999999999999999' })).toMatchObject({
      number: null,
    })
    expect(await bills.resolve(t.db, "o'brien #1", { scope })).toMatchObject({ param: "O'Brien #1", redirect: true })
  })

  test("a batch does not take its own rows' labels for edited ones", async () => {
    await way.create('bills', on('2026-03-01'))
    await t.query("update bills set invoice_no = 'INV-2026-0900'")
    const rows = await way.createMany('bills', Array(5).fill(on('2026-03-01')))
    expect(pluck(rows, 'number')).toEqual([2, 3, 4, 5, 6])
  })

  test('a label that shows the number beside it gives the period too', async () => {
    const rows = await way.createMany('bills', [
      on('2025-12-31', { invoiceNo: 'INV-2026-0001', number: 1 }),
      on('2026-03-01', { invoiceNo: 'INV-2023-0008', number: 8 }),
      on('2024-03-01', { invoiceNo: 'INV-2023-0009', number: 3 }),
    ])
    expect(pluck(rows, 'numberPeriod')).toEqual(['2026', '2023', '2024'])
    expect(await way.create('bills', on('2026-03-01'))).toMatchObject({ invoiceNo: 'INV-2026-0002' })
  })

  test('a label that was edited into the next one does not stop its scope', async () => {
    await way.create('bills', on('2026-03-01'))
    await t.query("update bills set invoice_no = 'INV-2026-0002'")
    expect(await bills.fields.number.peek(t.db, on('2026-03-01'))).toMatchObject({ number: 3 })
    expect(await way.create('bills', on('2026-03-01'))).toMatchObject({ invoiceNo: 'INV-2026-0003' })
  })

  test('before the backfill, a create goes on from the stored labels', async () => {
    await stored('INV-2026-41', 'INV-2025-0900', 'typed')
    expect(await way.create('bills', on('2026-03-01'))).toMatchObject({ invoiceNo: 'INV-2026-0042' })
    // An instance of the old app still writes its own.
    await stored('INV-2026-0043', 'INV-2026-0044')
    expect(await way.create('bills', on('2026-03-01'))).toMatchObject({ invoiceNo: 'INV-2026-0045' })
    expect(await bills.fields.number.peek(t.db, on('2025-03-01'))).toEqual({ number: 901, label: 'INV-2025-0901' })
  })
})

test('an upsert that is skipped uses no number, whatever its label', async () => {
  const insert = (values) =>
    withFriendly(t.db)
      .insert(schema.bills)
      .values(values)
      .onConflictDoNothing({ target: schema.bills.eventId })
      .returning()
  await insert(on('2026-03-01', { eventId: 'a' }))
  expect(await insert(on('2026-03-01', { eventId: 'a', invoiceNo: 'INV-2026-0090' }))).toEqual([])
  expect(await insert(on('2026-03-01', { eventId: 'a', invoiceNo: 'INV-2026-0001' }))).toEqual([])
  expect(await insert(on('2026-03-01', { eventId: 'b' }))).toMatchObject([{ number: 2 }])
})

test('an update of several rows does not give one the number in the label of another', async () => {
  await stored('INV-2026-40', 'typed')
  const invoiceNo = sql`case when id = 2 then 'INV-2026-0040' else invoice_no end`
  await expectCode(withFriendly(t.db).update(schema.bills).set({ invoiceNo }).execute(), 'NUMBER_TAKEN')
})

test('an import can be repeated, with the scope and the label as its conflict target', async () => {
  const target = [schema.bills.accountId, schema.bills.invoiceNo]
  const rows = (...labels) => labels.map((invoiceNo) => ({ ...scope, invoiceNo }))
  const insert = (values) => withFriendly(t.db).insert(schema.bills).values(values)
  await insert(rows('INV-2019-7', 'typed')).onConflictDoNothing({ target })
  for (const again of [rows('INV-2019-7'), rows('typed'), rows('typed', 'INV-2019-7', 'INV-2019-8')])
    await insert(again).onConflictDoNothing({ target })
  await insert(rows('INV-2019-8')).onConflictDoUpdate({ target, set: { eventId: 'seen' } })
  expect(await t.column("select concat_ws(' ', invoice_no, number, event_id) from bills order by id")).toEqual([
    'INV-2019-7 7',
    'typed',
    'INV-2019-8 8 seen',
  ])
})

test('of two labels with one number, the first gets it, and the other is listed', async () => {
  await stored('INV-2026-0001', 'INV-2026-1', 'INV-2026-0002', '')
  const [result] = await backfill(t.db, friendly, { tables: ['bills'] })
  expect(await t.column('select number from bills order by id')).toEqual([1, null, 2, null])
  expect(result.changed).toBe(2)
  expect(result.oneOffs.number).toEqual({
    count: 2,
    labels: ['INV-2026-1', ''].map((label) => ({ scope: { accountId: '1' }, label })),
  })
  expect(await audit(t.db, friendly, { tables: ['bills'] })).toEqual([])
})

test('an import before the backfill takes each counter past the labels of its own scope and period', async () => {
  await stored('INV-2024-0030', 'INV-2025-0050', 'INV-2026-0070')
  const passed = (accountId, year) => ({ ...on(`${year}-06-01`), accountId, invoiceNo: `INV-${year}-0002` })
  await bills.createMany(t.db, [passed(1, 2023), passed(1, 2024), passed(2, 2024), on('2025-06-01')])
  const next = [
    on('2023-07-01'),
    on('2024-07-01'),
    on('2024-07-01', { accountId: 2 }),
    on('2025-07-01'),
    on('2026-07-01'),
  ]
  expect(pluck(await bills.createMany(t.db, next), 'number')).toEqual([3, 31, 3, 52, 71])
})

describe('a label that old code writes with another padding', () => {
  test.each(Object.entries({ HELPERS, TRIGGER }))('is not issued again through the %s', async (_, way) => {
    await way.create('bills', on('2025-01-01'))
    await stored('INV-2025-2', 'INV-2025-000003')
    expect((await way.create('bills', on('2025-01-02'))).invoiceNo).toBe('INV-2025-0004')
    await stored('INV-2025-06')
    const rows = await way.createMany('bills', [on('2025-01-03'), on('2025-01-03')])
    expect(pluck(rows, 'number')).not.toContain(6)
  })

  test('keeps its number from a plain insert, through the TRIGGER', async () => {
    await stored('INV-2025-7')
    for (const values of [{ number: 7 }, { invoiceNo: 'INV-2025-007' }])
      expect(await TRIGGER.create('bills', on('2025-01-01', values)).catch(stateOf)).toBe('23505')
    expect((await TRIGGER.create('bills', on('2025-01-01', { number: 6 }))).invoiceNo).toBe('INV-2025-0006')
  })
})
