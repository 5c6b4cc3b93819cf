// Two processes that open one PGlite folder lose its rows.

import { expect, onTestFinished, test, vi } from 'vitest'
import { start } from '../support/commands'
import { createProject, drizzleConfig, friendlyConfig, POST_FIELDS } from '../support/project'
import { REPEAT } from '../support/tags'

const APP = `import { PGlite } from '@electric-sql/pglite'
const db = new PGlite('./data')
const insert = () => db.query("insert into posts (blog_id, title) values (1, 'A')")
await db.waitReady
process.on('SIGUSR2', () => insert().then(() => console.log('inserted')))
setInterval(() => {}, 1000)
console.log('ready')`

function stoppable({ child, result, done }) {
  function kill() {
    child.kill('SIGKILL')
    return done
  }
  onTestFinished(kill)
  return { child, kill, says: (text) => vi.waitFor(() => expect(result.output).toContain(text), { timeout: 60_000 }) }
}

const refusal = ({ child }) => ({
  code: 1,
  stderr: expect.stringMatching(`data is open in process ${child.pid}, .* Stop your app`),
})

test(
  'a folder is refused while an app or another run has it open, and has all its rows once they are killed',
  REPEAT,
  async () => {
    const settings = "driver: 'pglite', dbCredentials: { url: './data' }"
    const project = createProject({ 'drizzle.config.ts': drizzleConfig(undefined, settings), 'app.mjs': APP })
    await project.ok('generate')
    await project.push()

    const app = stoppable(start(process.execPath, ['app.mjs'], { cwd: project.root }))
    await app.says('ready')
    for (const command of ['doctor', 'backfill']) expect(await project.friendly(command)).toMatchObject(refusal(app))
    app.child.kill('SIGUSR2')
    await app.says('inserted')
    await app.kill()

    const stall = "() => (console.log('busy'), new Promise((done) => setTimeout(done, 600_000)))"
    project.configure(`posts: { slug: slug({ from: ${stall}, scope: 'blogId' }) }`)
    const backfill = stoppable(project.start('backfill'))
    await backfill.says('busy')
    expect(await project.friendly('doctor')).toMatchObject(refusal(backfill))
    await backfill.kill()

    project.configure(`posts: { ${POST_FIELDS} }`)
    expect(project.has('data/postmaster.pid')).toBe(true)
    expect((await project.ok('backfill')).stdout).toMatch(/1 row/)
  },
)

test.each([
  "drizzle('./own')",
  "drizzle({ connection: { dataDir: './own' }, casing: 'snake_case' })",
  "drizzle({ client: new PGlite('./own') })",
])('a config that imports %s opens no folder', async (db) => {
  const project = createProject({
    'db.ts': `import { PGlite } from '@electric-sql/pglite'
      import { drizzle } from 'drizzle-orm/pglite'
      export const db = ${db}`,
    'friendly.config.ts': `import { db } from './db'
      ${friendlyConfig("posts: { slug: slug({ from: () => db.execute('select 1') }) }")}`,
  })
  await project.ok('generate')
  expect(project.has('own')).toBe(false)
})
