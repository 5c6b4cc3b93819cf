// Nothing that a call sends arrives after its transaction has ended, and no statement beside it is undone with it.
import { setImmediate as nextTick } from 'node:timers/promises'
import { sql } from 'drizzle-orm'
import { beforeEach, describe, expect, test } from 'vitest'
import { request } from '../fixtures/app/friendly.config'
import { driver, expectCode, failure, friendly, Rollback, schema, useDatabase, withFriendly } from '../support/app'

const t = useDatabase()
const { pages } = friendly
const slugs = () => t.column('select slug from pages order by slug')

const viaHelper = (tx, values) => pages.create(tx, values)
const viaPlugin = (tx, values) => withFriendly(tx).insert(schema.pages).values(values).execute()

/** Runs a transaction that fails, and waits for every call that it started. */
async function failing(db, work) {
  const started = []
  const error = await failure(db.transaction((tx) => work(tx, (...calls) => started.push(...calls) && calls)))
  await Promise.allSettled(started)
  return error
}

describe.runIf(driver.transactions).each([
  ['an unwrapped db', () => t.db, viaHelper],
  ['withFriendly(tx)', () => t.db, viaPlugin],
  ['a wrapped db', () => withFriendly(t.db), viaHelper],
])('on %s', (name, db, create) => {
  const creating = (tx, ...all) => all.map((slug) => create(tx, { slug }))
  // The service refuses a rollback while a statement runs, which Drizzle sends past its session.
  const whereAwaited = test.skipIf(driver.isDataApi && name !== 'a wrapped db')

  test('calls behind one that fails are rolled back', async () => {
    const error = await failing(db(), (tx, start) => Promise.all(start(...creating(tx, 'a', 'a', 'c', 'd'))))
    expect([error.code, await slugs()]).toEqual(['SLUG_TAKEN', []])
  })

  whereAwaited.each([0, 1, 3, 10, 30])('calls are rolled back when the caller throws after %i ticks', async (ticks) => {
    await pages.create(t.db, { slug: 'old' })
    const throwLater = async () => {
      for (let i = 0; i < ticks; i++) await nextTick()
      throw new Rollback()
    }
    const error = await failing(db(), (tx, start) =>
      Promise.all([...start(...creating(tx, 'a', 'b'), pages.update(tx, 1, { slug: 'c' })), throwLater()]),
    )
    expect([error instanceof Rollback, await slugs()]).toEqual([true, ['old']])
  })

  test("calls behind one that fails go with a nested transaction's rollback", async () => {
    await db().transaction(async (tx) => {
      await failing(tx, (inner, start) => Promise.all(start(...creating(inner, 'a', 'a', 'c', 'd'))))
      await create(tx, { slug: 'kept' })
    })
    expect(await slugs()).toEqual(['kept'])
  })

  whereAwaited("calls go with a nested transaction's rollback when the caller throws", async () => {
    await db().transaction(async (tx) => {
      await failing(tx, (inner, start) => Promise.all([...start(...creating(inner, 'a', 'b')), Promise.reject(1)]))
      await create(tx, { slug: 'kept' })
    })
    expect(await slugs()).toEqual(['kept'])
  })

  test('calls behind a refusal that is caught are committed', async () => {
    await db().transaction((tx) => expectCode(Promise.all(creating(tx, 'a', 'a', 'c', 'd')), 'SLUG_TAKEN'))
    expect(await slugs()).toEqual(['a', 'c', 'd'])
  })

  test('the first refusal is the one that reaches the caller', async () => {
    const calls = (tx) => Promise.all(creating(tx, 'a', 'a', 'admin'))
    await expectCode(db().transaction(calls), 'SLUG_TAKEN')
  })

  test('a call on a transaction that has ended is refused, though its connection is in another', async () => {
    const stale = await db().transaction(async (tx) => {
      await create(tx, { slug: 'a' })
      return tx
    })
    await db().transaction(async (tx) => {
      await failure(create(stale, { slug: 'late' }))
      await create(tx, { slug: 'b' })
    })
    expect(await slugs()).toEqual(['a', 'b'])
  })

  test.skipIf(driver.isDataApi).each([
    ['before', (plain, ours) => [...plain(), ours()]],
    ['after', (plain, ours) => [ours(), ...plain()]],
  ])("Drizzle's own statements that start %s a refused call are not undone or failed", async (_, order) => {
    await pages.create(t.db, { slug: 'a' })
    const outcomes = await db().transaction((tx) => {
      const chain = async () => {
        for (const name of ['c', 'd', 'e']) await tx.insert(schema.cities).values({ name })
      }
      const read = async () => {
        for (let i = 0; i < 4; i++) await tx.select().from(schema.cities)
      }
      const plain = () => [tx.execute(sql`insert into cities (name) values ('b')`), chain(), read()]
      return Promise.allSettled(order(plain, () => create(tx, { slug: 'a' })))
    })
    expect(outcomes.flatMap(({ reason }) => reason?.code ?? (reason ? reason.message : []))).toEqual(['SLUG_TAKEN'])
    expect(await t.column('select name from cities order by name')).toEqual(['b', 'c', 'd', 'e'])
  })
})

