// Callers' transactions that each make one call in one scope. At MySQL's default level, a lock on a gap would deadlock them.
import { describe, expect, inject, test } from 'vitest'
import { friendly, Rollback, range, schema, useDatabase, withFriendly } from './support/app'

const t = useDatabase()
const { isMaria } = inject('database').mysql
const { orders, pages, persons, posts, teams, tickets, twofold } = friendly

const ROUNDS = Number(process.env.FRIENDLY_ROUNDS ?? 12)

/** 16 clients make each write at about the same time, and a fifth of the transactions roll back. It gives the errors. */
async function crowd(isolationLevel, write) {
  const db = t.open({ max: 16 })
  const errors = []
  async function client(number) {
    for (const round of range(ROUNDS)) {
      const work = async (tx) => {
        await write(tx, round, number)
        if ((round + number) % 5 === 0) throw new Rollback()
      }
      await db
        .transaction(work, { isolationLevel })
        .catch((error) => error instanceof Rollback || errors.push((error.cause ?? error).message))
    }
  }
  await Promise.all(range(16).map(client))
  return errors
}

async function expectNoGaps(table) {
  const broken = `select account_id from ${table} group by account_id having max(number) <> count(*) or count(distinct number) <> count(*)`
  expect(await t.column(broken)).toEqual([])
  expect((await t.column(`select count(*) from ${table}`))[0]).toBeGreaterThan(140)
}

describe.each(['repeatable read', 'read committed'])('at %s, no deadlock and no gap', (level) => {
  test('on new scopes that the clients share', async () => {
    expect(await crowd(level, (tx, round) => orders.create(tx, { accountId: round }))).toEqual([])
    await expectNoGaps('orders')
  })

  test('on a new scope for each write', async () => {
    expect(
      await crowd(level, (tx, round, client) => tickets.create(tx, { accountId: round * 100 + client, title: 'A' })),
    ).toEqual([])
    await expectNoGaps('tickets')
  })

  test('with a few titles in new scopes, before any lock has been made', async () => {
    await t.query('delete from friendly_locks')
    const write = (tx, round, client) => tickets.create(tx, { accountId: round, title: `Title ${client % 3}` })
    expect(await crowd(level, write)).toEqual([])
    await expectNoGaps('tickets')
  })

  test('with renames to one title', async () => {
    await posts.createMany(
      t.db,
      range(16).map((id) => ({ blogId: 1, title: `Old ${id}` })),
    )
    expect(await crowd(level, (tx, round, client) => posts.update(tx, client, { title: `New ${round}` }))).toEqual([])
    for (const id of range(16))
      expect(await posts.find(t.db, `old-${id}`, { scope: { blogId: 1 } })).toMatchObject({ id })
  })

  test('with renames of the same few rows', async () => {
    const rows = range(4).map((id) => ({ blogId: 1, title: `Old ${id}` }))
    await posts.createMany(t.db, rows)
    async function rename(tx, round, client) {
      // This read starts the snapshot, which is old by the time that the row is locked.
      await tx.select().from(schema.posts)
      await posts.update(tx, 1 + (client % 4), { title: `New ${round} ${client % 7}` })
    }
    expect(await crowd(level, rename)).toEqual([])
    for (const id of range(4))
      expect(await posts.find(t.db, `old-${id}`, { scope: { blogId: 1 } })).toMatchObject({ id })
  })

  // MariaDB locks the gap before a row that it finds by a unique index.
  test.skipIf(isMaria && level === 'repeatable read')('with upserts of the same few rows', async () => {
    const upsert = (tx, round, client) =>
      withFriendly(tx)
        .insert(schema.tickets)
        .values({ accountId: 1, title: `Title ${round} ${client % 5}`, eventId: `${round} ${client % 3}` })
        .onDuplicateKeyUpdate({ set: { title: `Title ${round} ${client % 5}` } })
    expect(await crowd(level, upsert)).toEqual([])
    expect(await t.column('select number from tickets order by number')).toEqual(range(ROUNDS * 3))
  })

  test('with a few slugs that the callers choose, and are refused', async () => {
    const choose = (tx, round, client) =>
      pages.create(tx, { title: 'A', slug: `own-${round}-${client % 4}` }).catch((error) => {
        if (error.code !== 'SLUG_TAKEN') throw error
      })
    expect(await crowd(level, choose)).toEqual([])
    expect(await t.column('select count(*) from pages')).toEqual([ROUNDS * 4])
  })

  test('with a few names in a namespace', async () => {
    const create = (tx, round, client) =>
      (client % 2 ? persons : teams).create(tx, { title: `Name ${round} ${client % 5}` })
    expect(await crowd(level, create)).toEqual([])
    const slugs = await t.column('select slug from persons union all select handle from teams')
    expect(new Set(slugs).size).toBe(slugs.length)
  })

  test('with inserts and renames that want the same few titles', async () => {
    await posts.createMany(
      t.db,
      range(16).map((id) => ({ blogId: 1, title: `Old ${id}` })),
    )
    const write = (tx, round, client) => {
      const title = `New ${round} ${client % 3}`
      return client % 2 ? posts.create(tx, { blogId: 1, title }) : posts.update(tx, client, { title })
    }
    expect(await crowd(level, write)).toEqual([])
  })

  test('with numbers in order of their dates', async () => {
    const issuedAt = new Date('2026-03-01')
    expect(
      await crowd(level, (tx, round, client) =>
        friendly.deeds.create(tx, { accountId: round * 10 + (client % 4), issuedAt }),
      ),
    ).toEqual([])
    await expectNoGaps('deeds')
  })

  test('in a namespace, and in a null scope, which no index guards', async () => {
    expect(
      await crowd(level, (tx, round, client) => (client % 2 ? persons : teams).create(tx, { title: `Name ${round}` })),
    ).toEqual([])
    const slugs = await t.column('select slug from persons union all select handle from teams')
    expect(new Set(slugs).size).toBe(slugs.length)
    expect(await crowd(level, (tx, round) => twofold.create(tx, { accountId: round, region: null }))).toEqual([])
    expect(await t.column('select account_id from twofold group by 1 having max(local) - 99 <> count(*)')).toEqual([])
  })
})
