// The short recipes of docs/recipes/queries.md, on the fixture's posts.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { beforeEach, expect, onTestFinished, test } from 'vitest'
import { friendly, useDatabase } from '../../support/app'
import { TEST_ROOT } from '../../support/commands'
import { DRIZZLE_1 } from '../../support/drivers'
import { answerOf, loadModule, readPage } from '../../support/recipes'

const t = useDatabase()
const samples = readPage('recipes/queries.md').blocks('ts')
const hasDrizzleZod = existsSync(join(TEST_ROOT, 'node_modules/drizzle-zod'))

async function run(mark, more = '') {
  const module = await loadModule(
    join(TEST_ROOT, 'fixtures/app'),
    `import { drizzle } from 'drizzle-orm/postgres-js'
    import { friendly, withFriendly } from './friendly'
    import { posts } from './schema'
    export const db = withFriendly(drizzle(process.env.URL, { schema: { posts } }))
    ${samples.find((code) => code.includes(mark))}
    ${more}`,
    { env: { URL: t.url } },
  )
  onTestFinished(() => module.db.$client.end())
  return module
}

let id
beforeEach(async () => {
  id = (await friendly.posts.create(t.db, { blogId: 1, title: 'Hello, world!' })).id
})

test('Hono follows a post to its new slug and blog', async () => {
  const { app } = await run('new Hono')
  const visit = (path) => answerOf(app.request(path))
  await friendly.posts.update(t.db, id, { blogId: 2, title: 'Moved' })
  expect(await visit('/blogs/1/posts/hello-world')).toEqual([301, '/blogs/2/posts/moved'])
  expect(await visit('/blogs/2/posts/moved')).toMatchObject([200, { id }])
  for (const path of ['/blogs/1/posts/moved', '/blogs/2/posts/100%25', '/blogs/x/posts/moved'])
    expect(await visit(path), path).toEqual([404])
})

// The matrix does not install it.
test.runIf(hasDrizzleZod)("drizzle-zod drops a client's own slug", async () => {
  const { createPost } = await run('drizzle-zod')
  expect(await createPost(1, { title: 'Tea', slug: 'mine', blogId: 2 })).toMatchObject([{ slug: 'tea', blogId: 1 }])
})

test.skipIf(DRIZZLE_1)('a relational query finds a post that has moved, and the delete does not', async () => {
  await friendly.posts.update(t.db, id, { blogId: 2 })
  expect((await run('findFirst', 'export { post }')).post).toEqual({ title: 'Hello, world!' })
  expect(await t.column('select id from posts')).toEqual([id])
  await friendly.posts.update(t.db, id, { blogId: 1 })
  await run('findFirst')
  expect(await t.column('select id from posts')).toEqual([])
})
