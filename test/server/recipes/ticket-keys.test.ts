// The recipe for ticket keys.
// @module-tag server

import { eq } from 'drizzle-orm'
import { expect, test } from 'vitest'
import { useRecipe } from '../../support/recipes'

const t = useRecipe('recipes/ticket-keys.md')

test('every key that a ticket has had finds it, within its own organisation', async () => {
  await t.open()
  await t.follow(t.blocks('sh')[0])
  const { db, projects, tickets, findTicket, moveTicket, renameProject } = await t.load(
    ['tracker', 'db', 'db/schema'].map((path) => `export * from './src/${path}'`).join('\n'),
  )
  t.onClose(() => db.$client.end())
  const [web, ops, theirs] = [
    [1, 'WEB'],
    [1, 'OPS'],
    [2, 'WEB'],
  ].map(([orgId, key]) => ({ orgId, key }))
  const open = async (project) => (await db.insert(tickets).values(project).returning())[0].numberLabel
  const leadsTo = async (typed, orgId = 1) => (await findTicket(orgId, typed))?.param
  await db.insert(projects).values([web, ops, theirs])
  await db.insert(tickets).values([web, web, web, web, theirs])
  await moveTicket(1, 2, 'OPS')
  await db.delete(tickets).where(eq(tickets.id, 4))

  expect(await renameProject(1, 'WEB', 'SITE')).toEqual([])
  expect(await Promise.all(['web-3', 'WEB-2', 'WEB-4'].map((typed) => leadsTo(typed)))).toEqual([
    'SITE-3',
    'OPS-1',
    undefined,
  ])
  expect([await leadsTo('WEB-1', 2), await leadsTo('SITE-1', 2)]).toEqual(['WEB-1', undefined])
  await db.insert(projects).values(web)
  expect([await open({ orgId: 1, key: 'SITE' }), await open(web)]).toEqual(['SITE-5', 'WEB-5'])
})
