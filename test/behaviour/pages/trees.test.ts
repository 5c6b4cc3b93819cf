// The option `parent`, case by case, as in the table of docs/reference/pages.md.
import { audit } from 'drizzle-friendly/runtime'
import { eq, inArray, sql } from 'drizzle-orm'
import { afterEach, describe, expect, test } from 'vitest'
import { expectCode, friendly, ON_PORTABLE, pluck, range, schema, useDatabase, withFriendly } from '../../support/app'
import { chain } from '../../support/trees'

const t = useDatabase()
const { docs, sections, goods, makers, models, guides, folders } = friendly
const inSite = (siteId = 1) => ({ scope: { siteId } })
const nest = (...titles) => chain(t.db, docs, titles)
const paths = (table = 'docs') => t.column(`select slug_path from ${table} order by id`)
const leadsTo = async (path, siteId) => (await docs.resolve(t.db, path, inSite(siteId)))?.param
const TABLES = ['docs', 'sections', 'goods', 'makers', 'models', 'guides', 'folders']

afterEach(async () => expect(await audit(t.db, friendly, { tables: TABLES })).toEqual([]))

test('a row has its own slug, and a path that finders take and toParam gives', async () => {
  const [guide] = await nest('Guide')
  const [page] = await withFriendly(t.db)
    .insert(schema.docs)
    .values({ parentId: guide.id, title: 'Install' })
    .returning()
  expect(page).toMatchObject({ slug: 'install', slugPath: 'guide/install' })
  expect(docs.toParam(page)).toBe('guide/install')
  expect(
    await t.statements(async () => expect(await docs.find(t.db, 'guide/install', inSite())).toEqual(page)),
  ).toHaveLength(1)
  expect(await docs.find(t.db, 'install', inSite())).toBeUndefined()
})

test('a slug is unique among its siblings only, and maxLength is for the slug', async () => {
  const [[a], [b]] = [await nest('A'), await nest('B')]
  const long = 'x'.repeat(100)
  const made = []
  for (const [parent, title] of [
    [a, 'Kid'],
    [b, 'Kid'],
    [a, 'Kid'],
    [a, 'New'],
    [a, long],
    [a, long],
  ])
    made.push(await docs.create(t.db, { parentId: parent.id, title }))
  expect(pluck(made, 'slugPath')).toEqual([
    'a/kid',
    'b/kid',
    'a/kid--2',
    'a/new--2',
    `a/${long}`,
    `a/${long.slice(3)}--2`,
  ])
  expect(pluck(made, 'slug')).toEqual(made.map(({ slugPath }) => slugPath.slice(2)))
})

