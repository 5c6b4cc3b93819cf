// What the first release stored, taken to the distributed layout.
import { expect, test } from 'vitest'
import { ON_CITUS } from '../support/cluster'
import { IS_OLD_KIT } from '../support/commands'
import { linksAndCounters, RELEASE_1 } from '../support/releases'
import { READS_KEYS_BY_NAME, SECOND_PUSH_FAILS } from '../support/second-push'

const { answers, restored, isRunnable } = RELEASE_1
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

test.runIf(isRunnable)('every link still finds its row, and every counter goes on where it stood', async () => {
  const project = await restored()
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
  if (!IS_OLD_KIT && !SECOND_PUSH_FAILS) {
    const statements = (await project.push()).match(/^[A-Z]{4,} .*/gm) ?? []
    expect(statements.filter((each) => !(READS_KEYS_BY_NAME && /CONSTRAINT "\w+_history_fk"/.test(each)))).toEqual([])
  }
  if (ON_CITUS) expect(await project.column('select count(*)::integer from citus_tables')).toEqual([11])

  const { found, issued } = await project.run(linksAndCounters(answers))
  expect(found).toEqual(answers.links.map(({ answer }) => answer))
  expect(issued).toEqual(answers.counters.map(({ next }) => next))
  expect(await project.friendly('doctor')).toMatchObject({ code: 0 })
})
