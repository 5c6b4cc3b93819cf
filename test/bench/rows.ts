// The rows that the benchmark writes, and its checks of them.
import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import { plainOrders, plainPosts, plainTickets } from '../fixtures/bench/schema.js'
import { friendly } from './helpers'

// Rounds enough for V8 to have optimised both sides, even where their code is new to the run.
export const WARM_UP = 30
const BODY = 'Some words of a body, as a row would have. '.repeat(3)
let serial = 0
export const values = (accountId = 1) => ({
  accountId,
  title: `A fairly ordinary title, number ${++serial}`,
  body: BODY,
})

// The baselines get their identifiers for nothing, with no slugging and no counter.
export function plainValues() {
  const numbers = { plain_posts: 0, plain_orders: 0, plain_tickets: 0 }
  return (name) => ({
    ...values(),
    slug: `a-fairly-ordinary-title-number-${serial}`,
    number: ++numbers[name],
    code: randomUUID().slice(-12),
  })
}

export const PLAIN = {
  posts: [plainPosts, ['slug']],
  orders: [plainOrders, ['number']],
  tickets: [plainTickets, ['slug', 'number', 'code']],
}

const STORED_ROWS = 5000
// Few enough for the limits of the AWS Data API.
const ROWS_AT_ONCE = 500

/** Fills our posts and their twin. `id` then goes round the rows. */
export async function storedPosts(db) {
  const next = plainValues()
  const rows = (make) => Array.from({ length: ROWS_AT_ONCE }, make)
  for (let stored = 0; stored < STORED_ROWS; stored += ROWS_AT_ONCE) {
    await friendly.posts.createMany(db, rows(values.bind(null, 1)))
    await db.insert(plainPosts).values(rows(() => next('plain_posts')))
  }
  let turn = 0
  return { next, id: () => 1 + (turn++ % STORED_ROWS) }
}

export const checkSlug = ({ title, slug }) =>
  assert.equal(slug, `a-fairly-ordinary-title-number-${title.split(' ').at(-1)}`)

/** Every row has its own slug and code, and each scope's numbers run from 1. Gives the number of rows. */
export async function checkRows(query, table, keys) {
  const whole = keys.map(
    (key) => `count(distinct ${key}) = count(*)${key === 'number' ? ' and max(number) = count(*)' : ''}`,
  )
  const scopes = await query(
    `select count(*)::integer as rows, ${whole.join(' and ')} as whole from ${table} group by account_id`,
  )
  assert.ok(scopes.length > 0 && scopes.every((scope) => scope.whole), `${table} has a duplicate, a gap or no rows`)
  return scopes.reduce((sum, { rows }) => sum + rows, 0)
}

export async function checkTwins(query, table) {
  const keys = PLAIN[table][1]
  assert.equal(await checkRows(query, table, keys), await checkRows(query, `plain_${table}`, keys))
}