describe('a rename or a move', () => {
  test('carries every descendant, whose own slugs stay, and whose $onUpdate does not fire', async () => {
    const [guide, , linux] = await nest('Guide', 'Install', 'Linux')
    await docs.update(t.db, linux.id, { slug: 'tux' })
    const edits = await t.column('select edit from docs order by id')
    await withFriendly(t.db).update(schema.docs).set({ title: 'Handbook' }).where(eq(schema.docs.id, guide.id))
    expect(await paths()).toEqual(['handbook', 'handbook/install', 'handbook/install/tux'])
    expect((await t.column('select edit from docs order by id')).map((edit, i) => edit === edits[i])).toEqual([
      false,
      true,
      true,
    ])
    expect(await docs.resolve(t.db, 'guide/install/linux', inSite())).toMatchObject({
      param: 'handbook/install/tux',
      redirect: true,
      via: 'history',
    })
    expect(await leadsTo('guide/install/tux')).toBe('handbook/install/tux')
  })

  test('leaves a carried slug chosen or derived, as it was', async () => {
    const [guide, derived, chosen] = await nest('Guide', 'Install', 'Linux')
    await docs.update(t.db, chosen.id, { slug: 'linux' })
    await docs.update(t.db, guide.id, { title: 'Handbook' })
    for (const { id } of [derived, chosen]) await docs.update(t.db, id, { title: 'Other' })
    expect(await paths()).toEqual(['handbook', 'handbook/other', 'handbook/other/linux'])
  })

  test('carries the rows of other tables', async () => {
    const [shoes, boots] = await chain(t.db, sections, ['Shoes', 'Boots'])
    await goods.createMany(
      t.db,
      [shoes, boots].map(({ id }) => ({ sectionId: id, title: 'Red' })),
    )
    await sections.update(t.db, shoes.id, { title: 'Footwear' })
    expect(await paths('goods')).toEqual(['footwear/red', 'footwear/boots/red'])
    expect((await goods.resolve(t.db, 'shoes/boots/red')).param).toBe('footwear/boots/red')
  })

  test('of a flat slug carries the rows that hang from it', async () => {
    const [acme] = await makers.createMany(t.db, [{ title: 'Acme' }, { title: 'Taken' }])
    await models.create(t.db, { makerId: ON_PORTABLE ? acme.id : acme.id.toUpperCase(), title: 'Anvil' })
    expect((await makers.update(t.db, acme.id, { title: 'Taken' })).slug).toBe('taken--2')
    expect((await models.resolve(t.db, 'acme/anvil')).param).toBe('taken--2/anvil')
  })

  test('to the root and under another parent keeps every old path', async () => {
    const [[, kid], [other]] = [await nest('Old', 'Kid', 'Leaf'), await nest('Other')]
    await docs.update(t.db, kid.id, { parentId: null })
    expect(await paths()).toEqual(['old', 'kid', 'kid/leaf', 'other'])
    await docs.update(t.db, kid.id, { parentId: sql`${other.id} + 0`, title: 'Teen' })
    for (const path of ['old/kid/leaf', 'kid/leaf']) expect(await leadsTo(path)).toBe('other/teen/leaf')
  })

  test('keeps its old paths once the former ancestors are deleted', async () => {
    const [old, kid] = await nest('Old', 'Kid')
    await docs.update(t.db, kid.id, { parentId: (await nest('Fresh'))[0].id })
    await t.db.delete(schema.docs).where(eq(schema.docs.id, old.id))
    expect([await leadsTo('old/kid'), await leadsTo('old')]).toEqual(['fresh/kid', undefined])
  })

  test('of a parent and its grandchild in one update gives each one new path', async () => {
    const [a, , c] = await nest('A', 'B', 'C', 'D')
    const set = { title: sql`${schema.docs.title} || 'x'` }
    await withFriendly(t.db)
      .update(schema.docs)
      .set(set)
      .where(inArray(schema.docs.id, [c.id, a.id]))
    expect(await paths()).toEqual(['ax', 'ax/b', 'ax/b/cx', 'ax/b/cx/d'])
    expect(await t.column('select count(*)::integer from docs_slug_history')).toEqual([8])
  })

  test('that changes no slug reads nothing of the tree, and a passed path is ignored', async () => {
    const [, page] = await nest('Guide', 'Install')
    const save = () =>
      withFriendly(t.db)
        .update(schema.docs)
        .set({ ...page, slugPath: 'x', title: 'INSTALL' })
        .where(eq(schema.docs.id, page.id))
    const reads = (await t.statements(save)).filter(
      ({ text }) => /"parent_id" (=|is) /.test(text) && !/^\s*update/.test(text),
    )
    expect([reads, await paths()]).toEqual([[], ['guide', 'guide/install']])
  })
})

test('a move beside a sibling with the same slug takes the first free one there', async () => {
  const [[a], [, kid]] = [await nest('A', 'Kid'), await nest('B', 'Kid', 'Leaf')]
  expect(await docs.update(t.db, kid.id, { parentId: a.id })).toMatchObject({ slug: 'kid--2', slugPath: 'a/kid--2' })
  expect(await leadsTo('b/kid/leaf')).toBe('a/kid--2/leaf')
  expect((await docs.update(t.db, kid.id, { parentId: null })).slugPath).toBe('kid')
})

