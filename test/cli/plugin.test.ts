// What the CLI does for the plugin and for the slug trigger.
import { expect, test } from 'vitest'
import { createProject, friendlyConfig, pushedProject } from '../support/project'

test('a slug trigger comes by a migration, and is reported once its option has gone', async () => {
  const project = await createProject({
    'friendly.config.ts': friendlyConfig("posts: { slug: slug({ from: 'title', scope: 'blogId', trigger: true }) }"),
  }).withDatabase()
  await project.ok('generate')
  expect(await project.friendly('sql', '--migration')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/drizzle-kit generate/),
  })
  await project.kit('generate')
  await project.ok('sql', '--migration')
  await project.kit('migrate')
  await project.ok('doctor')
  expect(await project.push()).toBe('no changes')
  await project.query("insert into posts (blog_id, slug) values (1, 'a'); update posts set slug = 'b'")
  expect(await project.runAsApp("return friendly.posts.resolve(db, 'a', { scope: { blogId: 1 } })")).toMatchObject({
    param: 'b',
  })

  project.configure("posts: { slug: slug({ from: 'title', scope: 'blogId' }) }")
  expect((await project.ok('generate')).stderr).toMatch(/keeps its trigger.*friendly migrate/s)
  expect(await project.push()).toBe('no changes')
  expect((await project.friendly('doctor')).stdout).toMatch(/posts_slug_trigger.*friendly migrate/s)
  await project.ok('migrate', '--apply')
  expect((await project.ok('doctor')).stdout).not.toMatch(/trigger/)
})

test.each(['./src/db/index', './src/db/friendly/index'])(
  'a config may import the wrapped db, in an app that enters at %s',
  async (entry) => {
    const project = await pushedProject({
      'src/db/index.ts': `import { drizzle } from 'drizzle-orm/postgres-js'
      import { withFriendly } from './friendly'
      export const db = withFriendly(drizzle(process.env.PROJECT_URL ?? ''))`,
      'friendly.config.ts': `import { db } from './src/db'
      import { posts } from './src/db/schema'
      ${friendlyConfig("posts: { slug: slug({ from: async (row) => [row.title, await db.$count(posts)].join(' ') }) }")}`,
      'main.mts': `import '${entry}'
      import { db } from './src/db/index'
      import { posts } from './src/db/schema'
      await db.insert(posts).values({ blogId: 1, title: 'Post' })
      await db.$client.end()`,
    })
    await project.script('main.mts')
    expect(await project.column('select slug from posts')).toEqual(['post-0'])
  },
)
