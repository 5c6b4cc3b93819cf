// The writes to a tree. All are in one account, and near its latest rows, so that most of them overlap.
import { and, eq, inArray } from 'drizzle-orm'
import { friendly, keyOf, schema, withFriendly } from './app'
import { catching } from './errors'
import { undone } from './transactions'

const accountId = 0

export function inTree(name) {
  const [helpers, table] = [friendly[name], schema[name]]
  const parentOf = (t) => (t.next(4) ? t.id() : null)
  const child = (t) => t.marked({ accountId, title: t.title(), parentId: parentOf(t) })
  // A parent may have been rolled back, or be below the row.
  const send = (t, work) => t.either(t.db, work).catch(catching('INVALID_VALUE'))
  const update = (t, values) => {
    const [key, marked] = [keyOf({ accountId, id: t.id() }), t.marked(values)]
    return send(t, (on) => helpers.update(on, key, marked))
  }
  function addChild(t) {
    const row = child(t)
    return send(t, (on) => helpers.create(on, row))
  }
  return {
    addChild,
    addSibling: addChild,
    addChildren(t) {
      const rows = [child(t), child(t)]
      return send(t, (on) => helpers.createMany(on, rows))
    },
    renameBranch: (t) => update(t, { title: t.title() }),
    moveBranch: (t) => update(t, { parentId: parentOf(t) }),
    renameBranches(t) {
      const set = t.marked({ title: t.title() })
      const where = and(eq(table.accountId, accountId), inArray(table.id, [t.id(), t.id()]))
      return t.either(withFriendly(t.db), (on) => on.update(table).set(set).where(where).returning())
    },
    renameUndone(t) {
      const [key, values] = [keyOf({ accountId, id: t.id() }), t.marked({ title: t.title() })]
      return undone(
        (work) => t.transaction(t.db, work),
        (tx) => helpers.update(tx, key, values),
      )
    },
  }
}
