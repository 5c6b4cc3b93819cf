import { audit } from 'drizzle-friendly/runtime'
import { describe, expect, test } from 'vitest'
import { expectCode, friendly, pluck, range, useDatabase } from '../support/app'
import { chain } from '../support/trees'

const t = useDatabase()
const { tasks, cards, orders, invoices, issues, pulls, posts, repos, docs, filings } = friendly
const [WEB, SITE] = [{ project: 'WEB' }, { project: 'SITE' }]
const [ONE, TWO] = [{ accountId: 1 }, { accountId: 2 }]
const labels = (table = 'tasks') => t.column(`select number_label from ${table} order by id`)
const leadsTo = async (key) => (await tasks.resolve(t.db, key, { scope: 'fromParam' }))?.param
const problems = async (...tables) => (await audit(t.db, friendly, { tables })).filter(({ check }) => check !== 'gaps')

/** WEB-2 and WEB-4 are deleted. */
async function project() {
  await tasks.createMany(t.db, [...range(4).map(() => WEB), { project: 'OPS' }])
  await t.query("delete from tasks where project = 'WEB' and number in (2, 4)")
}

describe.each([
  ['by itself', async () => {}],
  ['after a foreign key has moved the rows', () => t.query("update tasks set project = 'SITE' where project = 'WEB'")],
])('%s', (_, cascade) => {
  test('numbers stay, old keys redirect, the count goes on, and a repeat changes nothing', async () => {
    await project()
    await cascade()
    for (const _ of range(2)) {
      expect(await tasks.renameScope(t.db, WEB, SITE)).toEqual([])
      expect(await labels()).toEqual(['SITE-1', 'SITE-3', 'OPS-1'])
    }
    expect([await leadsTo('WEB-3'), await leadsTo('WEB-2')]).toEqual(['SITE-3', undefined])
    expect((await tasks.resolve(t.db, 'WEB-3', { scope: SITE })).param).toBe('SITE-3')
    expect(pluck(await tasks.createMany(t.db, [SITE, WEB]), 'numberLabel')).toEqual(['SITE-5', 'WEB-5'])
    expect(await problems('tasks')).toEqual([])
  })

  test('a label that does not fit stays, and is returned', async () => {
    await tasks.createMany(t.db, [
      { ...WEB, number: 7, numberLabel: 'WEB-007' },
      { ...WEB, number: 8, numberLabel: 'Legacy 8' },
    ])
    await cascade()
    expect(await tasks.renameScope(t.db, WEB, SITE)).toEqual(['Legacy 8'])
    expect(await labels()).toEqual(['SITE-007', 'Legacy 8'])
  })
})

test('every key that a row has had finds it, after several renames and one back', async () => {
  await project()
  const APP = { project: 'APP' }
  for (const [from, to] of [
    [WEB, SITE],
    [SITE, APP],
    [APP, WEB],
  ])
    await tasks.renameScope(t.db, from, to)
  for (const key of ['WEB-3', 'SITE-3', 'APP-3']) expect(await leadsTo(key)).toBe('WEB-3')
  expect((await tasks.create(t.db, WEB)).number).toBe(5)
})

test('two scopes merge where their numbers do not clash, and the greater counter wins', async () => {
  await project()
  await tasks.create(t.db, { ...SITE, number: 9 })
  await tasks.renameScope(t.db, WEB, SITE)
  expect((await tasks.create(t.db, SITE)).number).toBe(10)
  await expectCode(tasks.renameScope(t.db, { project: 'OPS' }, SITE), 'NUMBER_TAKEN', /SITE-1/)
  expect(await labels()).toEqual(['SITE-1', 'SITE-3', 'OPS-1', 'SITE-9', 'SITE-10'])
})

test('settings, periods and the start of the count come along', async () => {
  await orders.fields.number.configure(t.db, ONE, { prefix: 'A', pad: 4, next: 500 })
  await orders.create(t.db, ONE)
  await orders.renameScope(t.db, ONE, TWO)
  expect((await orders.create(t.db, TWO)).numberLabel).toBe('A0501')
  expect(await orders.fields.number.gaps(t.db, TWO)).toEqual([])

  const dated = (scope, year) => ({ ...scope, issuedAt: new Date(`${year}-06-01`) })
  await invoices.createMany(t.db, [dated(ONE, 2023), dated(ONE, 2024), dated(ONE, 2024)])
  await t.query('delete from invoices where number = 2')
  await invoices.renameScope(t.db, ONE, TWO)
  await invoices.createMany(t.db, [dated(TWO, 2023), dated(TWO, 2024)])
  expect(await labels('invoices')).toEqual(['INV-2023-0001', 'INV-2024-0001', 'INV-2023-0002', 'INV-2024-0003'])
})

test('a row that keeps its label redirects from the old scope only', async () => {
  const { id } = await orders.create(t.db, ONE)
  await orders.renameScope(t.db, ONE, TWO)
  expect(await orders.resolve(t.db, '1', { scope: ONE })).toMatchObject({ row: { id, ...TWO }, redirect: true })
  expect(await orders.fields.number.release(t.db, TWO, '1')).toBe(false)
})

