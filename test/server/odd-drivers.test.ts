// Handles that the suite of every driver does not reach.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { PgDialect } from 'drizzle-orm/pg-core'
import { drizzle as overProxy } from 'drizzle-orm/pg-proxy'
import pg from 'pg'
import { expect, onTestFinished, test, vi } from 'vitest'
import { expectCode, friendly, useDatabase, withFriendly } from '../support/app'
import { TEST_ROOT } from '../support/commands'

const t = useDatabase()
const { pages } = friendly

test('a proxy need pass on only the code and the message of an error', async () => {
  const pool = new pg.Pool({ connectionString: t.url })
  onTestFinished(() => pool.end())
  const db = overProxy((text, values) =>
    pool.query({ text, values, rowMode: 'array' }).catch(({ code, message }) => Promise.reject({ code, message })),
  )
  await t.query("insert into pages (id, title, slug) values (100, 'A', 'a')")
  expect(await pages.create(db, { title: 'A' })).toMatchObject({ slug: 'a--2' })
  await expectCode(pages.create(db, { slug: 'a' }), 'SLUG_TAKEN')
})

const PRISMA = join(TEST_ROOT, 'node_modules/drizzle-orm/prisma/pg/session.js')

test.runIf(existsSync(PRISMA))("Drizzle's Prisma extension is refused before anything is sent", async () => {
  const [{ PrismaPgSession }, { PgDatabase }] = await Promise.all([import(PRISMA), import('drizzle-orm/pg-core')])
  const [dialect, $queryRawUnsafe] = [new PgDialect(), vi.fn()]
  const db = new PgDatabase(dialect, new PrismaPgSession(dialect, { $queryRawUnsafe }, {}))
  for (const use of [() => pages.create(db, { title: 'A' }), () => pages.find(db, 'a'), () => withFriendly(db)])
    await expectCode(use, 'UNSUPPORTED', /drizzle-orm\/prisma.*Pass a db of another driver/)
  expect($queryRawUnsafe).not.toHaveBeenCalled()
})