describe('a carried descendant', () => {
  test("takes over another row's old link", async () => {
    const [[gone, former], [other, kid]] = [await nest('Docs', 'Kid'), await nest('Other', 'Kid')]
    await docs.update(t.db, former.id, { parentId: null })
    await t.db.delete(schema.docs).where(eq(schema.docs.id, gone.id))
    await docs.update(t.db, other.id, { title: 'Docs' })
    expect(await docs.resolve(t.db, 'docs/kid', inSite())).toMatchObject({ row: { id: kid.id }, redirect: false })
    expect(await docs.fields.slug.history(t.db, former.id)).toEqual([])
  })

  test('takes a suffix on a live path, and its own children follow', async () => {
    const [[gone, orphan], [other]] = [
      await chain(t.db, sections, ['Docs', 'Kid']),
      await chain(t.db, sections, ['Other', 'Kid', 'Leaf']),
    ]
    await t.query(`delete from sections where id = ${gone.id}`)
    await sections.update(t.db, other.id, { title: 'Docs' })
    expect(await paths('sections')).toEqual(['docs/kid', 'docs', 'docs/kid--2', 'docs/kid--2/leaf'])
    await sections.update(t.db, orphan.id, { parentId: null })
  })

  test('keeps its slug before a row that the same update moves in', async () => {
    const [[a], [stray]] = [await nest('A', 'Kid'), await nest('Kid')]
    const { id, title, parentId } = schema.docs
    const set = {
      title: sql`case when ${id} = ${a.id} then 'B' else ${title} end`,
      parentId: sql`case when ${id} = ${stray.id} then ${a.id} else ${parentId} end`,
    }
    await withFriendly(t.db)
      .update(schema.docs)
      .set(set)
      .where(inArray(id, [a.id, stray.id]))
    expect(await paths()).toEqual(['b', 'b/kid', 'b/kid--2'])
  })
})

test('after a rename and back again, each row has its first path, and no redirect loops', async () => {
  await nest('Guide')
  const [guide] = await nest('Guide', 'Install', 'Linux')
  const first = await paths()
  for (const title of ['Handbook', 'Guide']) await docs.update(t.db, guide.id, { title })
  expect(await paths()).toEqual(first)
  expect(await leadsTo('handbook/install/linux')).toBe('guide--2/install/linux')
  expect((await docs.resolve(t.db, 'guide--2/install/linux', inSite())).redirect).toBe(false)
})

test('a row under itself or its descendant is refused, and nothing is written', async () => {
  const [a, b, c] = await nest('A', 'B', 'C')
  for (const { id } of [a, b, c])
    await expectCode(
      docs.update(t.db, a.id, { parentId: id, title: 'Z' }),
      'INVALID_VALUE',
      new RegExp(`id=${a.id} cannot have the parent parentId=${id}`),
    )
  await expectCode(docs.create(t.db, { id: 90, parentId: 90, title: 'Self' }), 'INVALID_VALUE', /id=90/)
  await expectCode(
    docs.createMany(t.db, [
      { id: 91, parentId: 92 },
      { id: 92, parentId: 91 },
    ]),
    'INVALID_VALUE',
    /cycle/,
  )
  expect(await t.column('select title from docs order by id')).toEqual(['A', 'B', 'C'])
})

test('a parent that does not exist is refused, with a foreign key or without', async () => {
  const [a] = await nest('A')
  await expectCode(
    docs.createMany(t.db, [{ title: 'Fine' }, { parentId: 404 }]),
    'INVALID_VALUE',
    /index 1 has parentId=404, and docs has no such row/,
  )
  await expectCode(docs.update(t.db, a.id, { parentId: 404 }), 'INVALID_VALUE', /no such row/)
  await expectCode(models.create(t.db, { makerId: 'no uuid' }), 'INVALID_VALUE', /makers has no such row/)
  expect(await paths()).toEqual(['a'])
})

