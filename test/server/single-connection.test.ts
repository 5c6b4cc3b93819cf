// One connection that every call shares, on which the caller may send a `begin` of their own.
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { setImmediate as nextTick } from 'node:timers/promises'
import { PGlite } from '@electric-sql/pglite'
import { sql } from 'drizzle-orm'
import { drizzle as overPg } from 'drizzle-orm/node-postgres'
import { drizzle as overPglite } from 'drizzle-orm/pglite'
import pg from 'pg'
import { afterAll, beforeAll, beforeEach, describe, expect, inject, test } from 'vitest'
import { uniqueName } from '../support/admin'
import { expectCode, friendly, pluck, range, schema, useDatabase } from '../support/app'
import { connect } from '../support/drivers'
import { begin, waiting, watching } from '../support/timeline'

const t = useDatabase()
const { tickets } = friendly
const ticket = (title = 'A', more = {}) => ({ accountId: 1, title, ...more })
const once = { onConflictDoNothing: { target: 'eventId' } }

async function pgClient(prepare = () => {}) {
  const client = new pg.Client(t.url)
  await client.connect()
  prepare(client)
  return { db: overPg({ client }), close: () => client.end() }
}

const CLIENTS = {
  'a pg.Client': pgClient,
  'a pg.Client too old to tell its status': () =>
    pgClient((client) => Object.assign(client, { getTransactionStatus: undefined })),
  'postgres.js 4 with max: 1': () => connect('postgres', t.url, { max: 1 }),
  'postgres.js 3 with max: 1': () => connect('postgres3', t.url, { max: 1 }),
  PGlite() {
    const { pglite, scratch } = inject('database')
    const folder = join(scratch, uniqueName())
    cpSync(pglite, folder, { recursive: true })
    const client = new PGlite(folder)
    return { db: overPglite({ client }), close: () => client.close() }
  },
}

const NAMES = inject('database').serverUrl ? Object.keys(CLIENTS) : ['PGlite']

describe.each(NAMES)('on %s', (name) => {
  let db
  let close
  const send = (text) => db.execute(sql.raw(text))
  const stored = async () =>
    (await db.select().from(schema.tickets).orderBy(schema.tickets.id)).map(({ slug, number }) => `${slug} ${number}`)
  beforeAll(async () => {
    ;({ db, close } = await CLIENTS[name]())
  })
  beforeEach(() =>
    send('truncate tickets, tickets_slug_counters, tickets_number_counters, seasons restart identity cascade'),
  )
  afterAll(() => close())

  test("a skipped or failed call undoes no other call's row", async () => {
    await tickets.create(db, ticket('A', { eventId: 'e' }))
    const skipped = tickets.create(db, ticket('A', { eventId: 'e' }), once)
    const refused = expectCode(tickets.fields.number.configure(db, ticket(), { next: 1 }), 'NUMBER_TAKEN')
    const others = []
    for (const _ of range(4)) {
      await nextTick()
      others.push(tickets.create(db, ticket('B')))
    }
    expect(await skipped).toBeUndefined()
    await Promise.all([refused, ...others])
    expect(await stored()).toEqual(['a 1', 'b 2', 'b--2 3', 'b--3 4', 'b--4 5'])
  })

  test.each([
    ['a rename', () => tickets.update(db, 1, { title: 'B' })],
    ['a move', () => tickets.update(db, 1, { accountId: 2 })],
    ['a batch', () => tickets.createMany(db, [ticket(), ticket()])],
    ['a create that may be skipped', () => tickets.create(db, ticket(), once)],
    ['configure', () => tickets.fields.number.configure(db, ticket(), { next: 50 })],
  ])("the caller's rollback undoes %s", async (_, write) => {
    await tickets.create(db, ticket())
    await send('begin')
    await write()
    await send('rollback')
    await tickets.create(db, ticket('Z'))
    expect(await stored()).toEqual(['a 1', 'z 2'])
  })

  test.each([
    ['Drizzle', (text) => send(text)],
    [
      'the client',
      (text) => (db.$client.query ? db.$client.query(text) : db.$client(Object.assign([text], { raw: [text] }))),
    ],
    ['the client, with values', (text) => (db.$client.query ? db.$client.query(text, []) : send(text))],
    ['the client, as an object', (text) => (db.$client.connection ? db.$client.query({ text }) : send(text))],
  ])('a rollback through %s overtakes no call', async (_, control) => {
    await tickets.create(db, ticket())
    await send('begin')
    const calls = [tickets.update(db, 1, { title: 'B' }), tickets.create(db, ticket('C'))]
    await control('rollback')
    await Promise.all(calls)
    expect(await stored()).toEqual(['a 1'])
  })

  test('asking whether a transaction has begun changes no setting, on which a proxy would pin the connection', async () => {
    const texts = []
    await tickets.create(
      watching(db, (text, run) => texts.push(text) && run()),
      ticket('A', { slug: 'mine' }),
    )
    expect(texts.join()).toMatch(/insert into/)
    expect(texts.join()).not.toMatch(/set_config/)
  })

  test("a call opens its own transaction through a proxy that binds Drizzle's methods", async () => {
    const bound = new Proxy(db, { get: (_, key) => (typeof db[key] === 'function' ? db[key].bind(db) : db[key]) })
    await tickets.fields.number.configure(bound, ticket(), { next: 5 })
    expect(await tickets.create(bound, ticket())).toMatchObject({ number: 5 })
  })

  test("a taken value or a skipped row leaves the caller's transaction usable", async () => {
    await send('begin')
    await tickets.create(db, ticket('A', { eventId: 'e' }))
    const results = await Promise.all([
      expectCode(tickets.create(db, ticket('B', { slug: 'a' })), 'SLUG_TAKEN'),
      expectCode(tickets.createMany(db, [ticket('B'), ticket('C', { number: 1 })]), 'NUMBER_TAKEN'),
      tickets.create(db, ticket('B', { eventId: 'e' }), once),
    ])
    expect(results[2]).toBeUndefined()
    const { id } = await tickets.create(db, ticket('D'))
    await expectCode(tickets.update(db, id, { slug: 'a' }), 'SLUG_TAKEN')
    await send('commit')
    expect(await stored()).toEqual(['a 1', 'd 2'])
  })

  test.skipIf(name === 'PGlite')(
    "a race within the caller's begin is settled, or named where it is hidden",
    async () => {
      const rival = await begin(t.db, (tx) => tickets.create(tx, ticket()))
      await send('begin')
      const racing = await waiting(t, () => tickets.create(db, ticket()))
      await rival.end('commit')
      if (name.startsWith('postgres.js')) await expectCode(racing.done, 'INVALID_CONFIG', /use db.transaction/)
      else expect(pluck(await racing.done, 'slug')).toEqual(['a--2'])
      await send('rollback')
    },
  )
})
