// One app process.

import { openSync, writeSync } from 'node:fs'
import { connect } from '../support/drivers'
import { IS_DISTRIBUTED, schema } from './app'
import { createClient } from './client'
import { FAILURES } from './failures'
import { naiveHelpers } from './naive'
import { withHelpers, withPlugin } from './operations'
import { racesOn } from './races'
import { ALL_TABLES } from './tables'
import { ISOLATION_LEVELS } from './transactions'
import { inTree } from './trees'
import { forNewKeys } from './upserts'

const { url, journal, seed, driver, storage, tables, naive } = JSON.parse(process.env.STRESS_WORKER)
const CLIENTS = 4
const TWICE = ['create', 'rename', 'delete', 'upsert', 'softDelete', 'restore']
// Citus has no snapshot across its servers, and a snapshot would settle the naive allocator's races for it.
const levels = IS_DISTRIBUTED || naive ? ['read committed'] : ISOLATION_LEVELS
// A race takes up to three connections.
const { db } = connect(driver, url, { max: CLIENTS + 2 })
const file = openSync(journal, 'a')

function note(entry) {
  writeSync(file, `${JSON.stringify({ ...entry, storage })}\n`)
  if (entry.kind && !entry.lost) process.send?.(1)
}

/** What a client may do next on the table. Each takes the client and the table's name. */
function mixFor(name) {
  if (ALL_TABLES[name].isTree)
    return Object.entries(inTree(name)).map((each) => (client) => client.perform(name, ...each))
  const all = Object.entries(
    naive ? withHelpers(name, naiveHelpers(schema[name])) : { ...withHelpers(name), ...withPlugin(name) },
  )
  const asStep =
    ([kind, operation]) =>
    (client) =>
      client.perform(name, kind, operation)
  const everyday = [...all, ...all.filter(([kind]) => TWICE.includes(kind))].map(asStep)
  if (naive) return everyday
  const fail = (client) => client.perform(name, ...client.pick(Object.entries(FAILURES)))
  return [...everyday, fail, fail, forNewKeys, ...racesOn(name), ...racesOn(name)]
}

const mixes = Object.fromEntries(tables.map((name) => [name, mixFor(name)]))

async function keepWriting(client) {
  for (;;) {
    const name = client.pick(tables)
    await client.pick(mixes[name])(client, name)
  }
}

process.on('disconnect', () => process.exit())
for (let i = 0; i < CLIENTS; i++)
  keepWriting(createClient({ db, driver, seed: seed * CLIENTS + i, tables, levels, note }))
