// A chosen slug takes over an old link while its former owner is renamed, or takes it back.
import { describe, expect, test } from 'vitest'
import { friendly, useDatabase } from '../support/app'
import { begin, waiting } from '../support/timeline'

const t = useDatabase()
const outcome = (call) =>
  call.then(
    ({ slug }) => slug,
    ({ code }) => code,
  )

describe.each([
  ['one table', friendly.stores, friendly.stores],
  ['a namespace', friendly.guilds, friendly.clubs],
])('in %s', (_, owner, taker) => {
  const take = (db) => outcome(taker.create(db, { slug: 'acme' }))
  const takeBack = (db) => outcome(owner.update(db, 100, { slug: 'acme' }))

  test.each([
    ['the taker', take, takeBack],
    ['the former owner', takeBack, take],
  ])('only %s gets the slug, by coming first', async (_, first, second) => {
    await owner.create(t.db, { id: 100, slug: 'acme' })
    await owner.update(t.db, 100, { slug: 'renamed' })
    const winner = await begin(t.db, first)
    const loser = await waiting(t, () => second(t.db))
    await winner.end('commit')
    expect([winner.result, ...(await loser.done)]).toEqual(['acme', 'SLUG_TAKEN'])
  })
})

test('a verbatim slug waits for the rename that frees it, as a plain insert would', async () => {
  await t.query('alter table stores disable trigger user')
  await t.query("insert into stores (id, slug) values (100, 'acme')")
  await t.query('alter table stores enable trigger user')
  const renaming = await begin(t.db, (tx) => friendly.stores.update(tx, 100, { slug: 'renamed' }))
  const taking = await waiting(t, () => outcome(friendly.stores.create(t.db, { slug: 'acme' })))
  await renaming.end('commit')
  expect([await taking.done, await friendly.stores.fields.slug.history(t.db, 100)]).toEqual([['acme'], []])
})
