// Apps that have tables of their own on the cluster.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { refusal, WAYS } from '../support/migration'
import { createProject } from '../support/project'
import { change, KIT_CONFIG, tenantPosts } from '../tenants/project'

test.each(['distributed', 'reference'])('an app that has %s tables adopts the package by migrations', async (other) => {
  const project = await createProject(KIT_CONFIG).withDatabase()
  const plain = tenantPosts()
    .replace('...f.postsColumns(),', '')
    .replace('...f.postsIndexes(t)', '')
    .replace(/^import \* as f .*$/m, '')
  project.write({ 'src/db/schema.ts': plain, 'src/db/friendly/tables.ts': 'export {}' })
  await WAYS.migrations.update(project)
  for (const statement of [
    'create table blogs (id integer primary key)',
    "select create_distributed_table('blogs', 'id', shard_count => 3)",
    "select create_distributed_table('posts', 'blog_id', colocate_with => 'blogs')",
    "insert into posts (blog_id, title) values (1, 'Old')",
    ...(other === 'reference'
      ? [
          "create table kinds as select 'a' as name",
          'alter table kinds add primary key (name)',
          "select create_reference_table('kinds')",
          'alter table posts add foreign key (kind) references kinds',
        ]
      : []),
  ])
    await project.query(statement)
  rmSync(join(project.root, 'src/db/friendly'), { recursive: true })
  await change(project)
  await project.kit('generate')
  if (other === 'reference') await project.kit('migrate')
  await project.ok('sql', '--migration')
  await project.kit('migrate')
  await project.ok('backfill')
  expect(await project.column('select slug from posts')).toEqual(['old'])
  expect(await project.friendly('doctor')).toMatchObject({ code: 0 })
})

test('a table is distributed beside the one that it has a foreign key to', async () => {
  const project = await createProject(KIT_CONFIG).withDatabase()
  await change(project)
  await project.push()
  await project.query(
    'create table blogs (id integer primary key); alter table posts add foreign key (blog_id) references blogs',
  )
  expect(await project.friendly('sql', '--apply')).toMatchObject(refusal(/"blogs".*distribute any other table/))
  await project.query("select create_distributed_table('blogs', 'id', shard_count => 3)")
  await project.ok('sql', '--apply')
  expect(await project.column('select distinct shard_count::integer from citus_tables')).toEqual([3])
})
