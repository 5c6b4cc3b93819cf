import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { PGlite } from '@electric-sql/pglite'
import { expect, onTestFinished, test } from 'vitest'
import { query } from '../support/admin'
import { outsideFolder } from '../support/consumer'
import { startServer } from '../support/server'
import { launch, originOf } from './example'

const YEAR = new Date().getUTCFullYear()

// As if it were left this year, so that its counter is the one in use.
const DUMP = readFileSync(new URL('earlier-database.sql', import.meta.url), 'utf8').replace(/(?<=['-])2027\b/g, YEAR)

const labelsAt = async (origin) => (await (await fetch(`${origin}/acme/invoices`)).text()).match(/\w+-\d{4}-\d{4}/g)

async function earlierFolder() {
  const folder = join(outsideFolder(onTestFinished), 'data')
  const client = new PGlite(folder)
  await client.exec(DUMP)
  await client.close()
  return folder
}

test("an earlier release's folder starts, refuses a second start, and after a kill has every row", async () => {
  const folder = await earlierFolder()
  const first = launch(folder, onTestFinished)
  let origin = await originOf(first)
  const read = async (path) => (await fetch(origin + path)).text()

  expect(await launch(folder, onTestFinished).done).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/already running/),
  })

  const drafts = (await read('/acme/invoices')).match(/[^"]+\/finalise/g)
  expect(drafts).toHaveLength(1)
  await fetch(origin + drafts[0], { method: 'POST', headers: { origin } })
  first.child.kill('SIGKILL')
  await first.done

  origin = await originOf(launch(folder, onTestFinished))
  expect(await labelsAt(origin)).toEqual([`AC-${YEAR}-0017`, `INV-${YEAR}-0001`, `AC-${YEAR}-0018`])
  expect(await read('/acme/posts/hello-world')).toContain('<h1>Renamed</h1>')
  expect(await read('/acme/posts/own')).toContain('<h1>Mine</h1>')
  expect(await read('/grace')).toContain('<h1>Grace</h1>')
  expect(await read('/acme/pages/guide/install')).toContain('<h1>Install</h1>')
})

test("an earlier release's database on a server starts, and other tables there are left alone", async () => {
  const server = await startServer({ fsync: 'off' })
  onTestFinished(server.stop)
  await query(server.url, `create table mine as select 1 as kept; ${DUMP}`)
  const origin = await originOf(launch(server.url, onTestFinished))
  expect(await labelsAt(origin)).toEqual([`INV-${YEAR}-0001`, `AC-${YEAR}-0017`])
  expect(await query(server.url, 'select * from mine')).toEqual([{ kept: 1 }])
})
