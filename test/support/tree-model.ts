// Random writes to a tree, against what they should come to. It knows the rows only from what it reads back.
import { eq, inArray } from 'drizzle-orm'
import { expect } from 'vitest'
import { seeded } from '../stress/random'

const TITLES = ['A', 'B', 'C', 'A 2', ' ']

/** `scope` has the values that every row shares, and the option of the finders. `db` is wrapped. */
export async function runTreeModel({ db, helpers, table, scope = {}, seed, steps }) {
  const next = seeded(seed)
  const pick = (list) => list[next(list.length)]
  /** Each path that has been public, with the row that it should find. */
  const links = new Map()
  const done = { refused: 0, carried: 0, dropped: 0 }
  let rows = []
  let lastId = 0

  const byId = (id) => rows.find((row) => row.id === id)
  const isBelow = (id, ids) => id !== null && (ids.includes(id) || isBelow(byId(id).parentId, ids))
  const anyParent = () => (next(4) && rows.length > 0 ? pick(rows).id : null)
  const fresh = (parentId) => ({ ...scope, id: ++lastId, parentId, title: pick(TITLES), isLive: next(2) === 0 })
  const some = () => [...new Set([pick(rows).id, ...(next(3) ? [] : [pick(rows).id, pick(rows).id])])]
  const update = (set, ids = some()) => db.update(table).set(set).where(inArray(table.id, ids))

  async function move() {
    const ids = some()
    const parentId = next(6) ? anyParent() : pick(rows.filter(({ id }) => isBelow(id, ids))).id
    const moving = update({ parentId, ...(next(3) ? {} : { title: pick(TITLES) }) }, ids)
    if (!isBelow(parentId, ids)) return moving
    await expect(Promise.resolve(moving)).rejects.toMatchObject({ code: 'INVALID_VALUE' })
    expect(await read()).toEqual(rows)
    done.refused++
  }

  const insert = () => db.insert(table).values(fresh(anyParent()))
  const rename = () => update({ title: pick(TITLES) })
  const WRITES = [
    ...[insert, insert, rename, rename, move, move],
    function batch() {
      const parent = fresh(anyParent())
      return db.insert(table).values([fresh(parent.id), parent, fresh(parent.id)])
    },
    () => update({ isLive: next(3) > 0, ...(next(3) ? {} : { title: pick(TITLES) }) }),
    () => helpers.fields.slug.set(db, { ...scope, id: pick(rows).id }, pick(['a', 'b']), { takeOver: next(2) === 0 }),
    function remove() {
      const leaves = rows.filter(({ id }) => !rows.some(({ parentId }) => parentId === id))
      return db.delete(table).where(eq(table.id, pick(leaves).id))
    },
  ]

  const read = async () => db.select().from(table).orderBy(table.id)

  async function check(before) {
    for (const [path, id] of links) if (!byId(id)) links.delete(path)
    for (const { id, parentId, slug, slugPath, isLive } of rows) {
      expect(slugPath).toBe(parentId === null ? slug : `${byId(parentId).slugPath}/${slug}`)
      // A page that lands on an old link takes it over.
      if (links.has(slugPath) && links.get(slugPath) !== id) links.delete(slugPath)
      if (isLive) links.set(slugPath, id)
    }
    const changed = before.filter(({ id, slugPath }) => byId(id) && byId(id).slugPath !== slugPath)
    done.carried += changed.filter(
      ({ id, slug, parentId }) => byId(id).slug === slug && byId(id).parentId === parentId,
    ).length

    const paths = [...links.keys()]
    const redirects = new Map()
    for await (const { from, to, row } of helpers.redirects(db)) redirects.set(from, [to, row.id])
    for (const { slugPath, id } of rows) {
      expect(redirects.has(slugPath)).toBe(false)
      redirects.set(slugPath, [slugPath, id])
    }
    expect(paths.map((path) => redirects.get(path))).toEqual(
      paths.map((path) => [byId(links.get(path)).slugPath, links.get(path)]),
    )
    for (const { slugPath } of changed.filter((row) => !everPublic.has(row.slugPath))) {
      expect(redirects.get(slugPath)?.[0] ?? slugPath).toBe(slugPath)
      done.dropped++
    }
    for (const path of paths) everPublic.add(path)
  }
  const everPublic = new Set()

  for (let step = 0; step < steps; step++) {
    const before = rows
    await (rows.length < 3 ? insert : rows.length > 25 ? WRITES.at(-1) : pick(WRITES))()
    rows = await read()
    await check(before)
  }
  for (const [path, id] of links) {
    const { param, row, redirect } = await helpers.resolve(db, path, { scope, forgive: false })
    expect([row.id, param, redirect]).toEqual([id, byId(id).slugPath, path !== byId(id).slugPath])
  }
  for (const count of [...Object.values(done), links.size]) expect(count).toBeGreaterThan(0)
}
