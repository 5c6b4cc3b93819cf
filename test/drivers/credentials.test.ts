import { sql } from 'drizzle-orm'
import { expect, onTestFinished, test } from 'vitest'
import { uniqueName } from '../support/admin'
import { driver, failure, friendly, schema, stateOf, useDatabase, withFriendly } from '../support/app'

const t = useDatabase()
const { pages } = friendly

async function handleOfNewRole(privileges) {
  const [username, password] = [uniqueName(), uniqueName()]
  await t.query(`create role ${username} login password '${password}'`)
  onTestFinished(() => t.query(`drop owned by ${username}; drop role ${username}`))
  await t.query(`grant ${privileges} on all tables in schema public to ${username}`)
  await t.query(`grant usage on all sequences in schema public to ${username}`)
  return { name: username, db: t.open({ url: Object.assign(new URL(t.url), { username, password }).href, max: 2 }) }
}

// PGlite has one role, and the pooler knows the password of only one.
test.skipIf(driver.isEmbedded || process.env.FRIENDLY_POOLER_PORT)('each handle acts as its own role', async () => {
  const [a, b, reader] = [await handleOfNewRole('all'), await handleOfNewRole('all'), await handleOfNewRole('select')]
  const title = sql`current_user::text`
  const useAs = async ({ name, db }) => {
    const { id } = await pages.create(db, { title })
    const rows = [
      ...(await pages.createMany(db, [{ title }, { title }])),
      await pages.update(db, id, { title: 'x' }).then(() => pages.update(db, id, { title })),
      ...(await withFriendly(db).insert(schema.pages).values({ title }).returning()),
      await pages.find(db, id, { where: sql`current_user::text = ${name}` }),
    ]
    for (const row of rows) expect(row.title).toBe(name)
  }
  for (const _ of [1, 2, 3]) await Promise.all([useAs(a), useAs(b)])
  expect(stateOf(await failure(pages.create(reader.db, { title: 'A' })))).toBe('42501')
  expect(await pages.exists(reader.db, '1')).toBe(true)
})
