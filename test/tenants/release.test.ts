// What the first release stored, taken to the distributed layout.
import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { ON_CITUS } from '../support/cluster'
import { IS_OLD_KIT, TEST_ROOT } from '../support/commands'
import { DRIZZLE_1 } from '../support/drivers'
import { createProject } from '../support/project'

const FIXTURE = join(TEST_ROOT, 'fixtures/release-1')
const answers = JSON.parse(readFileSync(join(FIXTURE, 'answers.json'), 'utf8'))
const TENANTS = {
  posts: 'blogId',
  invoices: 'accountId',
  quotes: 'accountId',
  issues: 'repositoryId',
  pulls: 'repositoryId',
}

function withTenantsInKeys(schema) {
  let text = schema.replace('pgTable,', 'pgTable, primaryKey,')
  for (const [table, tenant] of Object.entries(TENANTS)) {
    const declaration = new RegExp(`(const ${table} = [^]*?)\\.\\.\\.id\\(\\)([^]*?)f\\.${table}Indexes`)
    const key = `primaryKey({ name: '${table}_pk', columns: [t.id, t.${tenant}] })`
    text = text.replace(declaration, `$1id: serial()$2(t) => [${key}, ...f.${table}Indexes(t)]`)
  }
  return text
}

// The fixture uses the `casing` setting, which Drizzle 1.0 no longer has.
test.skipIf(DRIZZLE_1)('every link still finds its row, and every counter goes on where it stood', async () => {
  const project = await createProject().withDatabase()
  cpSync(FIXTURE, project.root, { recursive: true, filter: (path) => !path.endsWith('write-data.ts') })
  await project.query(project.read('dump.sql'))
  project.write({
    'src/db/schema.ts': withTenantsInKeys(project.read('src/db/schema.ts')),
    'drizzle.config.ts': project.read('drizzle.config.ts').replace('casing:', "tablesFilter: ['!citus_*'], casing:"),
    'friendly.config.ts': project
      .read('friendly.config.ts')
      .replaceAll('trigger: true', 'trigger: false')
      .replace('tables:', `distributedBy: ${JSON.stringify(TENANTS)}, tables:`),
  })
  await project.ok('generate')
  await project.ok('migrate', '--apply')
  if (!IS_OLD_KIT) expect(await project.push()).toBe('no changes')
  if (ON_CITUS) expect(await project.column('select count(*)::integer from citus_tables')).toEqual([11])

  const { found, issued } = await project.run(
    `const found = [], issued = []
    for (const { table, param, options } of ${JSON.stringify(answers.links)})
      found.push(await friendly[table].resolve(db, param, options))
    for (const { table, scope } of ${JSON.stringify(answers.counters)}) {
      const row = await friendly[table].create(db, scope.issuedAt ? { ...scope, issuedAt: new Date(scope.issuedAt) } : scope)
      const { number, numberLabel } = await friendly[table].fields.number.assign(db, row)
      issued.push({ number, label: numberLabel ?? String(number) })
    }
    return { found, issued }`,
    { options: "casing: 'snake_case'" },
  )
  expect(found).toEqual(answers.links.map(({ answer }) => answer))
  expect(issued).toEqual(answers.counters.map(({ next }) => next))
  expect(await project.friendly('doctor')).toMatchObject({ code: 0 })
})