describe('a batch with parents and children', () => {
  const ROWS = [
    { id: 3, parentId: 2, title: 'Leaf' },
    { id: 5, parentId: 4, title: 'Kid' },
    { id: 2, parentId: 1, title: 'Kid' },
    { id: 1, title: 'Same' },
    { id: 4, title: 'Same' },
    { id: 6, parentId: 4, title: 'Kid' },
  ]

  test('works in any order', async () => {
    const rows = await withFriendly(t.db).insert(schema.docs).values(ROWS).returning()
    expect(pluck(rows, 'slugPath')).toEqual([
      'same/kid/leaf',
      'same--2/kid',
      'same/kid',
      'same',
      'same--2',
      'same--2/kid--2',
    ])
  })

  test('works as an upsert, which also renames, moves and carries', async () => {
    await docs.createMany(t.db, ROWS)
    const set = { title: sql`excluded.title`, parentId: sql`excluded.parent_id` }
    const rows = [
      { id: 8, parentId: 3, title: 'Below' },
      { id: 6, parentId: 7, title: 'Kid' },
      { id: 7, title: 'Fresh' },
      { id: 1, title: 'First' },
      ROWS[0],
    ]
    await docs.createMany(t.db, rows, { onConflictDoUpdate: { target: schema.docs.id, set } })
    expect(await paths()).toEqual([
      'first',
      'first/kid',
      'first/kid/leaf',
      'same--2',
      'same--2/kid',
      'fresh/kid',
      'fresh',
      'first/kid/leaf/below',
    ])
  })

  test('is upserted by its slugs, with the path as the target', async () => {
    const [, install] = await nest('Guide', 'Install')
    const target = [schema.docs.siteId, schema.docs.slugPath]
    const row = { parentId: install.parentId, slug: 'install', title: 'Again' }
    const insert = (rows) => withFriendly(t.db).insert(schema.docs).values(rows)
    expect(await docs.create(t.db, row, { onConflictDoNothing: { target } })).toBeUndefined()
    expect(
      await insert([row, { ...row, slug: 'Install' }])
        .onConflictDoNothing({ target })
        .returning(),
    ).toEqual([])
    await insert([row, { ...row, parentId: null }]).onConflictDoUpdate({ target, set: { slug: 'setup' } })
    expect(await paths()).toEqual(['guide', 'guide/setup', 'install'])
  })

  test('carries more rows than one statement takes by its parameters', async () => {
    const rows = range(1200).map((id) => ({
      id,
      parentId: id === 1 ? null : Math.ceil((id - 1) / 40),
      title: `P${id}`,
    }))
    await docs.createMany(t.db, rows)
    await docs.update(t.db, 1, { title: 'Root' })
    expect((await paths()).filter((path) => path.startsWith('root/'))).toHaveLength(1199)
    expect(await leadsTo('p1/p30/p1200')).toBe('root/p30/p1200')
  })
})

describe('a parent in another scope', () => {
  test('is refused for a new row, for a row that leaves, and for its children', async () => {
    const [a, b] = await nest('A', 'B')
    await expectCode(docs.create(t.db, { siteId: 2, parentId: a.id }), 'INVALID_VALUE', /another scope than its parent/)
    for (const { id } of [a, b])
      await expectCode(
        docs.update(t.db, id, { siteId: 2 }),
        'INVALID_VALUE',
        new RegExp(`id=${b.id} would be in another scope`),
      )
    expect(await t.column('select site_id from docs')).toEqual([1, 1])
  })

  test('is none once one update has moved the whole subtree', async () => {
    await chain(t.db, docs, ['A'], { siteId: 2 })
    await nest('A', 'B', 'C')
    await withFriendly(t.db).update(schema.docs).set({ siteId: 2 }).where(eq(schema.docs.siteId, 1))
    expect(await docs.resolve(t.db, 'a/b/c', inSite(1))).toMatchObject({
      param: 'a--2/b/c',
      redirect: true,
      row: { siteId: 2 },
    })
  })
})

