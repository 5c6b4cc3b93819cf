// An insert under `immutable` and `chronological`, against one with neither, and `renameScope` against an insert.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { pushFixture, TEST_ROOT } from '../support/commands'
import { connect } from '../support/drivers'
import { startServer } from '../support/server'
import { calls, compare, isPicked, printRow, printTable, shownRatio, timed } from './measure'
import { built, inProcess } from './whole-tables'

const DRIVERS = { postgres: 'postgres.js', pg: 'node-postgres' }
const issuedAt = new Date('2024-03-01')
const CASES = [
  ['One client', 1, 1],
  ['16 clients in 1,000 scopes', 16, 1000],
  ['16 clients in one scope', 16, 1],
]

/** The rename is in a process of its own, so that the memory is its alone. */
async function renaming(url, friendly, table, title) {
  const { db, close } = connect('postgres', url)
  const rows = Array.from({ length: 100_000 }, () => ({ key: 'WEB' }))
  const inserted = await timed(() => friendly[table].createMany(db, rows))
  await close()
  const { output, peak } = await inProcess(
    { cwd: TEST_ROOT, env: { FIXTURE_URL: url, TABLE: table } },
    await built('rename-scope'),
  )
  const renamed = Number(output)
  console.log(
    `\nrenameScope of 100,000 rows ${title}: ${(renamed / 1000).toFixed(1)} s, ${(renamed / inserted).toFixed(2)} times their insert, ${peak}`,
  )
}

export async function issuing() {
  const server = await startServer()
  try {
    await pushFixture('issuing', server.url)
    const { friendly } = await import(join(TEST_ROOT, 'fixtures/issuing/friendly/index.ts'))
    for (const [driver, name] of Object.entries(DRIVERS)) {
      printTable(`Immutable and chronological, ${name}`, 'Inserts', 'With both', 'With neither', 'Ratio (quartiles)')
      const { db, close } = connect(driver, server.url, { max: 16 })
      for (const [call, clients, scopes] of CASES.filter(([call]) => isPicked(call))) {
        let turn = 0
        const inserts = (helpers) =>
          calls(
            200,
            async () => assert((await helpers.create(db, { accountId: turn++ % scopes, issuedAt })).number),
            clients,
          )
        const sides = { ours: inserts(friendly.strict), theirs: inserts(friendly.loose) }
        const result = await compare({ ...sides, units: 200, warmUp: clients > 1 ? 5 : 30, released: false })
        printRow(call, `${result.ours.toFixed(2)} ms`, `${result.theirs.toFixed(2)} ms`, shownRatio(result))
      }
      await close()
    }
    if (!isPicked('renameScope')) return
    await renaming(server.url, friendly, 'brief', 'with no history')
    await renaming(server.url, friendly, 'keyed', 'with history')
  } finally {
    await server.stop()
  }
}
