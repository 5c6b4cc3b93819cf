// Schema-based sharding as an app sets it up: the same migrations in each tenant's schema, chosen by search_path.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { query } from '../support/admin'
import { createProject } from '../support/project'

test('each schema is a tenant, with its own slugs, numbers and links', async () => {
  const project = await createProject().withDatabase()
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
