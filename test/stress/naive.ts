// An allocator of the kind written by hand, for showing that the checker can fail.
import { toSlug } from 'drizzle-friendly'
import { and, eq, max, sql } from 'drizzle-orm'

export function naiveHelpers(table) {
  async function identifiers(db, { accountId, title }) {
    const inScope = eq(table.accountId, accountId)
    const base = toSlug(title)
    const taken = await db.$count(table, and(inScope, eq(table.title, title)))
    const slug = taken > 0 ? `${base}--${taken + 1}` : base
    if (!table.number) return { slug }
    // One scope uses a PostgreSQL sequence, which leaves gaps. The others use max + 1, which races.
    if (accountId === 0) return { slug, number: sql`nextval('naive_numbers')` }
    const [{ top }] = await db
      .select({ top: max(table.number) })
      .from(table)
      .where(inScope)
    return { slug, number: (top ?? 0) + 1 }
  }
  const create = async (db, values) =>
    (
      await db
        .insert(table)
        .values({ ...values, ...(await identifiers(db, values)) })
        .returning()
    )[0]
  return {
    create,
    async createMany(db, rows) {
      const created = []
      for (const values of rows) created.push(await create(db, values))
      return created
    },
    async update(db, id, values) {
      const [row] = await db.select().from(table).where(eq(table.id, id))
      const { slug, number } = row ? await identifiers(db, { ...row, ...values }) : {}
      const moved = row?.accountId !== (values.accountId ?? row?.accountId)
      return (
        await db
          .update(table)
          .set({ ...values, slug, ...(moved && { number }) })
          .where(eq(table.id, id))
          .returning()
      )[0]
    },
  }
}
