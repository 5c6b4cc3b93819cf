import { sql } from 'drizzle-orm'
import { type AnyPgColumn, boolean, check, integer, pgSchema, serial, text, timestamp } from 'drizzle-orm/pg-core'
import {
  accountsColumns,
  accountsIndexes,
  invoicesColumns,
  invoicesIndexes,
  pagesColumns,
  pagesIndexes,
  peopleColumns,
  peopleIndexes,
  postsColumns,
  postsIndexes,
} from './friendly/columns'

export const example = pgSchema('friendly_example')

export const accounts = example.table('accounts', { ...accountsColumns(), name: text().notNull() }, (t) => [
  ...accountsIndexes(t),
])

const owned = () => ({
  id: serial().primaryKey(),
  accountId: text()
    .notNull()
    .references(() => accounts.id),
})

export const people = example.table('people', { ...owned(), name: text().notNull(), ...peopleColumns() }, (t) => [
  ...peopleIndexes(t),
])

export const posts = example.table('posts', { ...owned(), title: text().notNull(), ...postsColumns() }, (t) => [
  ...postsIndexes(t),
])

export const pages = example.table(
  'pages',
  {
    ...owned(),
    parentId: integer().references((): AnyPgColumn => pages.id),
    title: text().notNull(),
    published: boolean().notNull().default(false),
    ...pagesColumns(),
  },
  (t) => [...pagesIndexes(t)],
)

export const invoices = example.table(
  'invoices',
  {
    ...owned(),
    customer: text().notNull(),
    cents: integer().notNull(),
    status: text({ enum: ['draft', 'issued'] })
      .notNull()
      .default('draft'),
    issuedAt: timestamp({ withTimezone: true }),
    ...invoicesColumns(),
  },
  (t) => [...invoicesIndexes(t), check('drafts_have_no_number', sql`(${t.status} = 'draft') = (${t.number} is null)`)],
)

/** The forms that were saved, for once.ts. A real app deletes those that are a few days old. */
export const submissions = example.table('submissions', {
  key: text().primaryKey(),
  url: text().notNull().default(''),
  savedAt: timestamp({ withTimezone: true }).notNull().defaultNow(),
})

export type Account = typeof accounts.$inferSelect
export type Person = typeof people.$inferSelect
export type Post = typeof posts.$inferSelect
export type Page = typeof pages.$inferSelect
export type Invoice = typeof invoices.$inferSelect