test('the new scope keeps its own settings, in every period', async () => {
  const issuedAt = new Date('2024-06-01')
  await invoices.create(t.db, { ...ONE, issuedAt })
  await invoices.fields.number.configure(t.db, ONE, { prefix: 'OLD/', pad: 2 })
  await invoices.fields.number.configure(t.db, TWO, { prefix: 'NEW/' })
  await invoices.renameScope(t.db, ONE, TWO)
  expect((await invoices.create(t.db, { ...TWO, issuedAt })).numberLabel).toBe('NEW/INV-2024-02')
})

test.each([
  ['MYAPP', 'APP'],
  ['APP', 'MYAPP'],
])('beside a prefix, %s becomes %s once', async (before, after) => {
  await cards.create(t.db, { ...ONE, project: before })
  await t.query(`update cards set project = '${after}'`)
  for (const _ of range(2)) await cards.renameScope(t.db, { project: before }, { project: after })
  expect(await labels('cards')).toEqual([`#${after}-1`])
})

test('a part of a scope renames it in every tenant, and the whole in one', async () => {
  await cards.createMany(
    t.db,
    [ONE, TWO, TWO].map((scope) => ({ ...scope, ...WEB })),
  )
  await t.query('delete from cards where number = 2')
  await cards.renameScope(t.db, WEB, SITE)
  await cards.renameScope(t.db, { ...ONE, ...SITE }, { ...ONE, project: 'APP' })
  await cards.create(t.db, { ...TWO, ...SITE })
  expect(await labels('cards')).toEqual(['#APP-1', '#SITE-1', '#SITE-3'])
  expect((await cards.resolve(t.db, '#WEB-1', { scope: ONE, fromParam: true })).param).toBe('#APP-1')
})

test('the other tables of a series move too', async () => {
  await issues.create(t.db, ONE)
  await pulls.create(t.db, ONE)
  await issues.renameScope(t.db, ONE, TWO)
  expect(await pulls.find(t.db, 2, { scope: TWO })).toMatchObject(TWO)
  expect((await issues.create(t.db, TWO)).number).toBe(3)
})

describe('slugs', () => {
  const inBlog = (blogId) => ({ scope: { blogId } })
  const rename = () => posts.renameScope(t.db, { blogId: 1 }, { blogId: 2 })

  test.each([false, true])('stay, with their suffixes and old links (moved already: %s)', async (isMoved) => {
    const rows = await posts.createMany(
      t.db,
      ['Tea', 'Tea', 'Old'].map((title) => ({ blogId: 1, title })),
    )
    await t.query(`delete from posts where id = ${rows[0].id}`)
    await posts.update(t.db, rows[2].id, { slug: 'mine' })
    if (isMoved) await t.query('update posts set blog_id = 2')
    await rename()
    expect(await t.column('select slug from posts where blog_id = 2 order by id')).toEqual(['tea--2', 'mine'])
    for (const blogId of [1, 2])
      expect(await posts.resolve(t.db, 'old', inBlog(blogId))).toMatchObject({ param: 'mine', redirect: true })
    expect((await posts.update(t.db, rows[2].id, { title: 'New' })).slug).toBe('mine')
    expect((await posts.update(t.db, rows[1].id, { title: 'Coffee' })).slug).toBe('coffee')
    expect((await posts.resolve(t.db, 'tea--2', inBlog(2))).param).toBe('coffee')
  })

  test("clash only by a current one, and an old link gives way to the new scope's own", async () => {
    const [mover, resident] = await posts.createMany(
      t.db,
      [1, 2].map((blogId) => ({ blogId, title: 'Tea' })),
    )
    await expectCode(rename(), 'SLUG_TAKEN')
    await posts.update(t.db, mover.id, { title: 'Coffee' })
    await rename()
    expect((await posts.find(t.db, 'tea', inBlog(2))).id).toBe(resident.id)
    expect((await posts.find(t.db, 'tea', inBlog(1))).id).toBe(mover.id)
  })

  test('move with the other tables of their namespace', async () => {
    await repos.create(t.db, { ownerId: 1, title: 'Tool' })
    await friendly.sites.create(t.db, { holderId: 1, title: 'Tool' })
    await repos.renameScope(t.db, { ownerId: 1 }, { ownerId: 2 })
    expect(await friendly.sites.find(t.db, 'tool-2', { scope: { holderId: 2 } })).toMatchObject({ holderId: 2 })
    expect(await problems('repos', 'sites')).toEqual([])
  })

  test('keep their paths in a tree', async () => {
    await chain(t.db, docs, ['Guide', 'Install'])
    await docs.renameScope(t.db, { siteId: 1 }, { siteId: 2 })
    expect(await docs.resolve(t.db, 'guide/install', { scope: { siteId: 1 } })).toMatchObject({
      row: { siteId: 2 },
      param: 'guide/install',
    })
    expect(await problems('docs')).toEqual([])
  })
})

test.each([
  [() => tasks.renameScope(t.db, WEB, {}), /the same columns/],
  [() => tasks.renameScope(t.db, 'WEB', 'SITE'), /the same columns/],
  [() => tasks.renameScope(t.db, { id: 1 }, { id: 2 }), /"id" is in no field's scope/],
  [() => orders.renameScope(t.db, ONE, { accountId: 'x' }), /no row could be/],
  [() => filings.renameScope(t.db, ONE, TWO), /immutable/],
])('bad input is refused: %#', (call, message) => expectCode(call(), 'INVALID_VALUE', message))
