// An insert in the caller's transaction that loses a race leaves nothing behind, whatever else the schema does with a row.
import { sql } from 'drizzle-orm'
import { describe, expect, test } from 'vitest'
import { expectCode, friendly, schema, useDatabase, withFriendly } from '../support/app'
import { during, withTrigger } from '../support/ddl'
import { begin, waiting } from '../support/timeline'

const t = useDatabase()
const { persons, pages, teams, stalls } = friendly

/** Runs the insert in a transaction, where it waits for `first`, which then commits. */
async function losingTo(first, insert) {
  const winner = await begin(t.db, first)
  const loser = await waiting(t, () => t.db.transaction(insert))
  await winner.end('commit')
  return (await loser.done)[0]
}

// A redirect locks no counter, so the insert gets as far as writing its row.
const RACES = {
  "another table's slug": {
    table: 'teams',
    column: 'handle',
    setUp: () => persons.create(t.db, { title: 'Mine' }),
    first: (tx) => persons.fields.slug.addRedirect(tx, 1, 'acme'),
    helper: (tx) => teams.create(tx, { title: 'Acme' }),
  },
  "another row's old link": {
    table: 'pages',
    column: 'slug',
    setUp: () => pages.create(t.db, { title: 'Mine' }),
    first: (tx) => pages.fields.slug.addRedirect(tx, 1, 'acme'),
    helper: (tx) => pages.create(tx, { title: 'Acme' }),
  },
}

describe.each(Object.entries(RACES))('an insert that loses %s', (_, { table, column, setUp, first, helper }) => {
  const plugin = (tx) => withFriendly(tx).insert(schema[table]).values({ title: 'Acme' })
  const slugs = () => t.column(`select ${column} from ${table} where title = 'Acme'`)

  describe.each([
    ['a helper', helper],
    ['the plugin', plugin],
  ])('through %s', (_, insert) => {
    test('is one row, where a trigger keeps rows from being deleted', async () => {
      await setUp()
      await withTrigger(t, table, 'before delete', 'return null')
      await losingTo(first, insert)
      expect(await slugs()).toEqual(['acme--2'])
    })

    test('has one child, where a trigger gives each row one', async () => {
      await setUp()
      const children = `create table children as select id as parent_id from ${table} limit 0`
      const key = `alter table children add foreign key (parent_id) references ${table} (id)`
      await during(t, [children, key], 'drop table children')
      await withTrigger(t, table, 'after insert', 'insert into children values (new.id); return null')
      await losingTo(first, insert)
      expect(await t.column(`select ${column} from children join ${table} on id = parent_id`)).toEqual(['acme--2'])
    })

    test('needs no right to delete rows', async () => {
      await setUp()
      const role = `${t.name}_writer`
      const grants = [
        `create role ${role}`,
        `grant all on all tables in schema public to ${role}`,
        `grant all on all sequences in schema public to ${role}`,
        `revoke delete on ${table} from ${role}`,
      ]
      await during(t, grants, [`drop owned by ${role}`, `drop role ${role}`])
      await losingTo(first, async (tx) => {
        await tx.execute(sql.raw(`set local role ${role}`))
        await insert(tx)
      })
      expect(await slugs()).toEqual(['acme--2'])
    })
  })
})

test("a refused insert gives a deleted row's old link back, though its transaction commits", async () => {
  const deleted = await stalls.create(t.db, { title: 'Old' })
  await stalls.update(t.db, deleted.id, { title: 'Fresh' })
  await stalls.update(t.db, deleted.id, { deletedAt: new Date() })
  const other = await stalls.create(t.db, { title: 'Other' })
  await losingTo(
    (tx) => stalls.fields.tag.addRedirect(tx, other.id, 'wanted'),
    (tx) => expectCode(stalls.create(tx, { title: 'Old', tag: 'wanted' }), 'SLUG_TAKEN'),
  )
  await stalls.update(t.db, deleted.id, { deletedAt: null })
  expect(await stalls.resolve(t.db, 'old')).toMatchObject({ row: { id: deleted.id }, param: 'fresh' })
})
