// The CLI in a project that has only one driver.
import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { BUN_ENV, bunPath } from '../support/bun'
import { node, succeeds, TEST_ROOT } from '../support/commands'
import { outsideFolder } from '../support/consumer'
import { clusterOf } from '../support/drivers/data-api'
import { DRIVERS, servicesAddress } from '../support/drivers/list'
import { drizzleConfig, friendlyConfig, POST_FIELDS, pushedProject } from '../support/project'
import { REPEAT } from '../support/tags'

const root = outsideFolder(afterAll)
const modules = join(root, 'node_modules')

/** Where a package really is, as seen from a folder. */
function folderOf(name, from = TEST_ROOT) {
  const places = createRequire(join(from, 'index.js')).resolve.paths(name)
  return realpathSync(places.map((place) => join(place, name)).find(existsSync))
}

function link(name, from) {
  mkdirSync(dirname(join(modules, name)), { recursive: true })
  symlinkSync(folderOf(name, from), join(modules, name))
}

function install(name, from) {
  link(name, from)
  onTestFinished(() => rmSync(join(modules, name)))
}

// These two are copies, since a link would find the drivers beside its target.
beforeAll(() => {
  const ours = folderOf('drizzle-friendly')
  for (const part of ['package.json', 'bin', 'dist'])
    cpSync(join(ours, part), join(modules, 'drizzle-friendly', part), { recursive: true })
  const filter = (path) => !/\.(map|d\.c?ts)$|drizzle-orm\/node_modules$/.test(path)
  cpSync(folderOf('drizzle-orm'), join(modules, 'drizzle-orm'), { recursive: true, filter })
  for (const name of Object.keys(JSON.parse(readFileSync(join(ours, 'package.json'), 'utf8')).dependencies))
    link(name, ours)
})

async function movedProject() {
  const fields = POST_FIELDS.replace("sequence({ scope: 'blogId'", '$&, trigger: true')
  const project = await pushedProject({ 'friendly.config.ts': friendlyConfig(`posts: { ${fields} }`) })
  cpSync(project.root, root, { recursive: true })
  await project.query("insert into posts (blog_id, title) values (1, 'A')")
  return project
}

// With an empty PATH there is no Bun.
const friendly = (args, env) =>
  node([join(modules, 'drizzle-friendly/bin/friendly.js'), ...args], { cwd: root, env: { PATH: '', ...env } })

async function expectToWork(project, more) {
  const env = { ...project.env, ...more }
  expect(await friendly(['doctor'], env)).toMatchObject({ code: 1, stdout: expect.stringMatching(/no such trigger/) })
  for (const args of [['backfill'], ['sql', '--apply'], ['doctor']]) await succeeds(friendly(args, env))
  await project.query("insert into posts (blog_id, title) values (1, 'B')")
  expect(await project.column("select concat(slug, ' ', number) from posts order by id")).toEqual(['a 1', ' 2'])
}

/** Has Neon's client use the stand-in, in place of the service that a URL's host would name. */
function toLocalProxy() {
  const settings = `{ wsProxy: () => '${servicesAddress()}/v2', useSecureWebSocket: false, pipelineConnect: false }`
  const source = `import { neonConfig } from '@neondatabase/serverless'\nObject.assign(neonConfig, ${settings})`
  writeFileSync(join(root, 'local-proxy.mjs'), source)
  return { NODE_OPTIONS: '--import ./local-proxy.mjs' }
}

test('postgres.js', async () => {
  install('postgres')
  await expectToWork(await movedProject())
})

test("Neon's", REPEAT, async () => {
  install('@neondatabase/serverless')
  await expectToWork(await movedProject(), toLocalProxy())
})

test("Vercel's", REPEAT, async () => {
  install('@vercel/postgres')
  install('@neondatabase/serverless', folderOf('@vercel/postgres'))
  await expectToWork(await movedProject(), toLocalProxy())
})

test.runIf(DRIVERS.bun)("Bun's, though the CLI was started on Node", REPEAT, async () => {
  await expectToWork(await movedProject(), { ...BUN_ENV, PATH: dirname(bunPath()) })
})

test('the AWS Data API', async () => {
  install('@aws-sdk/client-rds-data')
  const project = await movedProject()
  const settings = `driver: 'aws-data-api', dbCredentials: ${JSON.stringify(clusterOf(project.url))}`
  writeFileSync(join(root, 'drizzle.config.ts'), drizzleConfig(undefined, settings))
  await expectToWork(project, {
    AWS_ENDPOINT_URL: `http://${servicesAddress()}`,
    AWS_REGION: 'us-east-1',
    AWS_ACCESS_KEY_ID: 'local',
    AWS_SECRET_ACCESS_KEY: 'local',
    AWS_PROFILE: undefined,
    AWS_EC2_METADATA_DISABLED: 'true',
  })
})

test("with none, it uses Drizzle 1.0's own, or says what to install", async () => {
  const project = await movedProject()
  if (DRIVERS.own) return expectToWork(project)
  expect(await friendly(['doctor'], project.env)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/No database driver is installed. Install postgres or pg/),
  })
})
