// One app process. It notes each operation in its journal only after the commit has been acknowledged.
import { openSync, writeSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { eq } from 'drizzle-orm'
import { friendly } from '../fixtures/bench/friendly/index.js'
import * as schema from '../fixtures/bench/schema.js'
import { connect } from '../support/drivers'
import { naiveHelpers } from './naive'
import { seeded } from './random'

const { url, journal, seed, driver, naive } = JSON.parse(process.env.STRESS_WORKER)
const CLIENTS = 4
const TITLES = ['Alpha', 'Beta', 'Alpha 2', 'New']
const { db } = connect(driver, url, { max: CLIENTS })
const file = openSync(journal, 'a')

class Rollback extends Error {}
const undone = (outer, work) =>
  outer
    .transaction((tx) => work(tx).then(() => Promise.reject(new Rollback())))
    .catch((error) => {
      if (!(error instanceof Rollback)) throw error
    })

function operations(next, name, recent) {
  const helpers = naive ? naiveHelpers(schema[name]) : friendly[name]
  const title = () => TITLES[next(TITLES.length)]
  const values = (accountId = next(3)) => ({ accountId, title: title() })
  const batch = () => Array.from({ length: 2 + next(4) }, () => values())
  // Ids near this client's latest belong to every process, so rows are contested too.
  const id = () => Math.max(1, recent - next(12))
  const either = (work) => (next(2) ? work(db) : db.transaction(work))
  return {
    create: () => either((on) => helpers.create(on, values())),
    batch: () => either((on) => helpers.createMany(on, batch())),
    rename: () => either((on) => helpers.update(on, id(), { title: title() })),
    move: () => either((on) => helpers.update(on, id(), { accountId: next(3) })),
    renameAndMove: () => either((on) => helpers.update(on, id(), values())),
    delete: async () => void (await db.delete(schema[name]).where(eq(schema[name].id, id()))),
    rollback: () => undone(db, (tx) => (next(2) ? helpers.create(tx, values()) : helpers.createMany(tx, batch()))),
    // One title, as calls that take several locks in the caller's own order can deadlock like any others.
    nested: () =>
      db.transaction(async (tx) => {
        const row = values()
        const first = await helpers.create(tx, row)
        await undone(tx, (inner) => helpers.create(inner, row))
        return [first, await tx.transaction((inner) => helpers.create(inner, row))]
      }),
  }
}

const MIX = [
  'create',
  'create',
  'create',
  'batch',
  'rename',
  'rename',
  'move',
  'renameAndMove',
  'delete',
  'delete',
  'rollback',
  'nested',
]

function describeError(error) {
  const cause = error.cause ?? error
  const lost =
    /^(57P0[123]|08\w{3}|ECONN\w+|EPIPE|CONNECTION_\w+)$/.test(cause.code) ||
    /Connection terminated|not queryable/.test(cause.message)
  return lost ? { lost: true } : { error: `${error.code ?? cause.code}: ${cause.message}` }
}

async function client(next) {
  const recent = { tickets: 1, posts: 1 }
  for (;;) {
    const [table, kind] = [next(2) ? 'tickets' : 'posts', MIX[next(MIX.length)]]
    const outcome = await operations(next, table, recent[table])
      [kind]()
      .then(
        (result) => ({
          rows: [result ?? []].flat().map(({ id, accountId, slug, number }) => [id, accountId, slug, number ?? null]),
        }),
        describeError,
      )
    recent[table] = Math.max(recent[table], ...(outcome.rows ?? []).map(([id]) => id))
    writeSync(file, `${JSON.stringify({ table, kind, ...outcome })}\n`)
    if (outcome.lost) await sleep(50)
    else process.send?.(1)
  }
}

process.on('disconnect', () => process.exit())
for (let i = 0; i < CLIENTS; i++) client(seeded(seed * CLIENTS + i))
