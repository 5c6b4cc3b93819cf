// The README's files for each database. It is written for SQLite, and the others change only Drizzle's own parts.
import assert from 'node:assert/strict'
import { readmeFiles } from '../support/consumer'

/** Each edit must apply, so that one which the README has outgrown fails here and not further on. */
function edited(edits) {
  const files = readmeFiles()
  for (const [path, changes] of Object.entries(edits)) {
    for (const [from, to] of changes) {
      const text = files[path].replaceAll(from, to)
      assert.notEqual(text, files[path], `The README's ${path} no longer has ${from}`)
      files[path] = text
    }
  }
  return files
}

const connectingTo = (driver, url) => [
  ['drizzle-orm/libsql', `drizzle-orm/${driver}`],
  ['file:app.db', url],
  // An open pool keeps a script from ending.
  [/$/g, 'await db.$client.end()\n'],
]

const kitOn = (dialect, url) => [
  ["'sqlite'", `'${dialect}'`],
  ['file:app.db', url],
]

export const onPostgres = (url) =>
  edited({
    'drizzle.config.ts': kitOn('postgresql', url),
    'src/db/schema.ts': [
      [/import \{.*sqlite-core'/g, "import { integer, pgTable, serial, text } from 'drizzle-orm/pg-core'"],
      ['sqliteTable', 'pgTable'],
      ['id: integer()', 'id: serial()'],
    ],
    'src/main.ts': connectingTo('node-postgres', url),
  })

const INSERT = /const \[(\w+)\] = await db\.insert\((\w+)\)\.values\((.*)\)\.returning\(\)/g

/** MySQL has no RETURNING. These are the two ways to get the row that an insert made. */
export const WITHOUT_RETURNING = {
  'a select': `const [{ id: $1Id }] = await db.insert($2).values($3).$$returningId()
const [$1] = await db.select().from($2).where(eq($2.id, $1Id))`,
  'the helper create': 'const $1 = await friendly.$2.create(db, $3)',
}

export const onMysql = (url, way) =>
  edited({
    'drizzle.config.ts': kitOn('mysql', url),
    'src/db/schema.ts': [
      [/import \{.*sqlite-core'/g, "import { int, mysqlTable, text } from 'drizzle-orm/mysql-core'"],
      ['sqliteTable', 'mysqlTable'],
      ['id: integer()', 'id: int().autoincrement()'],
      ['integer()', 'int()'],
    ],
    'src/main.ts': [...connectingTo('mysql2', url), [INSERT, WITHOUT_RETURNING[way]]],
  })
