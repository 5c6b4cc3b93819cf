import { expect, test } from 'vitest'
import { friendly, useDatabase } from '../support/app'

const t = useDatabase()
const { tasks } = friendly

test('a scope is renamed with its counter and its links', async () => {
  await tasks.createMany(t.db, [{ project: 'WEB' }, { project: 'WEB' }])
  await t.query('delete from tasks where number = 2')
  expect(await tasks.renameScope(t.db, { project: 'WEB' }, { project: 'SITE' })).toEqual([])
  expect((await tasks.resolve(t.db, 'WEB-1', { scope: { project: 'SITE' } })).param).toBe('SITE-1')
  expect(await tasks.fields.number.settings(t.db, { project: 'SITE' })).toEqual({ prefix: null, pad: null, next: 3 })
})
