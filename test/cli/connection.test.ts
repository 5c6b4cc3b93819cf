import { expect, test } from 'vitest'
import { createProject, drizzleConfig, pushedProject } from '../support/project'
import { freePort } from '../support/server'
import { REPEAT } from '../support/tags'

const changed = (url, parts) => Object.assign(new URL(url), parts).href

test('a failure is one clear message, a non-zero exit, and no password', async () => {
  const project = await createProject().withDatabase()
  const secret = 'hunter2%21x'
  const cases = [
    [
      ['doctor', '--url', `postgres://app:${secret}@127.0.0.1:${await freePort()}/app`],
      /Could not connect.*Check that it is running/,
    ],
    [['doctor', '--url', changed(project.url, { pathname: '/friendly_test_missing' })], /does not exist.*create it/],
    [['prune', '--url', `mysql://app:${secret}@127.0.0.1/app`], /not a PostgreSQL URL/],
    [['doctor', `--urll=postgres://app:${secret}@127.0.0.1/app`], /unknown option/],
    [['backfill', 'post'], /no table "post".*posts/],
    [['backfill'], /drizzle-kit push/],
  ]
  // A server of the developer's own may trust every password.
  if (!process.env.TEST_DATABASE_URL)
    cases.push([['backfill', '--url', changed(project.url, { password: secret })], /Check the user and the password/])
  for (const [args, message] of cases) {
    // A shared process would remember the passwords of earlier commands.
    const [plain, verbose] = await Promise.all([project.start(...args).done, project.start(...args, '--verbose').done])
    expect(plain).toMatchObject({ code: 1, stderr: expect.stringMatching(message) })
    expect(plain.stderr).not.toMatch(/^\s+at /m)
    for (const password of ['hunter2', new URL(project.url).password].filter(Boolean))
      expect(plain.output + verbose.output).not.toContain(password)
  }
})

test('the database comes from --url, then DATABASE_URL or .env, then drizzle.config.ts', async () => {
  const project = await pushedProject()
  const named = async (...args) =>
    /friendly_test_[a-z]+(?= \(from)/.exec((await project.friendly('doctor', ...args)).stderr)?.[0]
  const missing = (name) => changed(project.url, { pathname: `/friendly_test_${name}` })
  await project.ok('doctor')

  const { hostname: host, port, username: user, password, pathname } = new URL(project.url)
  const parts = JSON.stringify({ host, port: Number(port), user, password, database: pathname.slice(1), ssl: false })
  project.write({ 'drizzle.config.ts': drizzleConfig(undefined, `dbCredentials: ${parts}`) })
  await project.ok('doctor')

  project.write({ '.env': `\uFEFFDATABASE_URL="${missing('dotenv')}"\r\nOTHER=1\r\n` })
  expect(await named()).toBe('friendly_test_dotenv')
  project.write({ '.env': Buffer.from(`\uFEFFDATABASE_URL=${missing('wide')}`, 'utf16le') })
  expect(await named()).toBe('friendly_test_wide')
  project.env.DATABASE_URL = missing('variable')
  expect(await named()).toBe('friendly_test_variable')
  expect(await named('--url', missing('flag'))).toBe('friendly_test_flag')
})

test('PGlite works as the database', REPEAT, async () => {
  const project = createProject({
    'drizzle.config.ts': drizzleConfig(undefined, "driver: 'pglite', dbCredentials: { url: './my data' }"),
  })
  await project.ok('generate')
  expect(await project.friendly('doctor')).toMatchObject({ code: 1, stderr: expect.stringMatching(/drizzle-kit push/) })
  await project.push()
  expect((await project.ok('doctor')).stdout).toMatch(/No problems/)
})

test('generate needs no database, even where drizzle.config.ts insists on one', async () => {
  const project = createProject({
    'drizzle.config.ts': `if (!process.env.PROJECT_URL) throw new Error('Set PROJECT_URL')\n${drizzleConfig()}`,
  })
  await project.ok('generate')
  expect(await project.friendly('doctor')).toMatchObject({ code: 1, stderr: expect.stringMatching(/Set PROJECT_URL/) })
})
