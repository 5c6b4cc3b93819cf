import { describe, expect, test } from 'vitest'
import { REPEAT } from '../support/tags'
import { expectCode, friendly, pluck, range, schema, useDatabase, withFriendly } from './support/app'

const t = useDatabase()
const { docs, orders, pages, persons, teams, tickets } = friendly

const WAITING = "select count(*) from information_schema.innodb_trx where trx_state = 'LOCK WAIT'"
const untilOneWaits = () => expect.poll(() => t.column(WAITING), { interval: 150 }).not.toEqual([0])

describe('a transaction whose snapshot is old', () => {
  /** Runs `meanwhile` after the transaction's first read, and then `work` in it. */
  const afterSnapshot = (meanwhile, work) =>
    t.db.transaction(async (tx) => {
      await tx.select().from(schema.pages)
      await meanwhile(t.db)
      return work(tx)
    })

  test('gets the next suffix and the next number', async () => {
    const create = (db) => tickets.create(db, { accountId: 1, title: 'A' })
    expect(await afterSnapshot(create, async (tx) => [await create(tx), await create(tx)])).toMatchObject([
      { slug: 'a--2', number: 2 },
      { slug: 'a--3', number: 3 },
    ])
  })

  test.each([
    [
      'has become an old link',
      async (db) => pages.update(db, (await pages.create(db, { title: 'A' })).id, { title: 'B' }),
    ],
    ['plain SQL has written', () => t.query("insert into pages (title, slug) values ('A', 'a')")],
  ])('takes no slug that %s since', async (_, meanwhile) => {
    expect(await afterSnapshot(meanwhile, (tx) => pages.create(tx, { title: 'A' }))).toMatchObject({ slug: 'a--2' })
    expect(await pages.find(t.db, 'a')).toMatchObject({ id: 1 })
  })

  test('gets a slug that is free, where another that shares its lock is new since', async () => {
    await pages.create(t.db, { title: 'A' })
    await t.query('delete from pages')
    const others = () => t.query("update friendly_locks set turn = turn + 1, marks = 'none'")
    expect(await afterSnapshot(others, (tx) => pages.create(tx, { title: 'A' }))).toMatchObject({ slug: 'a' })
  })

  test('may choose a slug that has been freed again since, and sees one of a large batch', async () => {
    async function meanwhile(db) {
      await pages.create(db, { title: 'A' })
      await t.query('delete from pages')
      await pages.createMany(
        db,
        range(30).map((number) => ({ title: `B ${number}` })),
      )
    }
    const work = async (tx) => [
      await pages.create(tx, { title: 'X', slug: 'a' }),
      await pages.create(tx, { title: 'B 7' }),
    ]
    expect(pluck(await afterSnapshot(meanwhile, work), 'slug')).toEqual(['a', 'b-7--2'])
  })

  test.each([
    ['sets it', (tx) => pages.fields.slug.set(tx, 1, 'a')],
    ['derives it again', (tx) => pages.update(tx, 1, { slug: '' })],
  ])('keeps its own slug where it %s, though another row has wanted that since', async (_, work) => {
    await pages.create(t.db, { title: 'A', slug: 'a' })
    expect(await afterSnapshot((db) => pages.create(db, { title: 'A' }), work)).toMatchObject({ slug: 'a' })
  })

  test('goes back to its own old link, though another row has wanted that since', async () => {
    await pages.create(t.db, { title: 'A' })
    await pages.update(t.db, 1, { title: 'B' })
    const work = (tx) => pages.update(tx, 1, { title: 'A' })
    expect(await afterSnapshot((db) => pages.create(db, { title: 'A' }), work)).toMatchObject({ slug: 'a' })
  })

  test('keeps a slug that has been chosen since', async () => {
    await pages.create(t.db, { title: 'A' })
    const work = (tx) => pages.update(tx, 1, { title: 'B' })
    expect(await afterSnapshot((db) => pages.fields.slug.set(db, 1, 'a'), work)).toMatchObject({ slug: 'a' })
  })

  test('takes no slug of its namespace, after more missed writes than it can remember', REPEAT, async () => {
    const marks = range(63).map((number) => String(number).padStart(4, '0'))
    async function meanwhile(db) {
      await persons.create(db, { title: 'Ada' })
      await t.query(
        `update friendly_locks set turn = turn + 63, marks = concat(right(ifnull(marks, ''), 4), '${marks.join('')}')`,
      )
      await t.query(
        'update friendly_locks set turn = turn - 1, marks = concat(left(marks, 4), right(marks, 248)) where length(marks) = 256',
      )
    }
    async function work(tx) {
      await teams.createMany(
        tx,
        range(9000).map((number) => ({ title: `Team ${number}` })),
      )
      return teams.create(tx, { title: 'Ada' })
    }
    await teams.create(t.db, { title: 'First' })
    expect(await afterSnapshot(meanwhile, work)).toMatchObject({ handle: 'ada--2' })
  })

  test('takes no slug that another table of the namespace has got since', async () => {
    const work = (tx) => teams.create(tx, { title: 'Ada' })
    expect(await afterSnapshot((db) => persons.create(db, { title: 'Ada' }), work)).toMatchObject({ handle: 'ada--2' })
  })

  test('renames a row as it is now', async () => {
    await pages.create(t.db, { title: 'A' })
    await afterSnapshot(
      (db) => pages.update(db, 1, { title: 'B' }),
      (tx) => pages.update(tx, 1, { title: 'C' }),
    )
    expect(pluck(await pages.fields.slug.history(t.db, 1), 'slug')).toEqual(['b', 'a'])
  })

  test('carries a child that is new since', async () => {
    await docs.create(t.db, { title: 'Top' })
    await afterSnapshot(
      (db) => docs.create(db, { title: 'Child', parentId: 1 }),
      (tx) => docs.update(tx, 1, { title: 'Fresh' }),
    )
    expect(await t.column('select slug_path from docs order by id')).toEqual(['fresh', 'fresh/child'])
  })

  test('admits no date before that of a number which is new since', async () => {
    const create = (day) => (db) => friendly.deeds.create(db, { accountId: 1, issuedAt: new Date(day) })
    await expectCode(afterSnapshot(create('2026-03-02'), create('2026-03-01')), 'INVALID_VALUE', /V26-1/)
  })

  test('upserts a row that is new since, and uses no number', async () => {
    const row = { accountId: 1, title: 'A', eventId: 'e' }
    const upsert = (tx) =>
      withFriendly(tx)
        .insert(schema.tickets)
        .values(row)
        .onDuplicateKeyUpdate({ set: { title: 'B' } })
    await afterSnapshot((db) => tickets.create(db, row), upsert)
    expect(await tickets.create(t.db, { accountId: 1, title: 'C' })).toMatchObject({ number: 2 })
    expect(await t.column('select slug from tickets order by id')).toEqual(['b', 'c'])
  })
})

