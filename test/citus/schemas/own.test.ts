// What only schema-based sharding has. The behaviour suites cover the rest.
import { eq } from 'drizzle-orm'
import { expect, test } from 'vitest'
import { expectCode, friendly, schema, useDatabase, withFriendly } from '../../support/app'

const t = useDatabase()

test('the tables of the suites are on workers', async () => {
  expect(
    await t.column(
      "select citus_table_type from public.citus_tables where table_name = 'pages_slug_history'::regclass",
    ),
  ).toEqual(['schema'])
})

test('a key and a slug change one after the other', async () => {
  const { id } = await friendly.pages.create(t.db, { title: 'Old' })
  await expectCode(
    friendly.pages.update(t.db, id, { id: 50, title: 'Now' }),
    'UNSUPPORTED',
    /key in an update of its own/,
  )
  await withFriendly(t.db).update(schema.pages).set({ id: 50 }).where(eq(schema.pages.id, id))
  await friendly.pages.update(t.db, 50, { title: 'Now' })
  expect(await friendly.pages.resolve(t.db, 'old')).toMatchObject({ row: { id: 50 }, param: 'now' })
})
