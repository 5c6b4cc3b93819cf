// A rename must not miss a row that is arriving below it, and two moves must not make a cycle.

import { audit } from 'drizzle-friendly/runtime'
import { sql } from 'drizzle-orm'
import { afterEach, describe, expect, test } from 'vitest'
import { friendly, range, stateOf, useDatabase } from '../support/app'
import { REPEAT } from '../support/tags'
import { begin, deadlocksDuring, waiting } from '../support/timeline'
import { chain } from '../support/trees'

const t = useDatabase()
const { docs, sections, goods, guides } = friendly
const LEVELS = ['read committed', 'repeatable read', 'serializable']
const nest = (...titles) => chain(t.db, docs, titles)
const pathOf = async (slug, table = 'docs') =>
  (await t.column(`select slug_path from ${table} where slug = '${slug}'`))[0]

afterEach(async () =>
  expect(await audit(t.db, friendly, { tables: ['docs', 'sections', 'goods', 'guides'] })).toEqual([]),
)

/** As an app's own loop does, it runs the transaction again after a serialization failure. READ COMMITTED may have none. */
const retried = (isolationLevel, work, again = work) =>
  t.db.transaction(work, { isolationLevel }).catch((error) => {
    if (isolationLevel === 'read committed' || stateOf(error) !== '40001') throw error
    return t.db.transaction(again, { isolationLevel })
  })

/** The second waits for the first to commit. It gives the second's result. */
async function overlapping(isolationLevel, first, second) {
  const earlier = await begin(t.db, first, isolationLevel && { isolationLevel })
  const later = await waiting(t, () => (isolationLevel ? retried(isolationLevel, second) : second(t.db)))
  await earlier.end('commit')
  return (await later.done)[0]
}

/** The first commits after the second has taken its snapshot, and before that writes. */
const afterSnapshot = (isolationLevel, first, second) =>
  retried(
    isolationLevel,
    async (tx) => {
      await tx.execute(sql`select 1`)
      await first(t.db)
      return second(tx)
    },
    second,
  )

const TIMELINES = [
  ['overlapping, with no transaction', (...calls) => overlapping(undefined, ...calls)],
  ...LEVELS.map((level) => [`overlapping, at ${level}`, (...calls) => overlapping(level, ...calls)]),
  ...LEVELS.map((level) => [`after a snapshot, at ${level}`, (...calls) => afterSnapshot(level, ...calls)]),
]

describe.each(TIMELINES)('%s', (_, race) => {
  describe.each([
    ['before', (arrival, rename) => race(arrival, rename)],
    ['after', (arrival, rename) => race(rename, arrival)],
  ])("a row that arrives %s an ancestor's rename ends under the new path", (_, run) => {
    test('by an insert', async () => {
      const [guide, install] = await nest('Guide', 'Install')
      await run(
        (db) => docs.create(db, { parentId: install.id, title: 'Linux' }),
        (db) => docs.update(db, guide.id, { title: 'Handbook' }),
      )
      expect(await pathOf('linux')).toBe('handbook/install/linux')
    })

    test('by a move, with its own children', async () => {
      const [[guide, install], [linux]] = [await nest('Guide', 'Install'), await nest('Linux', 'Debian')]
      await run(
        (db) => docs.update(db, linux.id, { parentId: install.id }),
        (db) => docs.update(db, guide.id, { title: 'Handbook' }),
      )
      expect(await pathOf('debian')).toBe('handbook/install/linux/debian')
    })

    test('from another table, under a parent that had no child', async () => {
      const [shoes] = await chain(t.db, sections, ['Shoes'])
      await run(
        (db) => goods.create(db, { sectionId: shoes.id, title: 'Red' }),
        (db) => sections.update(db, shoes.id, { title: 'Boots' }),
      )
      expect(await pathOf('red', 'goods')).toBe('boots/red')
    })

    test('in a locale that the rows between have no slug in', async () => {
      const [root, middle] = await chain(t.db, guides, ['Guide', 'Setup'])
      await run(
        (db) => guides.create(db, { parentId: middle.id, title: 'Install', titleEs: 'Instalar' }),
        (db) => guides.update(db, root.id, { titleEs: 'Guía' }),
      )
      expect(await t.column("select slug_es_path from guides where slug_es = 'instalar'")).toEqual([
        'guia/setup/instalar',
      ])
    })
  })

  test("a row's own rename and its ancestor's both count", async () => {
    const [guide, install] = await nest('Guide', 'Install', 'Linux')
    await race(
      (db) => docs.update(db, install.id, { title: 'Setup' }),
      (db) => docs.update(db, guide.id, { title: 'Handbook' }),
    )
    expect(await pathOf('linux')).toBe('handbook/setup/linux')
  })

  test('of two moves that would make a cycle, the second is refused', async () => {
    const [[a, belowA], [b, belowB]] = [await nest('A', 'Ay'), await nest('B', 'Be')]
    const refused = (error) => (error.code === 'INVALID_VALUE' ? error.code : Promise.reject(error))
    const second = await race(
      (db) => docs.update(db, a.id, { parentId: belowB.id }),
      (db) => docs.update(db, b.id, { parentId: belowA.id }).catch(refused),
    )
    expect([second, await pathOf('ay')]).toEqual(['INVALID_VALUE', 'b/be/a/ay'])
  })
})

test('a new child and a rename hold up nothing under another parent', async () => {
  const [root, a] = await nest('Root', 'A')
  const [b, c] = await docs.createMany(
    t.db,
    ['B', 'C'].map((title) => ({ parentId: root.id, title })),
  )
  const open = await begin(t.db, async (tx) => [
    await docs.create(tx, { parentId: a.id }),
    await docs.update(tx, b.id, { title: 'Be' }),
  ])
  expect((await docs.create(t.db, { parentId: c.id, title: 'Kid' })).slugPath).toBe('root/c/kid')
  expect((await docs.update(t.db, c.id, { title: 'Ce' })).slugPath).toBe('root/ce')
  await open.end('commit')
})

test('a rename gets through a crowd of new children, which all end under it', async () => {
  const [guide, install] = await nest('Guide', 'Install')
  const insert = async () => {
    for (const _ of range(5)) await docs.create(t.db, { parentId: install.id, title: 'Same' })
  }
  const rename = async () => {
    for (const title of ['One', 'Two', 'Last']) await docs.update(t.db, guide.id, { title })
  }
  await Promise.all([...range(8).map(insert), rename()])
  expect(
    await t.column("select count(distinct slug_path)::integer from docs where slug_path like 'last/install/same%'"),
  ).toEqual([40])
})

test('renames of a parent and of its child all succeed, and by the steps with no deadlock', REPEAT, async () => {
  const [a, b] = await nest('A', 'B', 'C')
  // With statistics of so small a table, PostgreSQL goes through it in the order in which its rows are stored.
  await t.query('analyze docs')
  const rename = async (db, { id }, loop) => {
    for (const n of range(12)) await docs.update(db, id, { title: `Title ${loop} ${n}` })
  }
  const all = (db) => Promise.all([a, a, b, b].map((row, loop) => rename(db, row, loop)))
  const deadlocks = await deadlocksDuring(t.db, all)
  expect(await pathOf('c')).toMatch(/^title-[01]-12\/title-[23]-12\/c$/)
  if (process.env.FRIENDLY_STORAGE === 'steps') expect(deadlocks).toBe(0)
})
