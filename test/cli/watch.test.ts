import { expect, onTestFinished, test, vi } from 'vitest'
import { createProject, drizzleConfig, friendlyConfig, schemaFile, wiredPosts } from '../support/project'

test('follows the config, the schema and their imports, survives a broken edit, and does not trigger itself', async () => {
  const config = (fields) => ({
    'friendly.config.ts': `import { length } from './src/settings'\n${friendlyConfig(fields)}`,
  })
  const project = createProject({
    ...config('posts: { code: random({ length }) }'),
    'drizzle.config.ts': drizzleConfig("'./src/db/**/*.ts'"),
    'src/settings.ts': 'export const length = 7',
  })
  const { child, result } = project.start('generate', '--watch')
  onTestFinished(() => void child.kill())
  let runs = 0
  // Each edit must bring exactly one run, so a run that triggered another would break the count.
  const after = async (changes) => {
    project.write(changes)
    runs++
    await vi.waitFor(() => expect(result.stdout.match(/Watching/g)).toHaveLength(runs), { timeout: 20_000 })
    return project.read('src/db/friendly/columns.ts')
  }

  expect(await after({})).toContain('length: 7')
  expect(await after({ 'src/settings.ts': 'export const length = 8' })).toContain('length: 8')
  expect(await after({ 'src/settings.ts': "export { length } from './later'" })).toContain('length: 8')
  expect(result.stderr).toMatch(/Could not resolve "\.\/later"/)
  expect(await after({ 'src/later.ts': 'export const length = 9' })).toContain('length: 9')
  expect(await after(config("posts: { n: sequence({ scope: 'blogId' }) }"))).toContain('posts_blog_id_n_')
  expect(await after({ 'src/db/schema.ts': schemaFile(wiredPosts().replace('blog_id', 'site_id')) })).toContain(
    'posts_site_id_n_',
  )
  await after(config('tags: { n: sequence() }'))
  expect(
    await after({
      'src/db/tags.ts': schemaFile("export const tags = pg.pgTable('tags', { id: pg.serial().primaryKey() })"),
    }),
  ).toContain('tagsColumns')
  expect(result.stdout).not.toMatch(/up to date/)
  expect(child.exitCode).toBeNull()
})
