import { expect, test } from 'vitest'
import { friendly, inAccount, pluck, range, sorted, useTenants } from '../../support/tenants'

const t = useTenants()
const { tickets, users, teams, invoices } = friendly
const crowd = (count, work) => Promise.all(range(count).map(work))
const sometimesNested = (n, work) => (n % 2 ? work(t.db) : t.db.transaction(work))

test('racing creates and batches get no duplicate and no gap', async () => {
  const [one, two] = [1, 2].map((accountId) => ({ accountId, title: 'Same' }))
  const write = (n) => (db) => tickets.createMany(db, n % 3 ? [one] : n % 4 ? [two, one] : [one, two])
  const rows = (await crowd(24, (n) => sometimesNested(n, write(n)))).flat()
  const ofOne = rows.filter(({ accountId }) => accountId === 1)
  expect(sorted(pluck(ofOne, 'number'))).toEqual(range(24))
  expect(new Set(pluck(ofOne, 'slug')).size).toBe(24)
  expect(
    sorted(
      pluck(
        rows.filter(({ accountId }) => accountId === 2),
        'number',
      ),
    ),
  ).toEqual(range(8))
})

test('racing renames of one row leave each of its slugs as a link', async () => {
  const row = await tickets.create(t.db, { accountId: 1, title: 'Title 0' })
  await crowd(8, (n) => sometimesNested(n, (db) => tickets.update(db, row, { title: `Title ${n}` })))
  for (const n of range(9, 0)) {
    const found = await tickets.find(t.db, `title-${n}`, inAccount())
    expect(found).toMatchObject({ id: row.id, slug: found?.title.toLowerCase().replace(' ', '-') })
  }
})

test('two tables of a namespace never get one slug', async () => {
  for (const title of ['A', 'B', 'C', 'D']) {
    const rows = await crowd(6, (n) => (n % 2 ? users : teams).create(t.db, { accountId: 1, title }))
    expect(new Set(pluck(rows, 'slug')).size).toBe(6)
  }
})

test('a reserved number goes to one row, though no index guards it', async () => {
  const { issues, pulls } = friendly
  for (const { number } of await pulls.fields.number.reserve(t.db, { accountId: 1 }, 4)) {
    const results = await Promise.allSettled(
      [issues, pulls, issues, pulls].map((table) => table.create(t.db, { accountId: 1, number })),
    )
    expect(results.map(({ reason }) => reason?.code).sort()).toEqual([...Array(3).fill('NUMBER_TAKEN'), undefined])
  }
})

test('a change of prefix among creates repeats no label', async () => {
  const values = { accountId: 1, issuedAt: new Date('2026-03-01') }
  const rows = await crowd(12, (n) =>
    n === 5 ? invoices.fields.number.configure(t.db, values, { prefix: 'X' }) : invoices.create(t.db, values),
  )
  expect(sorted(pluck(rows.filter(Boolean), 'number'))).toEqual(range(11))
})
