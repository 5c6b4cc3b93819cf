import { expect, test } from 'vitest'
import { expectCode, friendly, useTenants } from '../../support/tenants'

const t = useTenants()
const { cards } = friendly
const on = (board, team = 'main') => ({ board, team })

test("a tenant's scope is renamed within that tenant, with its counter and old links", async () => {
  const [card] = await cards.createMany(
    t.db,
    [on(null), on(null), on(null, 'other')].map((scope) => ({ ...scope, title: 'Tea' })),
  )
  await cards.update(t.db, card, { title: 'Coffee' })
  await t.query('delete from cards where number = 2')
  await cards.renameScope(t.db, on(null), on(7))
  expect(await cards.resolve(t.db, 'tea', { scope: on(7) })).toMatchObject({ row: { number: 1 }, param: 'coffee' })
  expect((await cards.create(t.db, on(7))).number).toBe(3)
  expect(await t.column("select board from cards where team = 'other'")).toEqual([null])
})

test('the tenant must be passed, and stay', async () => {
  await expectCode(cards.renameScope(t.db, on(1), on(1, 'other')), 'UNSUPPORTED', /distribution column/)
  await expectCode(cards.renameScope(t.db, { board: 1 }, { board: 2 }), 'SCOPE_REQUIRED', /team/)
})
