// What a client of the stress run does. Each operation gives the rows that it wrote.
import { and, eq, inArray, sql } from 'drizzle-orm'
import { naiveHelpers } from './naive'

const { friendly, withFriendly } = await import(`../fixtures/${process.env.STRESS_FIXTURE}/friendly/index.ts`)
const schema = await import(`../fixtures/${process.env.STRESS_FIXTURE}/schema.ts`)

// There a row keeps its account, which is in its key.
const IS_DISTRIBUTED = process.env.STRESS_FIXTURE === 'tenants'
const MOVES = ['move', 'renameAndMove']

const TITLES = ['Alpha', 'Beta', 'Alpha 2', 'New']

class Rollback extends Error {}
const undone = (outer, work) =>
  outer
    .transaction((tx) => work(tx).then(() => Promise.reject(new Rollback())))
    .catch((error) => {
      if (!(error instanceof Rollback)) throw error
    })

function choices(next, recent) {
  // One title changes as the run goes on, so that there is always a slug without a suffix to race for.
  const titles = [...TITLES, `Round ${Math.floor(recent / 40)}`]
  const title = () => titles[next(titles.length)]
  const values = () => ({ accountId: next(3), title: title() })
  return {
    title,
    values,
    batch: () => Array.from({ length: 2 + next(4) }, values),
    // Ids near this client's latest belong to every process, so rows are contested too.
    id: () => Math.max(1, recent - next(12)),
    either: (db, work) => (next(2) ? work(db) : db.transaction(work)),
  }
}

function withHelpers(db, next, name, recent, naive) {
  const helpers = naive ? naiveHelpers(schema[name]) : friendly[name]
  const { title, values, batch, id, either } = choices(next, recent)
  const key = () => (IS_DISTRIBUTED ? { accountId: next(3), id: id() } : id())
  return {
    create: () => either(db, (on) => helpers.create(on, values())),
    batch: () => either(db, (on) => helpers.createMany(on, batch())),
    rename: () => either(db, (on) => helpers.update(on, key(), { title: title() })),
    move: () => either(db, (on) => helpers.update(on, key(), { accountId: next(3) })),
    renameAndMove: () => either(db, (on) => helpers.update(on, key(), values())),
    delete: async () => void (await db.delete(schema[name]).where(eq(schema[name].id, id()))),
    ...(name === 'teams' &&
      !naive && {
        softDelete: () => either(db, (on) => helpers.update(on, key(), { deletedAt: new Date() })),
        restore: () => either(db, (on) => helpers.update(on, key(), { deletedAt: null })),
      }),
    rollback: () => undone(db, (tx) => (next(2) ? helpers.create(tx, values()) : helpers.createMany(tx, batch()))),
    // One title, as calls that take several locks in the caller's own order can deadlock like any others.
    nested: () =>
      db.transaction(async (tx) => {
        const row = values()
        const first = await helpers.create(tx, row)
        await undone(tx, (inner) => helpers.create(inner, row))
        return [first, await tx.transaction((inner) => helpers.create(inner, row))]
      }),
  }
}

function withPlugin(db, next, name, recent) {
  const table = schema[name]
  const { title, values, batch, id, either } = choices(next, recent)
  // Upserts use negative ids, which no serial takes. All clients are at about the same ones, of which some are new.
  const keyed = () => {
    const first = 1 + Math.floor(recent / 10) + next(4)
    const row = (id) => ({ ...values(), id: -id, ...(IS_DISTRIBUTED && { accountId: id % 3 }) })
    return Array.from({ length: 1 + next(3) }, (_, i) => row(first + i))
  }
  const target = IS_DISTRIBUTED ? [table.accountId, table.id] : table.id
  const upsert = (on) => {
    const set = { title: sql`excluded.title`, ...(next(2) && { accountId: sql`excluded.account_id` }) }
    return on.insert(table).values(keyed()).onConflictDoUpdate({ target, set }).returning()
  }
  const update = (set, where) => either(db, (on) => on.update(table).set(set).where(where).returning())
  return {
    insert: () =>
      either(db, (on) =>
        on
          .insert(table)
          .values(next(2) ? values() : batch())
          .returning(),
      ),
    guardedRename: () => update({ title: title() }, and(eq(table.id, id()), eq(table.accountId, next(3)))),
    updateSeveral: () =>
      update(next(2) && !IS_DISTRIBUTED ? values() : { title: title() }, inArray(table.id, [id(), id(), id()])),
    upsert: () => either(db, upsert),
    insertOrSkip: () =>
      either(db, (on) => on.insert(table).values(keyed()).onConflictDoNothing({ target }).returning()),
    upsertUndone: () => undone(db, upsert),
  }
}

const TWICE = ['create', 'rename', 'delete', 'upsert', 'softDelete', 'restore']

/** A random operation on the table, as its name and a function that runs it. */
export function pickOperation(db, next, name, recent, naive) {
  const all = Object.entries({
    ...withHelpers(db, next, name, recent, naive),
    ...(!naive && withPlugin(withFriendly(db), next, name, recent)),
  }).filter(([kind]) => !(IS_DISTRIBUTED && MOVES.includes(kind)))
  const mix = [...all, ...all.filter(([kind]) => TWICE.includes(kind))]
  return mix[next(mix.length)]
}
