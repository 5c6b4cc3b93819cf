// Ways in which naming statements by ourselves could harm an app that never asked for it.
import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { sql } from 'drizzle-orm'
import { drizzle as overPg } from 'drizzle-orm/node-postgres'
import pg from 'pg'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { failure, friendly, range, stateOf, useDatabase } from '../support/app'
import { during } from '../support/ddl'
import { begin } from '../support/timeline'

const t = useDatabase()
const { everything, pages, tickets } = friendly
const ticket = { accountId: 1, title: 'A' }
const tick = () => new Promise(setImmediate)

async function preparedCount(db) {
  const result = await db.execute(sql`select count(*)::integer from pg_prepared_statements`)
  return (result.rows ?? result)[0].count
}

describe.each(['pg', 'postgres3'])('on %s', (driver) => {
  test('no rollback overtakes a write, while the connection is being asked about', async () => {
    const db = t.open({ driver, max: 1 })
    await db.transaction((tx) => tickets.create(tx, ticket))
    for (const _ of range(3)) {
      let writing
      const failing = db.transaction(async (tx) => {
        writing = tickets.create(tx, ticket)
        await tick()
        throw new Error('Something else failed.')
      })
      await failure(failing)
      await Promise.allSettled([writing])
    }
    expect(await t.column('select number from tickets')).toEqual([1])
  })

  test('a transaction does not wait for a call that waits for its connection', async () => {
    const db = t.open({ driver, max: 1 })
    await pages.find(db, 'a')
    const { tx, end } = await begin(db)
    const outside = pages.find(db, 'a')
    await tick()
    expect(await pages.find(tx, 'a')).toBeUndefined()
    await end('commit')
    expect(await outside).toBeUndefined()
  })

  test('errors that come of the data do not pile statements up', async () => {
    const db = t.open({ driver, max: 1 })
    const idWith = (name) => sql`nextval('pages_id_seq') + 0 * ${name}::text::regtype::integer`
    const create = (name) => db.transaction((tx) => pages.create(tx, { title: 'A', id: idWith(name) }))
    const round = async () => {
      await create('text')
      expect(stateOf(await failure(create('no_such_type')))).toBe('42704')
      await pages.find(db, 'a')
    }
    for (const _ of range(4)) await round()
    const before = await preparedCount(db)
    for (const _ of range(2)) await round()
    expect(before).toBeGreaterThan(0)
    expect(await preparedCount(db)).toBe(before)
  })
})

describe('with a schema and an enum for each tenant', () => {
  const addTenant = (name) =>
    during(
      t,
      `create schema ${name};
      create type ${name}.tier as enum ('free', 'paid');
      create table ${name}.everything (like everything including all);
      alter table ${name}.everything alter tier type ${name}.tier using null, alter tiers type ${name}.tier[] using null;
      create table ${name}.everything_slug_history (like everything_slug_history including all)`,
      `drop schema ${name} cascade`,
    )

  /** Has the tenants take turns, and gives the turns that failed. */
  async function failedTurns(db) {
    const failed = []
    for (const turn of range(30)) {
      const work = db.transaction(async (tx) => {
        await tx.execute(sql.raw(`set local search_path = ${turn % 2 ? 'north' : 'south'}, public`))
        const { id } = await everything.create(tx, { title: `T ${turn}`, tier: 'paid' })
        expect(await everything.find(tx, `t-${turn}`)).toMatchObject({ id, tier: 'paid' })
      })
      await work.catch((error) => (stateOf(error) ? failed.push(turn) : Promise.reject(error)))
    }
    return failed
  }

  test('no transaction fails on node-postgres', async () => {
    for (const name of ['north', 'south']) await addTenant(name)
    expect(await failedTurns(t.open({ driver: 'pg', max: 1 }))).toEqual([])
  })

  test('where statements have names already, any failures stop by themselves', async () => {
    const db = t.open({ driver: 'pg', max: 1 })
    for (const _ of range(3)) await pages.find(db, 'a')
    for (const name of ['north', 'south']) await addTenant(name)
    const failed = await failedTurns(db)
    expect(failed.filter((turn) => turn >= 12)).toEqual([])
  })
})

/** A pooler that loses its server once a write has been done, and says so with a code that a stale statement has too. */
async function forgetfulPooler() {
  const fields = Buffer.from('SFATAL\0CXX000\0Mthe connection to the server was lost\0\0')
  const fatal = Buffer.concat([Buffer.from([69, 0, 0, 0, fields.length + 4]), fields])
  const pooler = { losesNext: false }
  const listener = createServer((client) => {
    const server = connect(Number(new URL(t.url).port), new URL(t.url).hostname).on('error', () => {})
    client.on('error', () => {}).pipe(server)
    server.on('data', (bytes) => {
      if (!pooler.losesNext) return client.write(bytes)
      if (!bytes.includes('Z\0\0\0\x05I')) return
      pooler.losesNext = false
      client.end(fatal)
    })
  })
  await once(listener.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void listener.close())
  return Object.assign(pooler, {
    url: Object.assign(new URL(t.url), { host: `127.0.0.1:${listener.address().port}` }).href,
  })
}

test('a write whose outcome is unknown is not sent again', async () => {
  const pooler = await forgetfulPooler()
  const db = t.open({ driver: 'pg', url: pooler.url })
  for (const _ of range(3)) await tickets.create(db, ticket)
  pooler.losesNext = true
  expect(stateOf(await failure(tickets.create(db, ticket)))).toBe('XX000')
  expect(await t.column('select max(number) from tickets')).toEqual([4])
})

test("a stale write within the caller's own begin is sent again before its rollback", async () => {
  const db = t.open({ driver: 'pg-client' })
  const query = (text) => db.$client.query(text)
  await query('begin')
  for (const _ of range(3)) await everything.create(db, {})
  await query('commit')
  const retype = (type) => `alter table everything alter small type ${type}`
  await during(t, retype('integer'), retype('smallint'))
  await query('begin')
  const creating = everything.create(db, {})
  await tick()
  await query('rollback')
  expect(await creating).toMatchObject({ number: 4 })
  expect(await t.query('select from everything')).toHaveLength(3)
})

test.each([
  [
    'a proxy',
    (pool, spy) => new Proxy(pool, { get: (_, key) => (key === 'query' ? spy(pool.query).bind(pool) : pool[key]) }),
  ],
  [
    "a patch of the pool's class",
    (pool, spy) => {
      const owner = Object.getPrototypeOf(pg.Pool.prototype)
      const { query } = owner
      onTestFinished(() => void Object.assign(owner, { query }))
      owner.query = spy(query)
      return pool
    },
  ],
])('%s sees every statement', async (_, wrap) => {
  const seen = vi.fn()
  const spy = (query) =>
    function (...args) {
      seen()
      return query.apply(this, args)
    }
  const db = overPg({ client: wrap(t.open({ driver: 'pg' }).$client, spy) })
  for (const _ of range(3)) await pages.create(db, { title: 'A' })
  expect(seen).toHaveBeenCalledTimes(3)
})
