import { expect, test } from 'vitest'
import { friendly, useDatabase } from '../support/app'
import { begin, waiting } from '../support/timeline'

const t = useDatabase()
const { tasks } = friendly
const [WEB, SITE] = [{ project: 'WEB' }, { project: 'SITE' }]
const labels = () => t.column('select number_label from tasks order by id')

test('a row that is being inserted moves with its scope', async () => {
  await tasks.create(t.db, WEB)
  const insert = await begin(t.db, (tx) => tasks.create(tx, WEB))
  const rename = await waiting(t, () => tasks.renameScope(t.db, WEB, SITE))
  await insert.end('commit')
  await rename.done
  await tasks.create(t.db, SITE)
  expect(await labels()).toEqual(['SITE-1', 'SITE-2', 'SITE-3'])
})

test('an insert into the new scope waits, and counts on', async () => {
  await tasks.createMany(t.db, [WEB, WEB])
  await t.query('delete from tasks where number = 2')
  const rename = await begin(t.db, (tx) => tasks.renameScope(tx, WEB, SITE))
  const insert = await waiting(t, () => tasks.create(t.db, SITE))
  await rename.end('commit')
  await insert.done
  expect(await labels()).toEqual(['SITE-1', 'SITE-3'])
})

test('a clash in a later table undoes the earlier ones, and leaves the transaction usable', async () => {
  const { issues, pulls } = friendly
  await issues.create(t.db, { accountId: 1 })
  await pulls.create(t.db, { accountId: 1 })
  await pulls.create(t.db, { accountId: 2, number: 2 })
  await t.db.transaction(async (tx) => {
    await expect(issues.renameScope(tx, { accountId: 1 }, { accountId: 2 })).rejects.toMatchObject({
      code: 'NUMBER_TAKEN',
    })
    await issues.create(tx, { accountId: 1 })
  })
  expect(await t.column('select account_id from issues')).toEqual([1, 1])
})

test('a row that comes into the new scope just before the move is a clash', async () => {
  await tasks.create(t.db, WEB)
  const insert = await begin(t.db, (tx) => tasks.create(tx, SITE))
  const rename = await waiting(t, () => tasks.renameScope(t.db, WEB, SITE).catch((error) => error.code))
  await insert.end('commit')
  expect(await rename.done).toEqual(['NUMBER_TAKEN'])
  expect(await labels()).toEqual(['WEB-1', 'SITE-1'])
})