describe.runIf(driver.transactions).each([
  ['a wrapped db', (work) => withFriendly(t.db).transaction(work)],
  ['withFriendly(tx)', (work) => t.db.transaction((tx) => work(withFriendly(tx)))],
])('on %s, a nested transaction under Promise.all', (_, transaction) => {
  const add = (tx, slug) => pages.create(tx, { slug })
  const twice = (slug) => async (inner) => [await add(inner, slug), await add(inner, `${slug}${slug}`)]
  const failingBeside = (tx) => Promise.all([add(tx, 'a'), add(tx, 'a'), tx.transaction(twice('c')), add(tx, 'd')])

  test('ends before the savepoint around it does', async () => {
    await transaction(async (tx) => {
      await expectCode(tx.transaction(failingBeside), 'SLUG_TAKEN')
      await add(tx, 'last')
    })
    expect(await slugs()).toEqual(['last'])
  })

  test.skipIf(driver.isDataApi)('is rolled back with its transaction', async () => {
    await expectCode(transaction(failingBeside), 'SLUG_TAKEN')
    await transaction((tx) => add(tx, 'next'))
    expect(await slugs()).toEqual(['next'])
  })

  // Those drivers release a savepoint by its own name, which ends a later one, in plain Drizzle too.
  test.skipIf(driver.isDataApi || driver.needsBun)('does not end its sibling', async () => {
    await transaction((tx) => Promise.all([tx.transaction((inner) => add(inner, 'a')), tx.transaction(twice('b'))]))
    expect(await slugs()).toEqual(['a', 'b', 'bb'])
  })
})

test.runIf(driver.transactions)('a transaction that has ended says so', async () => {
  const stale = await withFriendly(t.db).transaction(async (tx) => tx)
  await expectCode(pages.create(stale, {}), 'INVALID_VALUE', /transaction has ended.*Await each call/)
  await expectCode(pages.find(stale, 'a'), 'INVALID_VALUE', /transaction has ended/)
})

describe.runIf(driver.transactions && !driver.isDataApi).each([
  ['an unwrapped', () => t.db],
  ['a wrapped', () => withFriendly(t.db)],
])("on %s db, a function of the config that uses the caller's own handle", (_, db) => {
  const { people } = friendly
  const ada = { name: 'Ada', cityId: 100 }
  /** Has the function await this, in place of its select. */
  const lookingUpWith = (lookUp) => {
    request.db = { select: () => ({ from: () => ({ where: lookUp }) }) }
  }
  beforeEach(async () => {
    await t.query("insert into cities (id, name) values (100, 'Oslo')")
    return () => delete request.db
  })

  test('may read', async () => {
    const row = await db().transaction(async (tx) => {
      const { id } = await people.create(tx, ada)
      request.db = tx
      return people.update(tx, id, { name: 'Bo' })
    })
    expect(row.slug).toBe('bo-from-oslo')
  })

  test('may await a read that was waiting for the call', async () => {
    const [row] = await db().transaction((tx) => {
      const creating = people.create(tx, ada)
      const reading = tx.select().from(schema.cities).execute()
      lookingUpWith(() => reading)
      return Promise.all([creating, reading])
    })
    expect(row.slug).toBe('ada-from-oslo')
  })

  test('may write, and a refusal of the call does not undo that', async () => {
    const { id } = await people.create(t.db, ada)
    await db().transaction(async (tx) => {
      lookingUpWith(async () => {
        await tx.insert(schema.cities).values({ name: 'Kept' })
        throw new Rollback()
      })
      expect(await failure(people.update(tx, id, { name: 'Bo' }))).toBeInstanceOf(Rollback)
    })
    expect(await t.column('select name from cities order by id')).toEqual(['Kept', 'Oslo'])
  })
})

test.runIf(driver.transactions)('a nested transaction goes on after another has ended beside it', async () => {
  await t.db.transaction((tx) =>
    tx.transaction(async (inner) => {
      await pages.create(inner, { slug: 'a' })
      await tx.transaction((other) => pages.create(other, { slug: 'b' }))
      await pages.create(inner, { slug: 'c' })
    }),
  )
  expect(await slugs()).toEqual(['a', 'b', 'c'])
})
