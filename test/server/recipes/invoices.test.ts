// The guide to invoices.
// @module-tag server

import { eq } from 'drizzle-orm'
import { expect, test } from 'vitest'
import { expectCode } from '../../support/expectations'
import { edited, useRecipe } from '../../support/recipes'

const t = useRecipe('guides/invoices.md')
const MARCH = new Date('2026-03-01')

test('drafts take no number, a double click takes one, and a delete shows in the report', async () => {
  await t.open()
  t.project.write({
    'friendly.config.ts': edited(t.files['friendly.config.ts'], 'immutable: true', "immutable: 'enforced'"),
  })
  await t.follow(`${t.blocks('sh')[0]}npx friendly sql --apply`)
  const { db, invoices, draft, issue } = await t.load(
    ['billing', 'db', 'db/schema'].map((path) => `export * from './src/${path}'`).join('\n'),
  )
  t.onClose(() => db.$client.end())
  const report = async () => JSON.parse((await t.follow(t.blocks('sh')[1])).stdout)
  const [discarded, first, second] = [await draft(7, 100), await draft(7, 200), await draft(7, 300)]
  await db.delete(invoices).where(eq(invoices.id, discarded.id))

  const clicks = await Promise.all([issue(7, first.id, MARCH), issue(7, first.id, MARCH)])
  expect(clicks.filter(Boolean)).toMatchObject([{ numberLabel: 'INV-2026-0001' }])
  await expectCode(issue(7, second.id, new Date('2026-02-28')), 'INVALID_VALUE', /before "INV-2026-0001"/)
  expect(await issue(8, second.id, MARCH)).toBeUndefined()
  expect(await issue(7, second.id, MARCH)).toMatchObject({ numberLabel: 'INV-2026-0002' })
  await expectCode(db.update(invoices).set({ accountId: 8 }), 'INVALID_VALUE', /credit note/)
  await expectCode(db.update(invoices).set({ issuedAt: null }), 'INVALID_VALUE', /credit note/)
  await db.update(invoices).set({ cancelledAt: MARCH })
  await expect(db.$client`update invoices set number = number + 10`).rejects.toMatchObject({ code: '23514' })
  expect(await report()).toEqual({ ok: true, gaps: [] })

  await db.delete(invoices).where(eq(invoices.id, first.id))
  const { code, stdout } = await t.project.friendly(...t.blocks('sh')[1].trim().split(' ').slice(2))
  const gaps = [{ fromLabel: 'INV-2026-0001', reason: 'deleted-or-unused' }]
  expect([code, JSON.parse(stdout)]).toMatchObject([1, { ok: false, gaps }])
})
