// The guide to ticket keys.
// @module-tag server

import { eq } from 'drizzle-orm'
import { expect, test } from 'vitest'
import { useRecipe } from '../../support/recipes'

const t = useRecipe('guides/ticket-keys.md')

test('a rename keeps the count past a deleted ticket, and a later project of the old name takes no old key', async () => {
  await t.open()
  await t.follow(t.blocks('sh')[0])
  const { db, projects, tickets, findTicket, renameProject } = await t.load(
    ['tracker', 'db', 'db/schema'].map((path) => `export * from './src/${path}'`).join('\n'),
  )
  t.onClose(() => db.$client.end())
  const open = async (projectKey) =>
    (await db.insert(tickets).values({ projectKey, title: 'Any' }).returning())[0].numberLabel
  await db.insert(projects).values({ key: 'WEB' })
  expect([await open('WEB'), await open('WEB')]).toEqual(['WEB-1', 'WEB-2'])
  await db.delete(tickets).where(eq(tickets.number, 2))

  await renameProject('WEB', 'SITE')
  await db.insert(projects).values({ key: 'WEB' })
  expect([await open('SITE'), await open('WEB')]).toEqual(['SITE-3', 'WEB-3'])
  expect([(await findTicket('WEB-1')).param, await findTicket('WEB-2')]).toEqual(['SITE-1', undefined])
})
