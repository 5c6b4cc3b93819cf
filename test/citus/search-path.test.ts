// Schema-based sharding as an app sets it up: the same migrations in each tenant's schema, chosen by search_path.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { query } from '../support/admin'
import { createProject, friendlyConfig, POST_FIELDS } from '../support/project'

async function withTenants(fields) {
  const project = await createProject({ 'friendly.config.ts': friendlyConfig(`posts: { ${fields} }`) }).withDatabase()
  await project.ok('generate')
  await project.kit('generate')
  const file = readdirSync(join(project.root, 'drizzle'), { recursive: true }).find((name) => name.endsWith('.sql'))
  const tables = project.read(`drizzle/${file}`).replaceAll('"public".', '')
  for (const tenant of ['acme', 'beta']) {
    await project.query(`create schema ${tenant}`)
    await project.query('select citus_schema_distribute($1)', [tenant])
    for (const statement of tables.split('--> statement-breakpoint'))
      await query(`${project.url}?options=-csearch_path%3D${tenant}`, statement)
  }
  expect(await project.column('select count(*)::integer from citus_schemas')).toEqual([2])
  return project
}

test('each schema is a tenant, with its own slugs, numbers and links', async () => {
  const project = await withTenants(POST_FIELDS)
  const results = await project.run(`const results = [], scope = { blogId: 1 }
    for (const tenant of ['acme', 'beta', 'acme']) {
      await db.transaction(async (tx) => {
        await tx.execute('set local search_path = ' + tenant)
        const { id, slug, number } = await friendly.posts.create(tx, { ...scope, title: 'Old' })
        await friendly.posts.update(tx, id, { title: tenant })
        results.push([slug, number, (await friendly.posts.resolve(tx, 'old', { scope })).param])
      })
    }
    return results`)
  expect(results).toEqual([
    ['old', 1, 'acme'],
    ['old', 1, 'beta'],
    ['old--2', 2, 'acme'],
  ])
})

test('a field with no scope takes numbers that are passed, and follows a new name', async () => {
  const field = "sequence({ format: '{YY}-{n}', reset: 'year', history: true })"
  const project = await withTenants(`number: ${field}`)
  project.env.PROJECT_URL += '?options=-csearch_path%3Dacme'
  const write = (body) => project.run(body, { connection: "connection: { search_path: 'acme' }" })
  const numbers = await write(`const { posts } = friendly, row = { blogId: 1 }
    await posts.fields.number.reserve(db, {}, 5)
    const first = await posts.create(db, { ...row, number: 1 })
    const batch = await posts.createMany(db, [{ ...row, number: 2 }, row, { ...row, number: 9 }])
    const nested = await db.transaction((tx) => posts.create(tx, { ...row, number: 3 }))
    const changed = [await posts.update(db, first.id, { number: 4 }), await posts.update(db, first.id, { number: 20 })]
    return [first, ...batch, nested, ...changed].map(({ number }) => number)`)
  expect(numbers).toEqual([1, 2, 6, 9, 3, 4, 20])

  project.configure(`posts: { number: ${field.replace('{ format', "{ column: 'seq', format")} }`)
  await project.ok('generate')
  await project.ok('migrate', '--apply')
  expect(await write('return friendly.posts.create(db, { blogId: 1 })')).toMatchObject({ number: 21 })
})
