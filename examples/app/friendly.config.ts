import { defineConfig, encoded, random, sequence, slug } from 'drizzle-friendly'
import type * as schema from './src/db/schema'

export default defineConfig<typeof schema>({
  defaults: { slug: { reserved: ['new', 'edit', 'admin', 'preview'] } },
  tables: {
    accounts: {
      id: random({ prefix: 'ORG-', alphabet: 'hex', length: 6, primaryKey: true }),
      slug: slug({ from: 'name', param: true, namespace: 'handles' }),
    },
    people: { slug: slug({ from: 'name', namespace: 'handles' }) },
    posts: {
      slug: slug({ from: 'title', scope: 'accountId' }),
      code: encoded({ prefix: 'POST-', alphabet: 'crockford', length: 5, scramble: 'posts', check: true }),
    },
    pages: { slug: slug({ from: 'title', scope: 'accountId', parent: 'parentId', published: 'published' }) },
    invoices: {
      code: random({ prefix: 'DOC-', alphabet: 'crockford', length: 8 }),
      number: sequence({
        scope: 'accountId',
        skip: (invoice) => invoice.status === 'draft',
        format: '{prefix}-{YYYY}-{n:4}',
        prefix: 'INV',
        reset: 'year',
        date: 'issuedAt',
        immutable: true,
      }),
    },
  },
})