test('a blank source gives the fallback, and a slash in a chosen slug is normalised, or refused under verbatim', async () => {
  const [blank] = await nest(' ', null)
  await docs.create(t.db, { parentId: blank.id, slug: 'a/b' })
  expect(await paths()).toEqual(['untitled', 'untitled/untitled', 'untitled/a-b'])
  for (const slug of ['a/b', '/', '..'])
    await expectCode(folders.create(t.db, { slug }), 'INVALID_VALUE', /one part of a path/)
})

test('a verbatim slug is carried as it is, and a move keeps it or throws', async () => {
  const [a, b] = await folders.createMany(t.db, [{ slug: 'My Files' }, { slug: 'B' }])
  const [, kid] = await folders.createMany(
    t.db,
    [a, b].map(({ id }) => ({ parentId: id, slug: 'READ_ME' })),
  )
  await folders.update(t.db, b.id, { slug: 'Été' })
  const error = await expectCode(folders.update(t.db, kid.id, { parentId: a.id }), 'SLUG_TAKEN')
  expect([error.details.value, await paths('folders')]).toEqual([
    'My Files/READ_ME',
    ['My Files', 'Été', 'My Files/READ_ME', 'Été/READ_ME'],
  ])
})

test('each locale has a path, in which an ancestor with no slug gives its default one', async () => {
  const root = await guides.create(t.db, { title: 'Guide', titleEs: 'Guía' })
  const middle = await guides.create(t.db, { title: 'Setup', parentId: root.id })
  const leaf = await guides.create(t.db, { title: 'Install', titleEs: 'Instalar', parentId: middle.id })
  expect([middle.slugEsPath, leaf.slugEnPath, leaf.slugEsPath]).toEqual([
    null,
    'guide/setup/install',
    'guia/setup/instalar',
  ])
  const inSpanish = async () => (await guides.resolve(t.db, 'guia/setup/instalar', { locale: 'es' })).param
  await guides.update(t.db, middle.id, { title: 'Start' })
  expect(await inSpanish()).toBe('guia/start/instalar')
  await guides.update(t.db, root.id, { titleEs: 'Manual' })
  await guides.update(t.db, middle.id, { titleEs: 'Inicio' })
  expect(await inSpanish()).toBe('manual/inicio/instalar')
  await guides.update(t.db, root.id, { titleEs: null })
  expect(await inSpanish()).toBe('guide/inicio/instalar')
})

describe('a path past a limit is refused, naming the row', () => {
  const line = (count, title, first = 1) =>
    range(count, first).map((id) => ({ id, parentId: id === first ? null : id - 1, title }))

  test('at 101 levels, also for a descendant of the row that moves', async () => {
    await docs.createMany(t.db, [...line(100, 'x'), ...line(2, 'y', 201)])
    await expectCode(docs.create(t.db, { id: 300, parentId: 100, title: 'x' }), 'INVALID_VALUE', /id=300 .* 100 levels/)
    await expectCode(docs.update(t.db, 201, { parentId: 99 }), 'INVALID_VALUE', /id=202 .* 100 levels/)
    expect((await paths()).slice(100)).toEqual(['y', 'y/y'])
  })

  test('at 701 characters, also where only a suffix takes it there', async () => {
    await docs.createMany(t.db, line(7, 'x'.repeat(98)))
    expect((await docs.create(t.db, { id: 8, parentId: 7, title: 'seventh' })).slugPath).toHaveLength(700)
    await expectCode(
      docs.create(t.db, { id: 9, parentId: 7, title: 'seventh' }),
      'INVALID_VALUE',
      /id=9 .* 700 characters/,
    )
    await expectCode(docs.update(t.db, 1, { title: 'y'.repeat(99) }), 'INVALID_VALUE', /id=8 .* 700 characters/)
  })

  test('at 2,001 bytes', () =>
    expectCode(folders.create(t.db, { slug: '語'.repeat(667) }), 'INVALID_VALUE', /2000 bytes/))
})

