import { describe, expect, test } from 'vitest'
import { friendly, pluck, range, rolledBack, sorted, useDatabase } from '../support/app'
import { deadlocksDuring } from '../support/timeline'

const t = useDatabase()
const crowd = async (work) => (await Promise.all(range(16, 0).map(work))).flat()
const repeat = async (times, work) => {
  const results = []
  for (const i of range(times, 0)) results.push(await work(i))
  return results.flat()
}

describe.each([
  ['alone', (work) => work(t.db)],
  ['in transactions', (work) => t.db.transaction(work)],
])('16 connections, %s', (_, within) => {
  test('one title in one scope: no error, no duplicate slug, and numbers 1 to N', async () => {
    const rows = await crowd(() =>
      repeat(10, () => within((db) => friendly.tickets.create(db, { accountId: 1, title: 'Same' }))),
    )
    expect(sorted(pluck(rows, 'number'))).toEqual(range(160))
    expect(new Set(pluck(rows, 'slug')).size).toBe(160)
  })

  test.each(['pages', 'forgetful', 'dashed'])(
    'the same new titles in %s, with no number to queue on',
    async (table) => {
      const rows = await crowd(() =>
        repeat(10, (i) => within((db) => friendly[table].create(db, { title: i % 2 ? `Title ${i}` : 'Title' }))),
      )
      expect(new Set(pluck(rows, 'slug')).size).toBe(160)
    },
  )

  test('renames, creates and batches over three titles never share a slug, old or current', async () => {
    const owners = new Map()
    const record = (rows) => {
      for (const { id, slug } of [rows].flat()) {
        expect(owners.get(slug) ?? id).toBe(id)
        owners.set(slug, id)
      }
    }
    const title = (n) => ({ title: 'abc'[n % 3] })
    await crowd(async (client) => {
      const { id } = await friendly.pages.create(t.db, { title: `Own ${client}` })
      await repeat(6, async (i) => {
        record(await within((db) => friendly.pages.update(db, id, title(client + i))))
        record(
          await within((db) =>
            i % 2 ? friendly.pages.create(db, title(i)) : friendly.pages.createMany(db, [title(client), title(i)]),
          ),
        )
      })
    })
    for (const [slug, id] of owners) expect(await friendly.pages.find(t.db, slug)).toMatchObject({ id })
  })

  test('a small random space, singly and in large batches, costs no error and no number', async () => {
    const rows = await crowd(async (client) => {
      const values = { accountId: client % 4 }
      const batch = await within((db) =>
        friendly.tokens.createMany(
          db,
          range(40).map(() => values),
        ),
      )
      return [...batch, ...(await repeat(10, () => within((db) => friendly.tokens.create(db, values))))]
    })
    expect(new Set(pluck(rows, 'code')).size).toBe(800)
    for (const id of range(4, 0))
      expect(
        sorted(
          pluck(
            rows.filter((row) => row.accountId === id),
            'number',
          ),
        ),
      ).toEqual(range(200))
  })

  test('two tables on one counter make one series', async () => {
    const rows = await crowd((client) =>
      repeat(5, () => within((db) => friendly[client % 2 ? 'issues' : 'pulls'].create(db, { accountId: 1 }))),
    )
    expect(sorted(pluck(rows, 'number'))).toEqual(range(80))
  })

  test('a webhook that arrives 16 times at once uses one number', async () => {
    const options = { onConflictDoNothing: { target: 'eventId' } }
    const rows = await crowd(() =>
      within((db) => friendly.orders.create(db, { accountId: 1, eventId: 'evt' }, options)),
    )
    expect(pluck(rows.filter(Boolean), 'number')).toEqual([1])
    expect(await friendly.orders.create(t.db, { accountId: 1 })).toMatchObject({ number: 2 })
  })

  test('assign, called 16 times at once, uses one number', async () => {
    const { id } = await friendly.quotes.create(t.db, { accountId: 1 })
    const rows = await crowd(() => within((db) => friendly.quotes.fields.number.assign(db, id)))
    expect(new Set(pluck(rows, 'number'))).toEqual(new Set([1]))
    expect(await friendly.quotes.fields.number.peek(t.db, { accountId: 1 })).toMatchObject({ number: 2 })
  })
})

test('rollbacks among commits leave no gap', async () => {
  const create = (tx) => friendly.tickets.create(tx, { accountId: 1, title: 'Same' })
  await crowd((client) => repeat(6, (i) => ((client + i) % 2 ? rolledBack(t.db, create) : t.db.transaction(create))))
  expect(await t.column('select number from tickets order by 1')).toEqual(range(48))
})

test.each(['tickets', 'posts'])(
  'batches of %s that touch the same scopes in opposite orders do not deadlock',
  async (table) => {
    const forwards = range(30).map((id) => ({ accountId: id, blogId: id, title: 'Same' }))
    const orders = [forwards, [...forwards].reverse()]
    const deadlocks = await deadlocksDuring(t.db, (db) =>
      crowd((client) => repeat(2, () => friendly[table].createMany(db, orders[client % 2]))),
    )
    expect(deadlocks).toBe(0)
    expect(await t.column(`select count(distinct slug)::integer from ${table}`)).toEqual([32])
  },
)
