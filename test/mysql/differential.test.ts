// The same queries through a wrapped db and a plain one give the same results, and leave the same rows.
import { asc, desc, eq, gt, inArray, sql } from 'drizzle-orm'
import { expect, test } from 'vitest'
import { seeded } from '../stress/random'
import { failure, friendly, range, schema, useDatabase, withFriendly } from './support/app'

const t = useDatabase()
const { everything, tickets } = schema

function queryOf(next) {
  const pick = (list) => list[next(list.length)]
  const title = () => pick(['A', 'B', "It's ?", sql`concat('C', ${next(3)})`])
  // Each has its id, as a statement that fails uses up ids differently.
  const row = () => ({ id: 1 + next(30), accountId: next(3), title: title(), eventId: pick([null, `e${next(20)}`]) })
  const rows = range(1 + next(3)).map(row)
  const where = pick([eq(tickets.id, next(30)), gt(tickets.id, 20), inArray(tickets.accountId, [next(3)]), undefined])
  const set = pick([
    { title: title() },
    { accountId: next(3) },
    { accountId: sql`${tickets.accountId} + 1`, title: 'A' },
  ])
  const onKey = pick([
    { title: sql`values(${tickets.title})` },
    { title: sql`concat(${tickets.title}, '!')` },
    { accountId: 1 },
  ])
  const [order, limit] = [pick([asc, desc])(tickets.id), next(4)]
  return pick([
    (db) => db.insert(tickets).values(rows),
    (db) => db.insert(tickets).ignore().values(rows),
    (db) => db.insert(tickets).values(rows).onDuplicateKeyUpdate({ set: onKey }),
    (db) => db.update(tickets).set(set).where(where),
    (db) => db.update(tickets).set(set).where(where).orderBy(order).limit(limit),
    (db) => db.delete(tickets).where(eq(tickets.id, rows[0].id)),
  ])
}

async function outcomes(db, seed) {
  const next = seeded(seed)
  const all = []
  for (const _ of range(120)) {
    const query = queryOf(next)
    const result = await (next(3) ? query(db) : db.transaction(async (tx) => query(tx))).then(
      ([{ affectedRows }]) => affectedRows,
      (error) => (error.cause ?? error).code,
    )
    all.push([result, await t.query('select id, account_id, title, event_id from tickets order by id')])
  }
  return all
}

test.each([1, 2, 3])('seed %i', async (seed) => {
  const plain = await outcomes(t.db, seed)
  await t.query('delete from tickets')
  const wrapped = await outcomes(withFriendly(t.db), seed)
  for (const [i, each] of plain.entries()) expect([i, ...wrapped[i]]).toEqual([i, ...each])
})

test('an insert gives its ids, whatever their step', async () => {
  const db = withFriendly(await t.openSingle())
  await db.execute('set auto_increment_increment = 5')
  const row = { accountId: 1, title: 'A' }
  expect((await db.insert(tickets).values([row, row]))[0]).toMatchObject({ affectedRows: 2, insertId: 1 })
  expect(
    await db
      .insert(tickets)
      .values([row, { ...row, id: 100 }, row])
      .$returningId(),
  ).toEqual([{ id: 11 }, { id: 100 }, { id: 101 }])
  expect((await db.execute('select last_insert_id() as id'))[0]).toEqual([{ id: 101 }])
  for (const { id, slug } of await db.select().from(tickets))
    expect(
      await friendly.tickets
        .update(db, id, { title: `B${id}` })
        .then(() => friendly.tickets.find(db, slug, { scope: row })),
    ).toMatchObject({ id })
})

test('an upsert never conflicts on a slug that it has made', async () => {
  const db = withFriendly(t.db)
  for (const _ of range(2))
    await db
      .insert(tickets)
      .values({ accountId: 1, title: 'A' })
      .onDuplicateKeyUpdate({ set: { title: 'Overwritten' } })
  expect(await t.column('select slug from tickets order by id')).toEqual(['a', 'a--2'])
})

test('every type is stored as by plain Drizzle: in an insert, a batch, an update and a select', async () => {
  const values = {
    title: 'a"b\\c ? \u{1F600}',
    tiny: -3,
    big: 9007199254740993n,
    flag: true,
    decimal: '12345678901234567890.1234',
    double: 0.1 + 0.2,
    char: 'ab',
    tier: 'paid',
    json: { a: [1, null, 'x'] },
    day: '2026-02-03',
    time: '01:02:03',
    year: 2026,
    moment: new Date('2026-02-03T04:05:06.789Z'),
    stamp: new Date('2026-02-03T04:05:06Z'),
    binary: 'aB',
    bytes: Buffer.from([0, 255, 39]),
    cents: { cents: 5 },
  }
  const db = withFriendly(t.db)
  await t.db.insert(everything).values(values)
  const returned = await friendly.everything.createMany(t.db, [values, values])
  await db.insert(everything).values([{}, {}])
  await db.update(everything).set(values).where(gt(everything.id, 3))
  const names = Object.keys(everything).filter((key) => everything[key]?.columnType && key !== 'computed')
  const copy = names.map((key) => (['id', 'slug', 'number'].includes(key) ? sql`null` : everything[key]))
  await db.insert(everything).select(sql`select ${sql.join(copy, sql`, `)} from ${everything} where id = 1`)
  const own = ({ id, slug, number, big, ...rest }) => rest
  const [plain, ...others] = await t.db.select().from(everything).orderBy(everything.id)
  expect([...others, ...returned].map(own)).toEqual(range(7).map(() => own(plain)))
  expect(await t.column('select distinct cast(big as char) from everything')).toEqual(['9007199254740993'])
})

test("a finder's condition serves an update and a delete", async () => {
  await friendly.pages.createMany(t.db, [{ title: 'A' }, { title: 'B' }])
  await withFriendly(t.db).update(schema.pages).set({ title: 'C' }).where(friendly.pages.where('a'))
  await t.db.update(schema.pages).set({ title: 'Plain' }).where(friendly.pages.where('b'))
  await t.db.delete(schema.pages).where(friendly.pages.where('a'))
  expect(await t.column('select title from pages')).toEqual(['Plain'])
})

test('an upsert works on numbers as numbers, refuses one that is too great, and gives the id of its row', async () => {
  async function outcome(db) {
    await t.query('delete from everything; insert into everything (id, `decimal`) values (7, 9.5)')
    const upsert = (decimal) =>
      db.insert(everything).values({ id: 7, decimal: '10' }).onDuplicateKeyUpdate({ set: { decimal } })
    const [{ insertId, affectedRows }] = await upsert(
      sql`greatest(${everything.decimal}, values(${everything.decimal}))`,
    )
    const { cause } = await failure(upsert(sql`${everything.decimal} * 1000000000000000000000000000`))
    return [insertId, affectedRows, cause.code, await t.column('select `decimal` from everything')]
  }
  expect(await outcome(withFriendly(t.db))).toEqual(await outcome(t.db))
})
