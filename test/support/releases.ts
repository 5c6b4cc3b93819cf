// The frozen projects of test/fixtures/release-*.
import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { TEST_ROOT } from './commands'
import { DRIZZLE_1 } from './drivers'
import { createProject } from './project'

export const FILES = ['as released', 'generated again']

/** The first release's project has a third set of files. */
export const UPGRADED = 'as the second release generated them'

/** `options` are those of the project's `drizzle()`. */
function release(name, { options = '', isRunnable = true } = {}) {
  const folder = join(TEST_ROOT, 'fixtures', name)
  async function restored(files = 'as released') {
    const project = await createProject().withDatabase()
    cpSync(folder, project.root, { recursive: true, filter: (path) => !path.endsWith('write-data.ts') })
    await project.query(project.read('dump.sql'))
    if (files === UPGRADED) cpSync(`${folder}-upgraded/src`, join(project.root, 'src'), { recursive: true })
    if (files === 'generated again') await project.ok('generate')
    return {
      ...project,
      run: (body, settings) => project.run(body, { options, ...settings }),
      runAsApp: (body) => project.runAsApp(body, { options }),
    }
  }
  return { name, isRunnable, restored, answers: JSON.parse(readFileSync(join(folder, 'answers.json'), 'utf8')) }
}

// Drizzle 1.0 no longer has the `casing` setting.
export const RELEASE_1 = release('release-1', { options: "casing: 'snake_case'", isRunnable: !DRIZZLE_1 })
export const RELEASE_2 = release('release-2')

/** A script that gives what each of a release's URLs has `found`, and the number that each counter has then `issued`. */
export const linksAndCounters = ({ links, counters }) => `const found = [], issued = []
  for (const { table, param, options } of ${JSON.stringify(links)})
    found.push(await friendly[table].resolve(db, param, options))
  for (const { table, scope } of ${JSON.stringify(counters)}) {
    const row = await friendly[table].create(db, scope.issuedAt ? { ...scope, issuedAt: new Date(scope.issuedAt) } : scope)
    const { number, numberLabel, reference } = await friendly[table].fields.number.assign(db, row)
    issued.push({ number, label: reference ?? numberLabel ?? String(number) })
  }
  return { found, issued }`
