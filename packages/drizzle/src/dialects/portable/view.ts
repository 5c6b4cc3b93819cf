import type { Db } from '../../table/drizzle'
import { primaryOf } from '../shared/drizzle'

const IS_VIEW = /* @__PURE__ */ Symbol('view')

/** The `db` with further members, on which a call carries its state. */
export function viewOf<More extends object>(db: Db, more: More): Db & More {
  // V8 is slow with an object whose prototype is new, so a view of a view is a copy.
  const isView = Object.hasOwn(db, IS_VIEW)
  const view = Object.create(isView ? Object.getPrototypeOf(db) : db)
  const members: Record<string, unknown> = isView ? { ...db, ...more } : (more as Record<string, unknown>)
  for (const key in members) {
    // The plugin's `db` would hand an assignment on to the plain one.
    if (key in view) Object.defineProperty(view, key, { value: members[key], enumerable: true })
    else view[key] = members[key]
  }
  Object.defineProperty(view, IS_VIEW, { value: true })
  return view
}

/** Where `db.select()` would go: under `withReplicas`, one replica. */
export function replicaOf(db: Db): Db {
  if (!db.$primary) return db
  const { session, dialect } = db.select()
  return viewOf(primaryOf(db), { session, dialect })
}
