// Renames every row of a table in one update. It is a process of its own, so that its memory can be measured.
import { sql } from 'drizzle-orm'
import { withFriendly } from '../fixtures/bench/friendly/index.js'
import * as schema from '../fixtures/bench/schema.js'
import { connect } from '../support/drivers'

const table = schema[process.argv[2]]
const { db, close } = connect('postgres', process.env.FIXTURE_URL)
await withFriendly(db)
  .update(table)
  .set({ title: sql`'New ' || ${table.title}` })
await close()
