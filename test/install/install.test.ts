import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import * as mysqlAdmin from '../mysql/support/admin'
import { startServer as startMysql } from '../mysql/support/server'
import * as postgresAdmin from '../support/admin'
import {
  freshClone,
  installedProject,
  MANIFEST,
  outsideFolder,
  README_OUTPUT,
  readmeFiles,
  shell,
  TOOLS,
  walkThrough,
} from '../support/consumer'
import { startServer as startPostgres } from '../support/server'
import { onMysql, onPostgres, WITHOUT_RETURNING } from './databases'

const source = outsideFolder(afterAll)
let clone, tarball, postgres, mysql

beforeAll(async () => {
  clone = await freshClone(source)
  tarball = join(clone, (await shell(clone, 'npm pack')).stdout.trim().split('\n').at(-1))
  postgres = await startPostgres()
  mysql = await startMysql()
})
afterAll(() => Promise.all([postgres?.stop(), mysql?.stop()]))

const NPM = 'npm install --no-audit --no-fund'
const TSC = 'npx tsc --noEmit --strict --skipLibCheck --module preserve --target es2022 src/main.ts friendly.config.ts'

describe.each([
  ['npm, from the tarball', NPM, () => tarball],
  ['pnpm, from the tarball', `npx --yes ${MANIFEST.packageManager} add`, () => tarball],
  ['npm, from git', NPM, () => `git+file://${clone}`],
])('after an install with %s', (_, add, from) => {
  const folder = outsideFolder(afterAll)
  let project

  beforeAll(async () => {
    project = await installedProject(folder, `${add} ${TOOLS} typescript@5.9 '${from()}'`)
  })

  /** The databases share one install, since that from git builds the package. */
  async function check(driver, files) {
    rmSync(join(project, 'src'), { recursive: true, force: true })
    await shell(project, `${add} ${driver}`)
    expect(await walkThrough(project, files)).toMatch(README_OUTPUT)
    await shell(project, 'npx friendly doctor')
    await shell(project, TSC)
  }

  test("the CLI has the package's version", async () => {
    expect((await shell(project, 'npx friendly --version')).stdout).toBe(`${MANIFEST.version}\n`)
  })

  test("the README's walk-through runs on SQLite", () => check('@libsql/client@0.18', readmeFiles()))

  test('it runs on PostgreSQL', async () => {
    const { url } = await postgresAdmin.createDatabase(postgres.url)
    await check('pg@8 @types/pg@8', onPostgres(url))
  })

  test.each(Object.keys(WITHOUT_RETURNING))('it runs on MySQL, with %s in place of returning()', async (way) => {
    const { url } = await mysqlAdmin.createDatabase(mysql.url)
    await check('mysql2@3', onMysql(url, way))
  })
})
