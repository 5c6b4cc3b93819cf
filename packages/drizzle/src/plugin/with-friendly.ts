import { FriendlyError } from '@drizzle-friendly/core'
import { type Database, type Db, PLAIN } from '../db/adapter'
import { deferring, takeOverInsert, takeOverUpdate, unknownDrizzle } from '../db/builders'
import { driverOf } from '../db/drivers'
import { betweenHelpers, transactionInTurn } from '../db/queue'
import { mayBeInTransaction } from '../db/transaction'
import { ConfiguredTables } from './configured-tables'
import { insertRunner } from './insert'
import { updateRunner } from './update'

type Wrap = (db: unknown) => Handle
type Method = (...args: unknown[]) => object
type Writes = Record<'insert' | 'update' | 'delete', Method>

/** A `db` by its public members. Only some have the optional ones. */
interface Handle extends Db, Writes {
  execute: Method
  with(...ctes: unknown[]): Writes
  $withAuth?(...args: unknown[]): Handle
  $replica?: Handle
  $replicas?: Handle[]
}

function check(db: unknown): asserts db is Handle {
  const { selectDistinctOn, session, dialect } = (db ?? {}) as Partial<Db & Database>
  if (typeof selectDistinctOn !== 'function') {
    const message = 'withFriendly got no Drizzle database on PostgreSQL. Pass what drizzle() returns, or a tx.'
    throw new FriendlyError('INVALID_VALUE', message)
  }
  if (typeof session?.prepareQuery !== 'function' || typeof dialect?.sqlToQuery !== 'function')
    throw unknownDrizzle('its database has no session or no dialect')
  // This throws for a driver that cannot work.
  driverOf(session)
}

/** An object that has all of `db`, even when it is spread as `withReplicas` does, and these members in place of its own. */
function viewWith(db: Handle, members: PropertyDescriptorMap): Handle {
  const all: PropertyDescriptorMap = {}
  for (const key of Object.keys(db)) {
    const forward = { get: () => Reflect.get(db, key), set: (value: unknown) => Reflect.set(db, key, value) }
    all[key] = { ...(members[key] ?? forward), enumerable: true, configurable: true }
  }
  return Object.create(db, { ...members, ...all })
}

/** A `db` that another config's plugin has wrapped keeps its writes in order already. */
const isWrapped = (db: Handle): boolean => PLAIN in db

/** In a transaction, Drizzle's own writes and ours wait for each other. */
const inOrder = (db: Handle, caller: Db): Handle =>
  mayBeInTransaction(db) && !isWrapped(db) ? deferring(db, (send) => betweenHelpers(caller, send)) : db

function wrapperFor(tables: ConfiguredTables): Wrap {
  const views = new WeakMap<object, Handle>()

  function insert(caller: Db, builder: object, source: unknown): object {
    const found = tables.find(source)
    if (found) takeOverInsert(builder, insertRunner(caller, found))
    return builder
  }

  function update(caller: Db, builder: object, source: unknown): object {
    const found = tables.find(source)
    if (found) takeOverUpdate(builder, (set) => updateRunner(caller, found, set))
    return builder
  }

  // A method goes by its `this`, which a helper replaces with its own view of the connection for a `from` function.
  function methodsOf(db: Handle): Record<string, (this: Db | undefined, ...args: never[]) => unknown> {
    const callerOf = (self: Db | undefined): Db => (self?.session ? self : wrap(db))
    return {
      insert(...args: unknown[]) {
        const caller = callerOf(this)
        return insert(caller, inOrder(db, caller).insert(...args), args[0])
      },
      update(source: unknown) {
        const caller = callerOf(this)
        return update(caller, inOrder(db, caller).update(source), source)
      },
      delete(source: unknown) {
        return inOrder(db, callerOf(this)).delete(source)
      },
      execute(...args: unknown[]) {
        return inOrder(db, callerOf(this)).execute(...args)
      },
      with(...ctes: unknown[]) {
        const caller = callerOf(this)
        const plain = inOrder(db, caller).with(...ctes)
        return {
          ...plain,
          insert: (...args: unknown[]) => insert(caller, plain.insert(...args), args[0]),
          update: (source: unknown) => update(caller, plain.update(source), source),
        }
      },
      transaction(work: (tx: Db) => unknown, ...config: []) {
        if (isWrapped(db)) return db.transaction(async (tx) => work(wrap(tx)), ...config)
        const open = (inTurn: (tx: Db) => Promise<unknown>): Promise<unknown> => db.transaction(inTurn, ...config)
        return transactionInTurn(callerOf(this), open, (tx) => work(wrap(tx)))
      },
      ...(db.$withAuth && { $withAuth: (...args: unknown[]) => wrap(db.$withAuth?.(...args)) }),
    }
  }

  function wrap(db: unknown): Handle {
    check(db)
    const known = views.get(db)
    if (known) return known
    const members: PropertyDescriptorMap = { [PLAIN]: { value: db } }
    for (const [name, value] of Object.entries(methodsOf(db)))
      members[name] = { value, writable: true, configurable: true }
    if (db.$primary) {
      members.$primary = { get: () => wrap(db.$primary) }
      members.$replicas = { get: () => db.$replicas?.map(wrap) }
      members.$replica = { get: () => db.$replica && wrap(db.$replica) }
    }
    const view = viewWith(db, members)
    views.set(db, view).set(view, view)
    return view
  }

  return wrap
}

const wrappers = /* @__PURE__ */ new WeakMap<object, Wrap>()

/** The generated `withFriendly`. It asks for the generated `friendly` only at the first write. */
export function friendlyPlugin<D extends Database>(db: D, getFriendly: () => object): D {
  const wrap = wrappers.get(getFriendly) ?? wrapperFor(new ConfiguredTables(getFriendly))
  wrappers.set(getFriendly, wrap)
  return wrap(db) as unknown as D
}
