// The everyday writes of the stress run. Each takes a client's tools, and gives the rows that it has committed.
import { and, eq, inArray, sql } from 'drizzle-orm'
import { friendly, IS_DISTRIBUTED, keyOf, schema, withFriendly } from './app'
import { ALL_TABLES } from './tables'
import { undone } from './transactions'
import { keyedRows, targetOf, upsertOf } from './upserts'

/** The journal hears of a delete first, as the process may not live to tell. */
async function remove({ db, name, id: pickId, note, transaction }) {
  const id = pickId()
  note({ table: name, deleting: id })
  const send = (on) => on.delete(schema[name]).where(eq(schema[name].id, id))
  const announced = async (tx) => {
    await tx.execute(sql`select set_config('app.deleting', ${String(id)}, true)`)
    await send(tx)
  }
  await (ALL_TABLES[name].deletes === 'announced' ? transaction(db, announced) : send(db))
}

export function withHelpers(name, helpers = friendly[name]) {
  const { deletes, softDeletes } = ALL_TABLES[name]
  const call = ({ db, either }, method, ...args) => either(db, (on) => helpers[method](on, ...args))
  const update = (t, values) => call(t, 'update', keyOf({ accountId: t.next(3), id: t.anyId() }), t.marked(values))
  return {
    create: (t) => call(t, 'create', t.values()),
    batch: (t) => call(t, 'createMany', t.batch()),
    rename: (t) => update(t, { title: t.title() }),
    ...(!IS_DISTRIBUTED && {
      move: (t) => update(t, { accountId: t.next(3) }),
      renameAndMove: (t) => update(t, { accountId: t.next(3), title: t.title() }),
    }),
    ...(deletes !== 'never' && { delete: remove }),
    ...(softDeletes &&
      helpers === friendly[name] && {
        softDelete: (t) => update(t, { deletedAt: new Date() }),
        restore: (t) => update(t, { deletedAt: null }),
      }),
    rollback(t) {
      const [method, values] = t.next(2) ? ['create', t.values()] : ['createMany', t.batch()]
      return undone(
        (work) => t.transaction(t.db, work),
        (tx) => helpers[method](tx, values),
      )
    },
    // One title, as calls that take several locks in the caller's own order can deadlock like any others.
    nested(t) {
      const row = t.values()
      const create = (on) => helpers.create(on, t.marked(row))
      return t.transaction(t.db, async (tx) => {
        const first = await helpers.create(tx, row)
        await undone((work) => tx.transaction(work), create)
        return [first, await tx.transaction(create)]
      })
    },
  }
}

export function withPlugin(name) {
  const table = schema[name]
  const target = targetOf(table)
  const send = ({ db, either }, query) => either(withFriendly(db), query)
  const update = (t, set, where) => send(t, (on) => on.update(table).set(set).where(where).returning())

  const keyed = (t) => keyedRows(t, 1 + t.next(4), t.upsertId)
  const upsert = (t) => upsertOf(t, keyed(t))
  return {
    insert(t) {
      const rows = t.next(2) ? t.values() : t.batch()
      return send(t, (on) => on.insert(table).values(rows).returning())
    },
    guardedRename: (t) =>
      update(t, t.marked({ title: t.title() }), and(eq(table.id, t.anyId()), eq(table.accountId, t.next(3)))),
    updateSeveral(t) {
      const set = t.next(2) && !IS_DISTRIBUTED ? t.values() : t.marked({ title: t.title() })
      return update(t, set, inArray(table.id, [t.anyId(), t.anyId(), t.anyId()]))
    },
    upsert: (t) => send(t, upsert(t)),
    insertOrSkip(t) {
      const rows = keyed(t)
      return send(t, (on) => on.insert(table).values(rows).onConflictDoNothing({ target }).returning())
    },
    upsertUndone: (t) => undone((work) => t.transaction(withFriendly(t.db), work), upsert(t)),
  }
}
