// An insert that began before a scope's new reset takes its number from the old period's counter.
import { expect, test } from 'vitest'
import { friendly, schema, useDatabase } from '../support/app'
import { ON_CITUS } from '../support/cluster'
import { begin, waiting } from '../support/timeline'

const t = useDatabase()
const { statements } = friendly
const { configure } = statements.fields.number
const row = { accountId: 1, branch: 'HQ', issuedAt: new Date('2025-03-01') }
const WAYS = {
  helper: () => statements.create(t.db, row),
  ...(!ON_CITUS && { trigger: async () => (await t.db.insert(schema.statements).values(row).returning())[0] }),
}

test.each(Object.entries(WAYS))('the new counter goes past its label, through the %s', async (_, create) => {
  await configure(t.db, row, { format: '{n}/{MM}/{YYYY}' })
  await create()
  const changing = await begin(t.db, (tx) => configure(tx, row, { reset: 'month' }))
  const late = await waiting(t, create)
  await changing.end('commit')
  expect(await late.done).toMatchObject([{ numberLabel: '2/03/2025' }])
  expect(await create()).toMatchObject({ numberLabel: '3/03/2025', numberPeriod: '2025-03' })
})

test.each(Object.entries(WAYS))('so does one that is not there yet, through the %s', async (_, create) => {
  await configure(t.db, row, { format: '{n}/{MM}/{YYYY}' })
  const changing = await begin(t.db, (tx) => configure(tx, row, { reset: 'month' }))
  expect(await create()).toMatchObject({ numberLabel: '1/03/2025', numberPeriod: '2025' })
  await changing.end('commit')
  expect(await create()).toMatchObject({ numberLabel: '2/03/2025', numberPeriod: '2025-03' })
})

test('a new format keeps the reset that another call is just setting', async () => {
  await configure(t.db, row, { format: '{n}/{MM}/{YYYY}' })
  const changing = await begin(t.db, (tx) => configure(tx, row, { reset: 'month' }))
  const late = await waiting(t, () => configure(t.db, row, { format: '{YYYY}{MM}-{n}' }))
  await changing.end('commit')
  await late.done
  expect(await statements.fields.number.settings(t.db, row)).toMatchObject({ reset: 'month', format: '{YYYY}{MM}-{n}' })
})
