// Apps go through init --write, a push and a backfill with no edit by hand, and then behave as they did.
import { expect } from 'vitest'
import { createProject, drizzleConfig } from '../support/project'
import { sampled } from '../support/sampled'

const PG = "import { integer, pgTable, serial, text, unique, uniqueIndex, varchar } from 'drizzle-orm/pg-core'"
const DB = `import { drizzle } from 'drizzle-orm/postgres-js'
export const connect = (url: string) => drizzle(url)\n`

// `seed` runs before adoption. `work` runs both before and after it, and `gain` only after.
const APPS = {
  'a wiki whose slugs are identifiers, beside secret links': {
    schema: `export const pages = pgTable('pages', { id: serial().primaryKey(), title: text().notNull(), slug: text().notNull().unique() })
      export const links = pgTable('links', { id: serial().primaryKey(), page: text().references(() => pages.slug) })
      export const shares = pgTable('shares', { id: serial().primaryKey(), subject: text().notNull(), slug: text().notNull().unique().$defaultFn(() => 'f00d') })
      export const topics = pgTable('topics', { slug: text().primaryKey(), name: text().notNull() })`,
    seed: "await db.insert(s.pages).values([{ title: 'Home', slug: 'home' }, { title: 'Old', slug: 'Old_Page' }])",
    work: `for (const slug of ['getUserByName', 'screen_size', '玩具-k2', 'new', 'x'.repeat(150)]) {
        await db.insert(s.pages).values({ title: 'Some title', slug })
        await db.insert(s.links).values({ page: slug })
        seen(await db.select().from(s.pages).where(eq(s.pages.slug, slug)))
      }
      seen(await db.update(s.pages).set({ title: 'Start', slug: 'home' }).where(eq(s.pages.id, 1)).returning())
      seen(await db.update(s.pages).set({ title: 'Welcome' }).where(eq(s.pages.id, 1)).returning())
      await db.update(s.pages).set({ slug: 'moved' }).where(eq(s.pages.slug, 'Old_Page'))
      seen(await db.insert(s.pages).values({ title: 'Again', slug: 'Old_Page' }).returning())
      // Drizzle wants these in the order of the table's columns.
      const copy = { id: sql<number>\`100\`.as('id'), title: s.pages.title, slug: sql<string>\`'Copy'\`.as('slug') }
      seen(await db.insert(s.pages).select(db.select(copy).from(s.pages).where(eq(s.pages.id, 1))).returning())
      seen(await db.insert(s.shares).values({ subject: 'Salaries' }).returning())
      seen(await db.insert(s.topics).values({ slug: 'C++', name: 'C' }).returning())
      seen(await db.insert(s.pages).values({ title: 'Twice', slug: 'home' }).then(() => 'stored', () => 'refused'))`,
    gain: `const [page] = await db.insert(s.pages).values({ title: 'No slug passed' }).returning()
      await db.update(s.pages).set({ slug: 'Renamed' }).where(eq(s.pages.id, page.id))
      return [page.slug, (await friendly.pages.resolve(db, page.slug))?.param]`,
    gained: ['no-slug-passed', 'Renamed'],
  },
  'a tracker that counts its own issues in transactions, and has drafts': {
    schema: `export const issues = pgTable('issues', { id: serial().primaryKey(), teamId: integer().notNull(), number: integer().notNull() }, (t) => [unique().on(t.teamId, t.number)])
      export const bills = pgTable('bills', { id: serial().primaryKey(), number: integer().unique() })`,
    seed: `await db.insert(s.issues).values([{ teamId: 1, number: 1 }, { teamId: 1, number: 5 }])
      await db.insert(s.bills).values([{ number: 1 }, { number: null }])`,
    work: `const open = (teamId: number) => db.transaction(async (tx) => {
        const [{ last }] = await tx.select({ last: max(s.issues.number) }).from(s.issues).where(eq(s.issues.teamId, teamId))
        return tx.insert(s.issues).values({ teamId, number: (last ?? 0) + 1 }).returning()
      })
      for (const team of [1, 2, 1]) seen(await open(team))
      await db.delete(s.issues).where(eq(s.issues.number, 7))
      seen(await open(1))
      seen(await db.insert(s.bills).values({}).returning())
      seen(await db.update(s.bills).set({ number: 2 }).where(eq(s.bills.id, 2)).returning())`,
    gain: 'return (await db.insert(s.issues).values({ teamId: 1 }).returning())[0].number',
    gained: 8,
  },
  'a shop that upserts by slug within a store, and lets tags share one': {
    schema: `export const products = pgTable('products', { id: serial().primaryKey(), storeId: integer().notNull(), nameZh: text().notNull(), seoTitle: text(), slug: varchar({ length: 40 }).notNull() }, (t) => [uniqueIndex().on(t.storeId, t.slug)])
      export const tags = pgTable('tags', { id: serial().primaryKey(), name: text().notNull(), slug: text().notNull() })`,
    seed: `await db.insert(s.products).values({ storeId: 1, nameZh: '茶', slug: 'Tea' })
      await db.insert(s.tags).values([{ name: 'A', slug: 'a' }, { name: 'A', slug: 'a' }])`,
    work: `for (const [storeId, slug] of [[1, 'Tea'], [2, 'Tea'], [2, 'edit']] as const) {
        const upsert = db.insert(s.products).values({ storeId, slug, nameZh: '绿茶' })
        const [{ id, ...row }] = await upsert.onConflictDoUpdate({ target: [s.products.storeId, s.products.slug], set: { nameZh: '红茶' } }).returning()
        seen(row)
      }
      await db.update(s.products).set({ storeId: 3 }).where(eq(s.products.storeId, 2))
      await db.insert(s.tags).values({ name: 'A', slug: 'a' })`,
    gain: "return (await db.insert(s.products).values({ storeId: 1, nameZh: '茶', seoTitle: 'Buy' }).returning())[0].slug",
    gained: 'cha',
  },
}

