// Text rules that were corrected, and the slugs that 0.2.0 made before that.
import { expect, test } from 'vitest'
import { friendly, pluck, useDatabase } from '../support/app'

const t = useDatabase()
const { fables, manuals } = friendly
const ROWING = 'Northern Valley Amateur Rowing Club'

test.each([
  ['1½ cups', '11-2-cups', '2½ cups', '2-1-2-cups'],
  ["L'hiver d'Émile", 'lhiver-demile--2', "L'été", 'l-ete'],
  [ROWING.slice(0, 22), 'northern-valley-amateu-long', 'Other', 'other'],
])('with no history to tell, the slug that %s had stays, and follows its title', async (title, stored, next, slug) => {
  const { id } = await fables.create(t.db, { title, code: 'long code', slug: stored })
  expect((await fables.update(t.db, id, { title: `${title} ` })).slug).toBe(stored)
  expect((await fables.update(t.db, id, { title: next })).slug).toBe(slug)
})

test('one that no rules have made stays, though it differs only by its hyphens', async () => {
  const { id } = await fables.create(t.db, { title: "L'hiver est là", slug: 'lhiverest-la' })
  expect((await fables.update(t.db, id, { title: 'Autre' })).slug).toBe('lhiverest-la')
})

test('a candidate that is too long keeps what tells it apart', async () => {
  const rows = await fables.createMany(
    t.db,
    ['NV1', 'NV2'].map((code) => ({ title: ROWING, code })),
  )
  expect(pluck(rows, 'slug')).toEqual(['northern-valley-amateur-rowing', 'northern-valley-amateur-nv2'])
})

test('single Korean letters stay as they are typed, and the slug that 0.2.0 made of them is still found', async () => {
  const [row, old] = await manuals.createMany(t.db, [{ title: 'ㅋㅋㅠㅠ' }, { title: 'ㅎㅎ' }])
  expect(await manuals.find(t.db, 'ㅋㅋㅠㅠ')).toEqual(row)
  await manuals.create(t.db, { title: 'ㅋㅋㅠㅠ' })
  expect((await manuals.resolve(t.db, 'ㅋㅋㅠㅠ--2.')).param).toBe('ㅋㅋㅠㅠ--2')
  await t.query('delete from manuals where id = 2')
  await t.query(`insert into manuals (id, title, slug) values (9, '${old.title}', '${old.title.normalize('NFKC')}')`)
  expect((await manuals.resolve(t.db, 'ㅎㅎ')).row.id).toBe(9)
  expect((await manuals.update(t.db, 9, { title: 'New title' })).slug).toBe('new-title')
})

test('tags are dropped, and kept characters stay, in a title and in a chosen slug', async () => {
  const title = `Growing <i class="${'x'.repeat(30_000)}">Ficus</i> v1.2`
  const rows = await manuals.createMany(t.db, [
    { title },
    { slug: 'api-v2.4' },
    { slug: 'API_keys.' },
    { title: '<p> </p>' },
  ])
  expect(pluck(rows, 'slug')).toEqual(['growing-ficus-v1.2', 'api-v2.4', 'api_keys', null])
  expect((await manuals.resolve(t.db, 'API-v2.4.')).param).toBe('api-v2.4')
})
