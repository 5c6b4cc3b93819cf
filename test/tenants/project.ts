// A user's project whose posts are distributed by their blog.
import { drizzleConfig, friendlyConfig, schemaFile } from '../support/project'

export const DISTRIBUTED = "distributedBy: { posts: 'blogId' },"

/** Citus has views of its own in `public`, which a push would try to drop. */
export const KIT_CONFIG = { 'drizzle.config.ts': drizzleConfig(undefined, "tablesFilter: ['!citus_*']") }

/** With no `key`, the id alone is the primary key. */
export function tenantPosts({
  blog = "blogId: pg.integer('blog_id').notNull()",
  key = 't.blogId, t.id',
  more = '',
  after = '',
} = {}) {
  return schemaFile(`export const posts = pg.pgTable('posts', {
  ${blog}, id: pg.serial()${key ? '' : '.primaryKey()'}, title: pg.text(), kind: pg.text().notNull().default('a'), ${more} ...f.postsColumns(),
}, (t) => [${key && `pg.primaryKey({ columns: [${key}] }), `}...f.postsIndexes(t)])${after}\n`)
}

export const FIELDS =
  "slug: slug({ from: 'title', scope: 'blogId' }), number: sequence({ scope: 'blogId', format: '{prefix}{n}', history: true })"

/** Writes the config and the schema, and generates. */
export function change(project, { fields = FIELDS, options = DISTRIBUTED, ...schema } = {}) {
  project.write({
    'friendly.config.ts': friendlyConfig(`posts: { ${fields} }`, options),
    'src/db/schema.ts': tenantPosts(schema),
  })
  return project.ok('generate')
}
