// Renames the scope that issuing.ts has filled, and prints how long that took.
import assert from 'node:assert/strict'
import { drizzle } from 'drizzle-orm/postgres-js'
import { friendly } from '../fixtures/issuing/friendly/index.js'

const db = drizzle(process.env.FIXTURE_URL)
const table = friendly[process.env.TABLE]
const start = performance.now()
await table.renameScope(db, { key: 'WEB' }, { key: 'SITE' })
const time = performance.now() - start
assert.equal((await table.find(db, 'SITE-100000', { scope: 'fromParam' })).number, 100_000)
await db.$client.end()
console.log(time)