test('two tables in a namespace share their paths, and lookup takes one', async () => {
  const [shoes] = await chain(t.db, sections, ['Shoes', 'Red'])
  expect((await goods.create(t.db, { sectionId: shoes.id, title: 'Red' })).slugPath).toBe('shoes/red--2')
  await sections.update(t.db, shoes.id, { title: 'Boots' })
  const lookup = (path) => friendly.lookup(t.db, path, { namespace: 'shop' })
  expect(await lookup('shoes/red')).toMatchObject({ table: 'sections', param: 'boots/red' })
  expect(await lookup('/Shoes/red--2/')).toMatchObject({ table: 'goods', param: 'boots/red--2' })
  const error = await expectCode(sections.create(t.db, { parentId: shoes.id, slug: 'red--2' }), 'SLUG_TAKEN')
  expect(error.details).toMatchObject({ value: 'boots/red--2', table: 'goods', heldAs: 'current' })
})

test('a carried row takes over the old link of another table of its namespace', async () => {
  const [[gone], [other]] = [await chain(t.db, sections, ['Shoes']), await chain(t.db, sections, ['Other', 'Red'])]
  const { id } = await goods.create(t.db, { sectionId: gone.id, title: 'Red' })
  await goods.update(t.db, id, { sectionId: null })
  await t.query(`delete from sections where id = ${gone.id}`)
  await sections.update(t.db, other.id, { title: 'Shoes' })
  await sections.update(t.db, other.id, { title: 'Last' })
  expect([await goods.find(t.db, 'shoes/red'), (await sections.resolve(t.db, 'shoes/red')).param]).toEqual([
    undefined,
    'last/red',
  ])
})

test.each([
  '/guide/first-steps--2/',
  'Guide/First_Steps--2',
  'guide//first%20steps--2.',
  'guide%2Ffirst-steps--2',
  'guide/first-steps--2/).',
])('resolve forgives %s', async (param) => {
  const [guide] = await nest('Guide', 'First steps')
  await docs.create(t.db, { parentId: guide.id, title: 'First steps' })
  expect(await docs.resolve(t.db, param, inSite())).toMatchObject({ param: 'guide/first-steps--2', redirect: true })
  for (const miss of ['/', 'guide/???/first-steps']) expect(await leadsTo(miss)).toBeUndefined()
})

test('ancestors gives the rows above, root first, in one statement, and from other tables', async () => {
  const rows = await nest('A', 'B', 'C')
  const { ancestors } = docs.fields.slug
  expect(
    await t.statements(async () => expect(await ancestors(t.db, rows[2].id)).toEqual(rows.slice(0, 2))),
  ).toHaveLength(1)
  expect([await ancestors(t.db, rows[0].id), await ancestors(t.db, 404)]).toEqual([[], []])
  const above = await chain(t.db, sections, ['Shoes', 'Boots'])
  expect(await goods.fields.slug.ancestors(t.db, (await goods.create(t.db, { sectionId: above[1].id })).id)).toEqual(
    above,
  )
  const maker = await makers.create(t.db, { title: 'Acme' })
  expect(await models.fields.slug.ancestors(t.db, (await models.create(t.db, { makerId: maker.id })).id)).toEqual([
    maker,
  ])
})

test('preview gives the slug, isAvailable takes a path, and set and regenerate carry', async () => {
  const [guide] = await nest('Guide', 'Install')
  const { slug } = docs.fields
  expect(await slug.preview(t.db, { siteId: 1, parentId: guide.id, title: 'Install' })).toBe('install--2')
  const areFree = ['guide/Install', 'guide/other', 'install'].map((path) => slug.isAvailable(t.db, path, inSite()))
  expect(await Promise.all(areFree)).toEqual([false, true, true])
  await slug.set(t.db, guide.id, 'Manual')
  expect(await paths()).toEqual(['manual', 'manual/install'])
  await slug.regenerate(t.db, guide.id)
  expect(await paths()).toEqual(['guide', 'guide/install'])
})
