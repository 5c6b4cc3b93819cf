// Makes fixtures/app anew for MySQL, and then generates and pushes it with the built CLI and real drizzle-kit.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { BINS, node, push, succeeds, TEST_ROOT } from '../../support/commands'

const FIXTURE = join(TEST_ROOT, '.tmp/mysql/app')
const SUPPORT = '../../../../mysql/support'

const KIT_CONFIG = `export default {
  dialect: 'mysql',
  schema: ['./schema/index.ts', './friendly/tables.ts'],
  dbCredentials: { url: process.env.FIXTURE_URL },
}
`

const EVERYTHING = `import { everyType } from '${SUPPORT}/everything.js'
export const everything = pgTable('everything', { ...everyType(), ...f.everythingColumns() }, f.everythingIndexes)
`

const forMysql = (source) =>
  source
    .replace('drizzle-orm/pg-core', `${SUPPORT}/pg-core.js`)
    .replace(/^const bytes = .*/ms, EVERYTHING)
    .replace(/\b(title|body): text\(\)/g, '$1: text({ isLong: true })')
    // drizzle-kit names the primary key after the table.
    .replace('_the_63_byte_limit', '_the_64_limit')
    // Here `caseInsensitive` has a column of its own.
    .replace(/integer\('site_id'\).notNull\(\)(?!\.)/, '$&, ...f.usersColumns()')

export async function makeFixture(url) {
  rmSync(FIXTURE, { recursive: true, force: true })
  cpSync(join(TEST_ROOT, 'fixtures/app'), FIXTURE, { recursive: true, filter: (path) => !/app.friendly$/.test(path) })
  for (const name of readdirSync(join(FIXTURE, 'schema'))) {
    const path = join(FIXTURE, 'schema', name)
    writeFileSync(path, forMysql(readFileSync(path, 'utf8')))
  }
  writeFileSync(join(FIXTURE, 'drizzle.config.ts'), KIT_CONFIG)
  const options = { cwd: FIXTURE, env: { FIXTURE_TRIGGERS: 'off', FIXTURE_URL: url } }
  await succeeds(node([BINS.friendly, 'generate'], options))
  await push(options)
}
