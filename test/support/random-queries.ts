// Random inserts, upserts and updates of the twins fixture. Each is a function of a db and a table, to run on both.
import { and, eq, gt, inArray, isNull, lt, or, sql } from 'drizzle-orm'

export function randomQueries(next, { shops, owners }) {
  const pick = (...items) => items[next(items.length)]
  const sometimes = (odds, value) => (next(odds) === 0 ? value : undefined)
  const id = () => 1 + next(40)
  const name = () => pick('Tea', 'Coffee', 'Green tea', 'Tea 2', 'Crème')

  const values = () => ({
    shopId: sometimes(2, 1 + next(3)),
    sku: sometimes(2, pick(`sku${next(30)}`, `sku${next(30)}`, null)),
    barCode: sometimes(2, `bar${next(8)}`),
    isLive: sometimes(4, next(2) === 0),
    inStock: sometimes(2, pick(next(9), null, sql`${next(5)}::integer + 1`, sql`default`)),
    unitPrice: sometimes(3, pick({ cents: next(999) }, null)),
    details: sometimes(3, pick({ a: [next(9), '"\\'] }, [1], null)),
    tags: sometimes(3, pick([], ['a,b', `{${next(9)}}`])),
    soldAt: sometimes(3, new Date(1e12 + next(1e6))),
    madeBy: sometimes(6, 'by hand'),
    touchedBy: sometimes(6, 'by hand'),
  })
  const rows = () => Array.from({ length: pick(1, 1, 2, 3, 6) }, () => ({ id: id(), itemName: name(), ...values() }))

  function condition() {
    const [a, ids, shop] = [id(), [id(), id(), id()], 1 + next(3)]
    return pick(
      (t) => eq(t.id, a),
      (t) => and(eq(t.id, a), eq(t.shopId, shop)),
      (t) => inArray(t.id, ids),
      (t) => or(isNull(t.inStock), lt(t.id, a % 9)),
      (t) => sql`${t.shopId} = ${shop} or ${t.id} = ${a}`,
      (t) => gt(t.id, sql`(select max(id) - 5 from ${t})`),
      () => undefined,
    )
  }

  function changes() {
    const [fixed, text, shop] = [next(3) ? {} : values(), name(), 1 + next(3)]
    const own = pick(
      () => ({ itemName: text }),
      () => ({ shopId: shop }),
      (t) => ({ itemName: sql`left(${t.itemName}, 5) || ' ' || ${t.id}`, inStock: sql`${t.inStock} + 1` }),
      (t) => ({ shopId: sql`${t.shopId} % 3 + 1`, barCode: null }),
      (t) => ({ itemName: text, madeBy: t.touchedBy }),
      (t) => ({ inStock: sql`${t.inStock} + 1` }),
    )
    return (t) => ({ ...fixed, ...own(t) })
  }

  function returning() {
    return pick(
      (query) => query,
      (query) => query.returning(),
      (query, t) => query.returning({ id: t.id, nested: { price: t.unitPrice, at: t.soldAt } }),
      (query, t) =>
        query.returning({
          id: t.id,
          loud: sql`${t.loudName} || ${'!'}`.as('item_name'),
          twice: sql`${t.inStock} * 2`.mapWith(String),
          at: sql`${t.soldAt}`.mapWith(t.soldAt),
          tags: t.tags,
        }),
    )
  }

  const target = () =>
    pick(
      (t) => ({ target: t.id }),
      (t) => ({ target: t.id }),
      (t) => ({ target: t.sku }),
      (t) => ({ target: [t.barCode, t.shopId], where: sql`is_live` }),
      (t) => ({ target: [t.shopId, t.barCode] }),
    )

  const forms = {
    insert() {
      const given = rows()
      return (db, t) => db.insert(t).values(given.length > 1 ? given : given[0])
    },
    doNothing() {
      const [given, on] = [rows(), next(2) ? target() : () => undefined]
      return (db, t) => db.insert(t).values(given).onConflictDoNothing(on(t))
    },
    doUpdate() {
      const [given, on, fixed] = [rows(), target(), changes()]
      const set = pick(
        fixed,
        () => ({ itemName: sql`excluded.item_name`, shopId: sql`excluded.shop_id`, madeBy: sql`excluded.made_by` }),
        (t) => ({ inStock: sql`${t.inStock} + excluded.in_stock`, sku: sql`"excluded"."sku"` }),
        () => ({ details: sql`excluded.details`, tags: sql`excluded.tags`, barCode: sql`excluded.loud_name` }),
      )
      const setWhere = pick(
        () => undefined,
        (t) => sql`${t.itemName} <> excluded.item_name`,
        (t) => gt(t.inStock, 2),
      )
      return (db, t) => {
        const { target, where } = on(t)
        return db
          .insert(t)
          .values(given)
          .onConflictDoUpdate({ target, targetWhere: where, set: set(t), setWhere: setWhere(t) })
      }
    },
    refused() {
      const row = { id: id(), itemName: pick('Far too long a name', null) }
      const finish = pick(
        (query) => query,
        (query) => query.onConflictDoNothing(),
        (query, t) => query.onConflictDoUpdate({ target: t.id, set: { inStock: 1 } }),
      )
      return (db, t) => finish(db.insert(t).values(row), t)
    },
    update() {
      const [set, where] = [changes(), condition()]
      return (db, t) => db.update(t).set(set(t)).where(where(t))
    },
    updateFrom() {
      const where = condition()
      return (db, t) =>
        db
          .update(t)
          .set({ itemName: shops.shopName, madeBy: sql`${owners.ownerName} || ${t.id}` })
          .from(shops)
          .leftJoin(owners, eq(owners.shopId, shops.id))
          .where(and(eq(shops.id, t.shopId), sql`(${where(t) ?? sql`true`})`))
    },
    updateWith() {
      const [set, shop] = [changes(), 1 + next(3)]
      return (db, t) => {
        const low = db.$with('low').as(db.select({ id: t.id }).from(t).where(eq(t.shopId, shop)).orderBy(t.id).limit(2))
        return db.with(low).update(t).set(set(t)).where(sql`${t.id} in (select id from ${low})`)
      }
    },
  }

  return () => {
    const form = pick(...Object.keys(forms), 'insert', 'doUpdate', 'update')
    const [build, finish] = [forms[form](), returning()]
    return { form, run: (db, t) => finish(build(db, t), t) }
  }
}
