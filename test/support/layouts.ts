// Projects as people really lay them out, before they have heard of us. Each has `posts`, with a title and a slug that
// is unique within its blog.
import { DRIZZLE_1 } from './drivers'
import { drizzleConfig } from './project'

const PG =
  "import { index, integer, pgSchema, pgTable, pgTableCreator, serial, text, unique, uniqueIndex } from 'drizzle-orm/pg-core'"
const COLUMNS = 'id: serial().primaryKey(), blogId: integer().notNull(), title: text(), slug: text()'
const UNIQUE = "(t) => [uniqueIndex('posts_own').on(t.blogId, t.slug)]"
const PLAIN = `${PG}\nexport const posts = pgTable('posts', { ${COLUMNS} }, ${UNIQUE})\n`
const SINGLE = drizzleConfig("'./src/db/schema.ts'")

// `posts.ts` reads `blogs` as it loads, so the circle works only if it is entered at `posts.ts`, as the barrel does.
const CIRCLE = {
  'src/db/schema/index.ts': "export * from './posts'\nexport * from './blogs'\n",
  'src/db/schema/blogs.ts': `import { type AnyPgColumn, integer, pgTable, serial, text } from 'drizzle-orm/pg-core'
import { posts } from './posts'
export const blogs = pgTable('blogs', { id: serial().primaryKey(), name: text(), slug: text().unique(), pinnedId: integer().references((): AnyPgColumn => posts.id) })\n`,
  'src/db/schema/posts.ts': `${PLAIN.replace('\n', "\nimport { blogs } from './blogs'\n")}export const blogKey = blogs.id.name\n`,
}

export const LAYOUTS = {
  'one file a table, with a barrel and a circle': {
    files: {
      ...CIRCLE,
      // drizzle-kit 1.0 loads each file that it is given afresh, and so cannot be given those of the circle.
      'drizzle.config.ts': drizzleConfig(`['./src/db/schema/index.ts'${DRIZZLE_1 ? '' : ", './src/db/schema/*.ts'"}]`),
    },
    edits: ['src/db/schema/blogs.ts', 'src/db/schema/posts.ts'],
    out: 'src/db/schema/friendly',
  },
  'a schema package in a monorepo, whose drizzle config is elsewhere, and checks its environment': {
    folder: 'packages/db',
    files: {
      '../../pnpm-workspace.yaml': 'packages:\n  - packages/*\n',
      '../../package.json': '{ "private": true }',
      'package.json': '{ "type": "module", "scripts": { "push": "drizzle-kit push --config config/kit.ts" } }',
      'config/env.ts': `if (!process.env.PROJECT_URL) { console.log('Invalid environment'); process.exit(1) }
export const env = { URL: process.env.PROJECT_URL as string }`,
      'config/kit.ts': `import { posix } from 'node:path'
import { env } from './env'
const schema = posix.join('src', 'db', 'schema.ts')
export default { dialect: 'postgresql', schema, dbCredentials: { url: env.URL } }\n`,
      'src/db/schema.ts': "export * from './tables/posts'\n",
      'src/db/tables/posts.ts': PLAIN,
    },
    kitConfig: 'config/kit.ts',
    edits: ['src/db/tables/posts.ts'],
  },
  'pgTableCreator, casing, and columns from a callback': {
    files: {
      // Drizzle 1.0 moved casing from the configs to the table.
      'drizzle.config.ts': drizzleConfig(
        "'./src/db/schema.ts'",
        `tablesFilter: ['app_*'], ${DRIZZLE_1 ? '' : "casing: 'snake_case'"}`,
      ),
      'src/db/schema.ts': `${PG}
const createTable = pgTableCreator((name) => \`app_\${name}\`${DRIZZLE_1 ? ", 'snake_case'" : ''})
export const posts = createTable('posts', (d) => ({ ${COLUMNS.replace(/: (?=\w+\()/g, ': d.')} }), ${UNIQUE})\n`,
    },
    options: DRIZZLE_1 ? '' : "casing: 'snake_case'",
  },
  'pgSchema, shared columns and a third argument that returns an object': {
    files: {
      'drizzle.config.ts': drizzleConfig("'./src/db/schema.ts'", "schemaFilter: ['blog']"),
      'src/db/shared.ts': `${PG}\nexport const base = () => ({ id: serial().primaryKey(), slug: text() })\n`,
      'src/db/schema.ts': `${PG}
import { base } from './shared'
export const blog = pgSchema('blog')
export const posts = blog.table('posts', { ...base(), blogId: integer().notNull(), title: text() }, (table) => {
  return { own: uniqueIndex('posts_own').on(table.blogId, table.slug) }
})\n`,
    },
  },
  Nuxt: {
    files: {
      'tsconfig.json': '{ "extends": "./.nuxt/tsconfig.json" }',
      'server/tsconfig.json': '{ "extends": "../.nuxt/tsconfig.server.json" }',
      'drizzle.config.ts': drizzleConfig("'./server/database/schema.ts'"),
      'server/database/schema.ts': PLAIN,
    },
    later: ['.nuxt/tsconfig.json', '.nuxt/tsconfig.server.json'],
    edits: ['server/database/schema.ts'],
    out: 'server/database/friendly',
  },
  SvelteKit: {
    files: {
      'tsconfig.json': '{ "extends": "./.svelte-kit/tsconfig.json", "compilerOptions": { "strict": true } }',
      'drizzle.config.ts': `if (!process.env.PROJECT_URL) throw new Error('It is not set')\n${SINGLE.replace('src/db', 'src/lib/db')}`,
      'src/lib/columns.ts': `${PG}\nexport const columns = { ${COLUMNS} }\n`,
      'src/lib/db/schema.ts': `${PG}\nimport { columns } from '$lib/columns'\nexport const posts = pgTable('posts', columns, ${UNIQUE})\n`,
    },
    later: ['.svelte-kit/tsconfig.json'],
    edits: ['src/lib/db/schema.ts'],
    out: 'src/lib/db/friendly',
  },
}

/** What Nuxt or SvelteKit writes once it has run. */
export const FRAMEWORK_TSCONFIG = `{ "compilerOptions": { "strict": true, "module": "preserve", "target": "es2022", "skipLibCheck": true,
  "types": ["node"], "paths": { "$lib/*": ["../src/lib/*"] } } }`
