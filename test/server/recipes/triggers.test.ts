// The SQL on the page about triggers.
// @module-tag server
import { expect, test } from 'vitest'
import { failure, stateOf } from '../../support/expectations'
import { friendlyConfig, pushedProject, schemaFile, wiredPosts } from '../../support/project'
import { follow, readPage } from '../../support/recipes'

const { blocks } = readPage('reference/triggers.md')

test('each statement does what its comment says', async () => {
  const project = await pushedProject({
    'friendly.config.ts': friendlyConfig(`posts: { slug: slug({ from: 'title', trigger: { derive: true } }) },
      invoices: { number: sequence({ scope: 'accountId', format: 'INV-{n}', trigger: true }) }`),
    'src/db/schema.ts': schemaFile(`${wiredPosts()}
      export const invoices = pg.pgTable('invoices', { id: pg.serial().primaryKey(), accountId: pg.integer().notNull(), ...f.invoicesColumns() }, f.invoicesIndexes)`),
  })
  await follow(project, blocks('sh')[0].split('\n')[0])
  const [[choose, steal], [insert, rename], [next], ...more] = blocks('sql').map((block) => block.trim().split('\n'))
  expect(more).toEqual([])

  for (const statement of [insert, rename, choose]) await project.query(statement)
  expect(await project.column('select value from posts_slug_history where row_id = 1 order by value')).toEqual([
    'creme-brulee',
    'flan',
    'new-name',
  ])
  await project.query(`insert into posts (blog_id, title) values (1, 'Old link of another');
    update posts set slug = 'another' where id = 2`)
  expect(stateOf(await failure(project.query(steal)))).toBe('23505')
  expect(await project.column(next)).toEqual(['INV-1'])
})
