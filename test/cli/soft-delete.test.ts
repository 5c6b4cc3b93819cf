import { expect, test } from 'vitest'
import { inEachWay, postsSchema, projectWithPosts, refusal } from '../support/migration'
import { createProject, friendlyConfig, schemaFile } from '../support/project'

const KEEPS = "slug: slug({ from: 'title', softDelete: 'deletedAt' })"
const RELEASES = "slug: slug({ from: 'title', softDelete: { column: 'deletedAt', release: true } })"

test("a table where a live and a deleted row share a slug, under the app's partial index, is adopted", async () => {
  const schema = (ours = '') =>
    schemaFile(
      `import { sql } from 'drizzle-orm'
      export const posts = pg.pgTable('posts', { id: pg.serial().primaryKey(), title: pg.text(), slug: pg.text(), deletedAt: pg.timestamp('deleted_at') },
        (t) => [pg.uniqueIndex('own').on(t.slug).where(sql\`deleted_at is null\`), ${ours}])`,
      ours && './friendly/columns',
    )
  const project = await createProject({
    'friendly.config.ts': friendlyConfig(`posts: { ${KEEPS} }`),
    'src/db/schema.ts': schema('...f.postsIndexes(t)'),
  }).withDatabase()
  await project.query(`create table posts (id serial primary key, title text, slug text, deleted_at timestamp);
    create unique index own on posts (slug) where deleted_at is null;
    insert into posts (title, slug, deleted_at) values ('A', 'a', now()), ('A', 'a', null), ('B', 'b', now())`)
  expect((await project.friendly('doctor')).output).toMatch(/softDelete: \{ column, release: true \}/)

  project.configure(`posts: { ${RELEASES} }`)
  expect((await project.ok('generate')).stderr).toBe('')
  await project.push()
  expect(await project.push()).toBe('no changes')
  await project.ok('doctor', '--strict')
  expect(await project.typeErrors()).toBe('')
  expect(
    await project.run(`const { posts } = friendly
      return [(await posts.find(db, 'a')).id, (await posts.create(db, { title: 'B' })).slug, (await posts.update(db, 1, { deletedAt: null })).slug]`),
  ).toEqual([2, 'b', 'a--2'])
})

inEachWay((way) => {
  test('release is turned on, and off again only once no two rows share a slug', async () => {
    const project = await projectWithPosts(KEEPS, {
      way,
      schema: postsSchema({ more: "deletedAt: pg.timestamp('deleted_at')," }),
    })
    project.configure(`posts: { ${RELEASES} }`)
    expect((await project.ok('generate')).stderr).toBe('')
    await way.carry(project)
    await project.query('update posts set deleted_at = now()')
    expect(await project.run("return (await friendly.posts.create(db, { blogId: 1, title: 'Now' })).slug")).toBe('now')

    project.configure(`posts: { ${KEEPS} }`)
    expect((await project.ok('generate')).stderr).toMatch(/keep their slugs again.*Next: `friendly migrate`/s)
    expect(await project.friendly('migrate', '--apply')).toMatchObject(refusal(/now \(2 rows\)/))
    await project.query('delete from posts where deleted_at is not null')
    await way.carry(project)
    await project.ok('doctor', '--strict')
  })
})