test('a transaction that has locked a row can upsert it, while a lone upsert waits for that row', async () => {
  const row = { accountId: 1, title: 'A', eventId: 'e' }
  const upsert = (db, title) =>
    withFriendly(db).insert(schema.tickets).values(row).onDuplicateKeyUpdate({ set: { title } })
  await tickets.create(t.db, row)
  let lone
  await t.db.transaction(async (tx) => {
    await tx.select().from(schema.tickets).for('update')
    lone = upsert(t.db, 'C').execute()
    await untilOneWaits()
    await upsert(tx, 'B')
  })
  await lone
  expect(await t.column('select slug from tickets')).toEqual(['c'])
})

test('a write waits for no transaction that has another title, or another scope', async () => {
  await tickets.createMany(
    t.db,
    [1, 2].map((accountId) => ({ accountId, title: 'First' })),
  )
  await t.db.transaction(async (tx) => {
    await Promise.all([pages.create(tx, { title: 'A' }), tickets.create(tx, { accountId: 1, title: 'A' })])
    expect(await pages.create(t.db, { title: 'B' })).toMatchObject({ slug: 'b' })
    expect(await tickets.create(t.db, { accountId: 2, title: 'A' })).toMatchObject({ slug: 'a', number: 2 })
  })
})

test('children that are inserted while their ancestor is renamed all end under its last path', async () => {
  await docs.createMany(t.db, [
    { id: 1, title: 'Top' },
    { id: 2, title: 'Middle', parentId: 1 },
  ])
  const db = t.open({ max: 8 })
  const renaming = async () => {
    for (const round of range(15)) await docs.update(db, 1, { title: `Top ${round}` })
  }
  const adding = async (client) => {
    for (const round of range(15)) await docs.create(db, { title: `Leaf ${client} ${round}`, parentId: 2 })
  }
  await Promise.all([renaming(), ...range(6).map(adding)])
  expect(await t.column("select slug_path from docs where slug_path not like 'top-15%'")).toEqual([])
})

test('a renamed scope loses no row that is being inserted', async () => {
  const [web, site] = ['WEB', 'SITE'].map((project) => ({ accountId: 1, project }))
  await friendly.cards.create(t.db, web)
  let renamed
  await t.db.transaction(async (tx) => {
    await friendly.cards.create(tx, web)
    renamed = friendly.cards.renameScope(t.db, web, site)
    await untilOneWaits()
  })
  await renamed
  expect(await t.column('select number_label from cards order by id')).toEqual(['#SITE-1', '#SITE-2'])
})

test('a call that waits behind a deadlock fails with it, and writes nothing', async () => {
  await orders.createMany(t.db, [{ accountId: 1 }, { accountId: 2 }])
  let arrived = 0
  const crossing = (first, second) =>
    t.db.transaction(async (tx) => {
      await orders.create(tx, { accountId: first })
      arrived++
      await expect.poll(() => arrived).toBe(2)
      await Promise.all([orders.create(tx, { accountId: second }), orders.create(tx, { accountId: 10 + first })])
    })
  const outcomes = await Promise.allSettled([crossing(1, 2), crossing(2, 1)])
  expect(pluck(outcomes, 'status').sort()).toEqual(['fulfilled', 'rejected'])
  expect(await t.column('select count(*) from orders where account_id > 10')).toEqual([1])
})