const appFile = (steps, imports = '') => `import { eq, max, sql } from 'drizzle-orm'
import { connect } from './db'
import * as s from './db/schema'
${imports}
export async function main(url: string) {
  const db = connect(url)
  const found: unknown[] = []
  const seen = (value: unknown) => found.push(value)
  const result = await (async () => { ${steps} })().finally(() => db.$client.end())
  return [found, result]
}`

sampled(2, Object.entries(APPS))('%s', async (_, { schema, seed, work, gain, gained }) => {
  const project = await createProject({
    'friendly.config.ts': undefined,
    'drizzle.config.ts': drizzleConfig("'./src/db/schema.ts'"),
    'src/db/schema.ts': `${PG}\n${schema}\n`,
    'src/db/index.ts': DB,
    'src/seed.ts': appFile(seed),
    'src/work.ts': appFile(work),
  }).withDatabase()
  const run = (name) => project.run('return generated.main(url)', { from: `./src/${name}` })
  await project.push()
  const tables = await project.column("select tablename from pg_tables where schemaname = 'public'")
  // An upsert that updates uses up a serial in plain Drizzle only, so the keys are left out.
  const rowsOf = (table) => project.column(`select to_jsonb(t) - 'id' from ${table} t order by 1`)
  const outcome = async () => ({ found: await run('work'), stored: await Promise.all(tables.map(rowsOf)) })
  await run('seed')
  const before = await outcome()
  await project.query(`truncate ${tables} restart identity`)
  await run('seed')

  const { stdout } = await project.ok('init', '--write')
  expect(stdout).toMatch(/Edited src\/db\/index\.ts.*What differs/s)
  await project.push()
  await project.ok('backfill')
  expect(await outcome()).toEqual(before)

  project.write({ 'src/gain.ts': appFile(gain, "import { friendly } from './db/friendly'") })
  expect((await run('gain'))[1]).toEqual(gained)
  expect(await project.typeErrors()).toBe('')
  await project.ok('doctor')
})
