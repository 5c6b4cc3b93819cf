// The plugin is Drizzle: apart from our columns, the same queries give the same results, errors and rows.
// @module-tag server
import { gt } from 'drizzle-orm'
import { expect } from 'vitest'
import { seeded } from '../stress/random'
import { HAS_CACHE } from '../support/drivers'
import { countOf, range, stateOf } from '../support/expectations'
import { useFixture } from '../support/fixture'
import { randomQueries } from '../support/random-queries'
import { sampled } from '../support/sampled'

const t = useFixture('twins')
const STEPS = 250

const withoutOurs = ({ slug: _s, number: _n, numberLabel: _l, code: _c, ...row }) => row
const byId = (rows) => rows.toSorted((a, b) => a.id - b.id)

async function outcomeOf(form, work) {
  try {
    const result = await work()
    const count = countOf(result)
    if (count !== undefined) return { count, command: result.command, rows: [...(result.rows ?? result)] }
    // PostgreSQL returns an update's rows in no set order.
    return { returned: (form.startsWith('update') ? byId(result) : result).map(withoutOurs) }
  } catch (error) {
    return { state: stateOf(error) ?? error, kind: error.constructor.name }
  }
}

async function cacheOption() {
  if (!HAS_CACHE) return {}
  const { Cache } = await import(['drizzle-orm', 'cache/core'].join('/'))
  const stored = new Map()
  class MemoryCache extends Cache {
    strategy = () => 'all'
    get = async (key) => stored.get(key)?.rows
    put = async (key, rows, tables) => void stored.set(key, { rows, tables })
    async onMutate({ tables }) {
      for (const [key, entry] of stored) if (entry.tables.some((name) => tables.includes(name))) stored.delete(key)
    }
  }
  return { cache: new MemoryCache() }
}

sampled(1, [
  ['postgres', 1],
  ['pg', 3],
  ['postgres3', 2],
])('on %s, with the seed %i', async (driver, seed) => {
  const { items, twins, clock } = t.schema
  await t.query(`truncate ours.items, plain.items, plain.shops, plain.owners, ours.items_number_counters cascade;
    insert into plain.shops values (1, 'Corner'), (2, 'Market'); insert into plain.owners values (1, 'Ada')`)
  let logged = []
  const logger = { logQuery: (text) => logged.push(text) }
  const plain = t.open(driver, { ...(await cacheOption()), casing: 'snake_case', logger })
  const db = t.withFriendly(plain)
  const next = seeded(seed)
  const nextQuery = randomQueries(next, t.schema)
  const seen = new Set()
  const issued = new Set()

  for (clock.now of range(STEPS)) {
    const { form, run } = nextQuery()
    const nested = next(4) === 0
    const on = (handle, table) => () => (nested ? handle.transaction(async (tx) => run(tx, table)) : run(handle, table))
    const expected = await outcomeOf(form, on(plain, twins))
    logged = []
    const actual = await outcomeOf(form, on(db, items))
    const step = `step ${clock.now}: ${JSON.stringify(run(plain, twins).toSQL())}`
    // A batch that repeats a key and also breaks another index gives either error.
    if (form === 'doUpdate' && expected.state === '23505' && actual.state === '21000') actual.state = '23505'
    expect(actual, step).toEqual(expected)
    expect(logged.join(), step).toContain('"ours"."items"')
    const rows = await db.select().from(items).orderBy(items.id)
    expect(rows.map(withoutOurs), step).toEqual(await plain.select().from(twins).orderBy(twins.id))

    seen.add(expected.state ?? form)
    for (const { shopId, number, slug, itemName } of rows) {
      issued.add(`${shopId} ${number}`)
      expect(slug.replace(/--\d+$/, ''), step).toBe(itemName.toLowerCase().trim().replace('è', 'e').replace(/ +/g, '-'))
    }
    if (rows.length > 25) for (const table of [items, twins]) await db.delete(table).where(gt(table.id, 12))
  }

  const counters = await t.query('select shop_id, last::integer from ours.items_number_counters')
  expect([...issued].sort()).toEqual(
    counters.flatMap(({ shop_id, last }) => range(last).map((n) => `${shop_id} ${n}`)).sort(),
  )
  const kinds = [
    'insert',
    'doNothing',
    'doUpdate',
    'update',
    'updateFrom',
    'updateWith',
    '23505',
    '23502',
    '22001',
    '42P10',
  ]
  expect([...seen]).toEqual(expect.arrayContaining(kinds))
})
