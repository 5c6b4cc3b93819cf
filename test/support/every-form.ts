// Writes some columns in each form that Drizzle has, through a plain db and through a wrapped one.
import { and, eq, getTableColumns, inArray, sql } from 'drizzle-orm'
import { alias } from 'drizzle-orm/pg-core'
import { expect } from 'vitest'

const mapKeys = (keys, make) => Object.fromEntries(keys.map((key) => [key, make(key)]))

/** Each form, for two sets of values. Every write gives a title, so that the plugin has a slug to make. */
function formsOf(table, a, b) {
  const keys = Object.keys(a)
  const other = alias(table, 'other')
  const excluded = (key) => sql`excluded.${sql.identifier(table[key].name)}`
  const row = (id, values = {}) => ({ id, title: `Row ${id}`, ...values })
  const insert = (db, ...rows) => db.insert(table).values(rows)
  const update = (db, title, values) => db.update(table).set({ title, ...values })
  const upsert = (db, set, ...rows) =>
    insert(db, ...rows).onConflictDoUpdate({ target: table.id, set: { title: 'Again', ...set } })
  return {
    'one row': (db) => insert(db, row(1, a)),
    'a batch': (db) => insert(db, row(2, a), row(3, b)),
    'a batch of equal values': (db) => insert(db, row(4, b), row(5, b)),
    'a batch in which a row leaves them out': (db) => insert(db, row(6), row(7, a)),
    'a batch in which a row has nulls': (db) =>
      insert(
        db,
        row(8, b),
        row(
          9,
          mapKeys(keys, () => null),
        ),
      ),
    'a batch with sql values': (db) =>
      insert(
        db,
        row(
          10,
          mapKeys(keys, (key) => sql`(select ${other[key]} from ${table} as other where id = 3)`),
        ),
        row(11, a),
      ),
    'an update of one row': (db) => update(db, 'One', b).where(eq(table.id, 1)),
    'an update of several': (db) => update(db, 'Several', a).where(inArray(table.id, [3, 6])),
    'an update from a join': (db) =>
      update(
        db,
        'Joined',
        mapKeys(keys, (key) => sql`${other[key]}`),
      )
        .from(other)
        .where(and(eq(other.id, 4), eq(table.id, 9))),
    'an upsert of a new row': (db) => upsert(db, b, row(12, a)),
    'an upsert that sets values': (db) => upsert(db, b, row(12, a), row(13, a)),
    'an upsert that copies excluded': (db) => upsert(db, mapKeys(keys, excluded), row(12, a), row(13, b), row(14, b)),
    'an upsert that reads excluded': (db) =>
      upsert(
        db,
        mapKeys(keys, (key) => sql`coalesce(${excluded(key)}, ${table[key]})`),
        row(12, b),
        row(13),
      ),
    'an insert that skips conflicts': (db) => insert(db, row(1, a), row(15, b)).onConflictDoNothing(),
    'an insert from a select': (db) => {
      const stored = Object.entries(getTableColumns(table)).filter(([, column]) => !column.generated)
      const own = { id: sql`id + 100`, slug: sql`null`, number: sql`null::integer` }
      const values = stored.map(([key, column]) => own[key] ?? column)
      return db.insert(table).select(sql`select ${sql.join(values, sql`, `)} from ${table} where id < ${4} order by id`)
    },
  }
}

const succeeds = (work) =>
  work.then(
    () => true,
    () => false,
  )

/**
 * Expects the same results and the same stored texts from both. `cases` has two values for each column. It gives the
 * keys of those that it compared: a driver may not take some even from plain Drizzle.
 */
export async function compareEveryForm({ db, wrapped, table, cases, query, without }) {
  const valuesOf = (keys, i) => mapKeys(keys, (key) => cases[key][i])
  const [written, read] = [[], []]
  for (const key of Object.keys(cases)) {
    const rows = [0, 1].map((i) => ({ id: i, ...valuesOf([key], i) }))
    if (await succeeds(db.insert(table).values(rows))) written.push(key)
    if (written.includes(key) && (await succeeds(db.select({ value: table[key] }).from(table)))) read.push(key)
    await db.delete(table)
  }
  const forms = formsOf(table, valuesOf(written, 0), valuesOf(written, 1))
  const returning = { id: table.id, ...mapKeys(read, (key) => table[key]) }
  const outcomesOn = async (handle) => {
    const outcomes = {}
    for (const [name, write] of Object.entries(forms).filter(([name]) => name !== without)) {
      const returned = await write(handle).returning(returning)
      outcomes[name] = { returned: returned.toSorted((x, y) => x.id - y.id), stored: await query(written) }
    }
    await db.delete(table)
    return outcomes
  }
  const expected = await outcomesOn(db)
  expect(await outcomesOn(wrapped)).toEqual(expected)
  return written
}

/** A query for what PostgreSQL holds in these columns. */
export const storedTexts = (name, keys) => `select id, ${keys.map((key) => `"${key}"::text`)} from ${name} order by id`
