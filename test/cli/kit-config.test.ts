// Settings of drizzle.config.ts, and generated files that no longer match the config.
import { expect, test } from 'vitest'
import { DRIZZLE_1 } from '../support/drivers'
import { createProject, drizzleConfig, friendlyConfig, pushedProject } from '../support/project'

test('warns of a tablesFilter that hides our tables, with the names to add', async () => {
  const project = await createProject().withDatabase()
  const warningsUnder = async (filter) => {
    project.write({ 'drizzle.config.ts': drizzleConfig(undefined, `tablesFilter: ${filter}`) })
    return (await project.ok('generate')).stderr
  }
  for (const filter of ["'post*'", "['!other_*']", "['other']"]) expect(await warningsUnder(filter)).toBe('')
  expect(await warningsUnder("['!*_history']")).toMatch(/leaves out posts_slug_history, so.*Narrow '!\*_history'/)
  const [, names] = (await warningsUnder("'posts'")).split('Add these to it:')
  expect(await warningsUnder(`['posts', ${names}]`)).toBe('')
  await project.push()
  expect(await project.push()).toBe('no changes')
})

const WITH_CLIENT = {
  pool: `import { drizzle } from 'drizzle-orm/postgres'
    ${drizzleConfig(undefined, 'dbCredentials: { client: drizzle(process.env.PROJECT_URL).$client }')}`,
  PGlite: `import { PGlite } from '@electric-sql/pglite'
    ${drizzleConfig(undefined, "driver: 'pglite', client: new PGlite('./data')")}`,
}

test.runIf(DRIZZLE_1).each(Object.keys(WITH_CLIENT))('connects through a %s that is the client', async (kind) => {
  const config = WITH_CLIENT[kind].replace('dbCredentials: { url: process.env.PROJECT_URL }, ', '')
  const project = await pushedProject({ 'drizzle.config.ts': config })
  expect((await project.ok('doctor')).stdout).toBe('No problems found.\n')
})

test('doctor says that the generated files are stale', async () => {
  const fields = (format) => `posts: { number: sequence({ format: '${format}' }) }`
  const project = await pushedProject({ 'friendly.config.ts': friendlyConfig(fields('A-{n}')) })
  project.configure(fields('B-{n}'))
  expect((await project.ok('doctor')).stdout).toMatch(/^warning: stale-files.*index.ts.* stale.*friendly generate/s)
  expect((await project.friendly('doctor', '--strict')).code).toBe(1)
  await project.ok('generate')
  expect((await project.ok('doctor', '--strict')).stdout).toBe('No problems found.\n')
})
