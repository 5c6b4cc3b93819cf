import { runAsync, runSync } from '@drizzle-friendly/core'
import { integer, pgTable, serial, text } from 'drizzle-orm/pg-core'
import { drizzle } from 'drizzle-orm/pg-proxy'
import { expect, test } from 'vitest'
import { postgres } from '../dialects/postgres/dialect'
import { FriendlyTable } from '../fields/friendly-table'
import { sequenceField } from '../fields/sequence/index'
import { slugField } from '../fields/slug/index'
import { loadSlugs } from '../fields/slug/load'
import { singleStorage } from '../storage/single/storage'
import { RowWrite } from '../table/row-write'
import { Attempt } from './attempt'
import { decide } from './decide'
import { planInsert } from './plan'

const posts = pgTable('posts', { id: serial().primaryKey(), title: text(), slug: text(), number: integer() })

const field = (name) => ({ index: name, counters: { name: `${name}_counters`, scope: [] } })
const fields = {
  slug: slugField({ from: 'title', scope: [], reserved: ['new'], slots: [{ key: 'slug', ...field('slug') }] }),
  number: sequenceField({ scope: [], limit: { max: 99 }, ...field('number') }),
}
const table = new FriendlyTable(posts, { name: 'posts', primaryKey: ['id'], param: 'slug', fields }, postgres)

const db = drizzle(() => expect.unreachable('The rules need no database for a new row.'))

// SQLite's entry has these rules from the start.
await runAsync(loadSlugs())

function decideNow(...all) {
  const rows = all.map((values) => new RowWrite(table, planInsert(table, values), 'new'))
  return runSync(decide(db, rows, new Attempt(table, singleStorage), {}))
}

test('new rows are decided with no await, as a synchronous driver needs', () => {
  const { allocations } = decideNow({ title: 'Hello, world!' }, { title: 'New' }, { slug: 'Mine' })
  expect(allocations).toMatchObject([
    { kind: 'number', issues: true, decisions: [{}, {}, {}] },
    {
      kind: 'slug',
      decisions: [
        { wanted: { base: 'hello-world', bare: true, exact: false } },
        { wanted: { base: 'new', bare: false } },
        { wanted: { base: 'mine', exact: true } },
      ],
    },
  ])
})

test("a rule's error is then thrown, not given as a promise", () => {
  expect(() => decideNow({ slug: 'new' })).toThrow(expect.objectContaining({ code: 'SLUG_RESERVED' }))
})
