// Random sequences of helper calls, held against a plain in-memory model.
import { eq } from 'drizzle-orm'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { failure, friendly, rolledBack, schema, useDatabase } from '../support/app'

const t = useDatabase()
const { tickets } = friendly

class Model {
  rows = new Map()
  /** For each scope and slug: its owner, and the title that it came from. */
  links = new Map()
  numbers = new Map()

  /** Suffixes are the one freedom: any that is free will do, so the model takes the real one and checks it. */
  settle(row, actual) {
    const entries = [...this.links.values()].filter(({ accountId }) => accountId === row.accountId)
    const own = entries.filter(({ id, base }) => id === row.id && base === row.title)
    const taken = entries.map(({ slug }) => slug)
    if (own.length > 0) expect(own.map(({ slug }) => slug)).toContain(actual)
    else if (row.title !== 'new' && !taken.includes(row.title)) expect(actual).toBe(row.title)
    else {
      expect(actual).toMatch(new RegExp(`^${row.title}--\\d+$`))
      expect(taken).not.toContain(actual)
    }
    row.slug = actual
    this.links.set(`${row.accountId}/${actual}`, {
      id: row.id,
      accountId: row.accountId,
      slug: actual,
      base: row.title,
    })
  }

  number(row) {
    row.number = (this.numbers.get(row.accountId) ?? 0) + 1
    this.numbers.set(row.accountId, row.number)
  }

  create(values, actual) {
    const row = { id: actual.id, ...values }
    this.rows.set(row.id, row)
    this.number(row)
    this.settle(row, actual.slug)
    expect(actual).toMatchObject(row)
  }

  update(row, values, actual) {
    const before = { ...row }
    Object.assign(row, values)
    if (row.accountId !== before.accountId) this.number(row)
    if (row.accountId !== before.accountId || row.title !== before.title) this.settle(row, actual.slug)
    expect(actual).toMatchObject(row)
  }

  delete({ id }) {
    this.rows.delete(id)
    for (const [link, entry] of this.links) if (entry.id === id) this.links.delete(link)
  }
}

const titles = fc.constantFrom('a', 'b', 'a-2', 'new')
const values = fc.record({ accountId: fc.constantFrom(1, 2), title: titles })
const step = fc.record({
  kind: fc.constantFrom(
    'create',
    'create',
    'batch',
    'update',
    'update',
    'update',
    'delete',
    'rollback',
    'steal',
    'release',
  ),
  nested: fc.boolean(),
  pick: fc.nat(),
  values,
  batch: fc.array(values, { minLength: 2, maxLength: 4 }),
  change: fc.record({ accountId: fc.constantFrom(1, 2), title: titles }, { requiredKeys: [] }),
})

async function apply(db, model, { kind, pick, values, batch, change }) {
  const choose = (items) => [...items][pick % [...items].length]
  const [row, link] = [choose(model.rows.values()), choose(model.links.values())]
  if (kind === 'create') model.create(values, await tickets.create(db, values))
  if (kind === 'batch')
    for (const [i, actual] of (await tickets.createMany(db, batch)).entries()) model.create(batch[i], actual)
  if (kind === 'rollback') await rolledBack(db, (tx) => tickets.createMany(tx, batch))
  if (!row) return
  if (kind === 'update') model.update(row, change, await tickets.update(db, row.id, change))
  if (kind === 'delete') {
    await db.delete(schema.tickets).where(eq(schema.tickets.id, row.id))
    model.delete(row)
  }
  const { accountId, slug } = link
  if (kind === 'steal')
    expect(await failure(tickets.create(db, { accountId, slug, title: 'x' }))).toMatchObject({ code: 'SLUG_TAKEN' })
  if (kind === 'release') {
    const owner = model.rows.get(link.id)
    const old = owner.slug !== slug || owner.accountId !== accountId
    expect(await tickets.fields.slug.release(db, slug, { scope: { accountId } })).toBe(old)
    if (old) model.links.delete(`${accountId}/${slug}`)
  }
}

test('the helpers behave as the model does', async () => {
  const property = fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 30 }), async (steps) => {
    await t.query('delete from tickets; delete from tickets_slug_counters; delete from tickets_number_counters')
    const model = new Model()
    for (const each of steps)
      await (each.nested ? t.db.transaction((tx) => apply(tx, model, each)) : apply(t.db, model, each))
    expect(await t.db.select().from(schema.tickets).orderBy(schema.tickets.id)).toMatchObject([...model.rows.values()])
    for (const { id, accountId, slug } of model.links.values()) {
      const row = model.rows.get(id)
      const redirect = row.slug !== slug || row.accountId !== accountId
      expect(await tickets.resolve(t.db, slug, { scope: { accountId } })).toMatchObject({
        row,
        param: row.slug,
        redirect,
      })
    }
    expect(await t.column('select count(*)::integer from tickets_slug_history')).toEqual([model.links.size])
  })
  await fc.assert(property, { seed: 20260101, numRuns: 60 })
})
