// A column changes its type while the app runs, and its statements are prepared.
import { sql } from 'drizzle-orm'
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest'
import { driver, failure, range, stateOf, useDatabase } from '../support/app'
import { REPEAT } from '../support/tags'

const t = useDatabase()
// A copy of the helpers, as other files may have used up the names that a table has for its statements.
const { everything } = (await import('../fixtures/app/friendly/index.ts?unused')).friendly
let db
// One that an earlier test's changes have not reached.
beforeEach(() => {
  db = driver.isEmbedded ? t.db : t.open({ max: 4 })
})
const values = { title: 'A', varchar: 'v', numeric: '1.5', small: 1, uuid: 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11' }

const CALLS = {
  create: (db) => everything.create(db, values),
  createMany: (db) => everything.createMany(db, [values, values]).then(([row]) => row),
  rename: (db) => everything.update(db, 1, { ...values, title: `T ${Math.random()}` }),
  update: (db) => everything.update(db, 1, { small: 2 }),
  find: (db) => everything.find(db, '1'),
  findMany: (db) => everything.findMany(db, ['1']).then(([row]) => row),
}

async function callEach(db, names = Object.keys(CALLS)) {
  for (const name of names) expect(await CALLS[name](db), name).toMatchObject({ varchar: 'v' })
}

const inTransaction = (names) => db.transaction((tx) => callEach(tx, names))

async function warmUp() {
  for (const _ of range(3)) {
    await callEach(db)
    if (driver.transactions) await inTransaction()
  }
}

async function alter(column, type, back) {
  // A generated column that reads the title would keep that from changing.
  await t.query('alter table everything alter computed drop expression if exists')
  const change = (to) => t.query(`alter table everything alter "${column}" type ${to} using "${column}"::text::${to}`)
  await change(type)
  onTestFinished(() => change(back))
}

const LENGTHS = [
  ['title', 'varchar(200)', 'text'],
  ['varchar', 'varchar(200)', 'varchar(5)'],
  ['varchar', 'text', 'varchar(5)'],
  ['numeric', 'numeric(31, 4)', 'numeric(30, 4)'],
  ['timestamp', 'timestamp(3)', 'timestamp'],
]
const TYPES = [
  ['inet', 'text', 'inet'],
  ['uuid', 'text', 'uuid'],
]

function testChanges(lengths, types) {
  test.for([...lengths, ...types])('after %s becomes %s, the next call works', async (change) => {
    await warmUp()
    await alter(...change)
    await callEach(db)
  })

  test.runIf(driver.transactions).for(lengths)('after %s becomes %s, so does the next transaction', async (change) => {
    await warmUp()
    await alter(...change)
    await inTransaction()
  })
}

testChanges(LENGTHS.slice(0, 1), TYPES.slice(0, 1))
describe('in other columns', REPEAT, () => testChanges(LENGTHS.slice(1), TYPES.slice(1)))

test.runIf(driver.transactions)('a wholly other type costs no more than one transaction', async () => {
  await warmUp()
  await alter(...TYPES[0])
  const states = []
  for (const _ of range(8)) await inTransaction(['create', 'find']).catch((error) => states.push(stateOf(error)))
  expect(['', '0A000']).toContain(states.join())
})

// An embedded database has one connection, whose statements the last test left stale.
test.runIf(driver.transactions && !driver.isEmbedded)('and none where the first call has a savepoint', async () => {
  db = t.open({ max: 1 })
  await warmUp()
  await alter(...TYPES[0])
  await inTransaction(['rename', 'createMany', 'create', 'find'])
})

test("a fault in the caller's own SQL is not taken for such a change again and again", async () => {
  const faulty = () => everything.create(t.db, { flag: sql`no_such_function()` })
  for (const _ of range(3)) expect(stateOf(await failure(faulty))).toBe('42883')
  expect(await t.statements(() => failure(faulty))).toHaveLength(1)
})
