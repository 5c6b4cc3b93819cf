import type { Db } from '../../table/drizzle'
import { primaryOf } from '../shared/drizzle'

/** The `db` with further members, on which a call carries its state. */
export function viewOf<More extends object>(db: Db, more: More): Db & More {
  const view = Object.create(db)
  for (const key in more) {
    // The plugin's `db` would hand an assignment on to the plain one.
    if (key in view) Object.defineProperty(view, key, { value: more[key] })
    else view[key] = more[key]
  }
  return view
}

/** Where `db.select()` would go: under `withReplicas`, one replica. */
export function replicaOf(db: Db): Db {
  if (!db.$primary) return db
  const { session, dialect } = db.select()
  return viewOf(primaryOf(db), { session, dialect })
}
