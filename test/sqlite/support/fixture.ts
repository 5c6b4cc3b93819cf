// Makes fixtures/app anew for SQLite, and then generates and pushes it with the built CLI and real drizzle-kit.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { BINS, node, push, succeeds, TEST_ROOT } from '../../support/commands'

export const FIXTURE = join(TEST_ROOT, '.tmp/sqlite/app')
export const TEMPLATE = join(FIXTURE, 'template.db')

const SUPPORT = '../../../../sqlite/support'

const KIT_CONFIG = `export default {
  dialect: 'sqlite',
  schema: ['./schema/index.ts', './friendly/tables.ts'],
  dbCredentials: { url: './template.db' },
}
`

const EVERYTHING = `import { everyType } from '${SUPPORT}/everything.js'
export const everything = pgTable('everything', { ...everyType(), ...f.everythingColumns() }, f.everythingIndexes)
`

const forSqlite = (source) =>
  source
    .replace('drizzle-orm/pg-core', `${SUPPORT}/pg-core.js`)
    .replace(/^const bytes = .*/ms, EVERYTHING)
    // Here `caseInsensitive` has a column of its own.
    .replace(/integer\('site_id'\).notNull\(\)(?!\.)/, '$&, ...f.usersColumns()')
    // drizzle-kit 0.31 cannot push it.
    .replace(/text\(\)\.generatedAlwaysAs\(.*\)/, 'text()')

export async function makeFixture() {
  rmSync(FIXTURE, { recursive: true, force: true })
  cpSync(join(TEST_ROOT, 'fixtures/app'), FIXTURE, { recursive: true, filter: (path) => !/app.friendly$/.test(path) })
  for (const name of readdirSync(join(FIXTURE, 'schema'))) {
    const path = join(FIXTURE, 'schema', name)
    writeFileSync(path, forSqlite(readFileSync(path, 'utf8')))
  }
  writeFileSync(join(FIXTURE, 'drizzle.config.ts'), KIT_CONFIG)
  const options = { cwd: FIXTURE, env: { FIXTURE_TRIGGERS: 'off' } }
  await succeeds(node([BINS.friendly, 'generate'], options))
  await push(options)
}
