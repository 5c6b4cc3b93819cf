// One app process. It notes each operation in its journal only after the commit has been acknowledged.
import { openSync, writeSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { connect } from '../support/drivers'
import { TABLES } from './checker'
import { pickOperation } from './operations'
import { seeded } from './random'

const { url, journal, seed, driver, naive } = JSON.parse(process.env.STRESS_WORKER)
const CLIENTS = 4
const { db } = connect(driver, url, { max: CLIENTS })
const file = openSync(journal, 'a')

function describeError(error) {
  const cause = error.cause ?? error
  const lost =
    /^(57P0[123]|08\w{3}|ECONN\w+|EPIPE|CONNECTION_\w+)$/.test(cause.code) ||
    /Connection terminated|not queryable/.test(cause.message) ||
    // Citus has no code of its own for a worker that goes in the middle of a statement or of a commit.
    (['XX000', '58030'].includes(cause.code) &&
      /connection|failed to COPY|EOF detected|could not commit/.test(cause.message))
  return lost ? { lost: true } : { error: `${error.code ?? cause.code}: ${cause.message}` }
}

async function client(next) {
  const recent = Object.fromEntries(TABLES.map((table) => [table, 1]))
  for (;;) {
    const table = TABLES[next(TABLES.length)]
    const [kind, operation] = pickOperation(db, next, table, recent[table], naive)
    const outcome = await operation().then(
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
