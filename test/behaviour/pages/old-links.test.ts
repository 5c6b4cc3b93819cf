// Taking an old link over, keeping it for good, finding a deleted row by it, and listing them all.
import { prune } from 'drizzle-friendly/runtime'
import { ne, sql } from 'drizzle-orm'
import { describe, expect, test } from 'vitest'
import { expectCode, friendly, range, schema, useDatabase, withFriendly } from '../../support/app'
import { chain, collect } from '../../support/trees'

const t = useDatabase()
const { pages, posts, docs, listings, teams, persons, guides, users, invoices, tickets, tasks } = friendly
const detailsOf = async (work, code = 'SLUG_TAKEN') => (await expectCode(work, code)).details
const pairs = (links) => links.map(({ from, to }) => `${from} ${to}`)

describe('set with takeOver', () => {
  test('lets two rows swap their slugs in three calls', async () => {
    const [a, b] = await pages.createMany(t.db, [{ title: 'A' }, { title: 'B' }])
    const { set } = pages.fields.slug
    await set(t.db, a.id, 'aside')
    expect((await set(t.db, b.id, 'a', { takeOver: true })).slug).toBe('a')
    expect((await set(t.db, a.id, 'b', { takeOver: true })).slug).toBe('b')
    expect(pairs(await collect(pages.redirects(t.db)))).toEqual(['aside b'])
  })

  test('takes no current slug, and comes before a suffix that the row has', async () => {
    const [a, b] = await pages.createMany(t.db, [{ title: 'A' }, { title: 'A' }])
    const take = async () => (await pages.fields.slug.set(t.db, b.id, 'A', { takeOver: true })).slug
    expect([await take(), await take()]).toEqual(['a--2', 'a--2'])
    await pages.update(t.db, a.id, { title: 'Other' })
    expect(await take()).toBe('a')
  })

  test("takes another table's old link in a namespace, and a subtree's in a tree", async () => {
    const [person, team] = [await persons.create(t.db, { title: 'Acme' }), await teams.create(t.db, { title: 'B' })]
    await persons.update(t.db, person.id, { title: 'C' })
    await teams.fields.handle.set(t.db, team.id, 'acme', { takeOver: true })
    expect(await persons.find(t.db, 'acme')).toBeUndefined()

    const [[one], [two, kid]] = [await chain(t.db, docs, ['V1', 'Kid']), await chain(t.db, docs, ['V2', 'Kid'])]
    await docs.update(t.db, one.id, { title: 'Archive' })
    await docs.fields.slug.set(t.db, two.id, 'v1', { takeOver: true })
    expect((await docs.find(t.db, 'v1/kid', { scope: { siteId: 1 } })).id).toBe(kid.id)
  })
})

describe('a permanent link', () => {
  const { addRedirect, history, release } = pages.fields.slug

  test('survives prune, and goes by release', async () => {
    const { id } = await pages.create(t.db, { title: 'A' })
    for (const title of ['B', 'C']) await pages.update(t.db, id, { title })
    for (const slug of ['a', 'Old.html', 'Old.html']) await addRedirect(t.db, id, slug, { permanent: true })
    await addRedirect(t.db, id, 'a')
    expect(await prune(t.db, friendly, { tables: ['pages'], days: 0 })).toMatchObject([{ removed: 1 }])
    const links = await history(t.db, id)
    expect(links.map(({ slug, permanent }) => [slug, permanent]).sort()).toEqual([
      ['Old.html', true],
      ['a', true],
    ])
    for (const { retiredAt } of links) expect(Math.abs(Date.now() - retiredAt)).toBeLessThan(600_000)
    expect([await release(t.db, 'a'), await pages.find(t.db, 'a')]).toEqual([true, undefined])
  })

  test("cannot be the row's current slug", async () => {
    const { id } = await pages.create(t.db, { title: 'A' })
    await expectCode(addRedirect(t.db, id, 'a', { permanent: true }), 'INVALID_VALUE', /current slug/)
    expect(await history(t.db, id)).toEqual([])
  })
})

describe('error.details', () => {
  test('says who has a slug, how, and which row wanted it, and the message names the remedy', async () => {
    const holder = await posts.create(t.db, { blogId: 1, title: 'Old' })
    await posts.update(t.db, holder.id, { title: 'Now' })
    const row = (slug) => ({ blogId: 1, title: 'X', slug })
    expect(await detailsOf(posts.create(t.db, row('Now')))).toEqual({
      value: 'now',
      index: 0,
      owner: holder.id,
      heldAs: 'current',
    })
    const asOld = { value: 'old', index: 2, owner: holder.id, heldAs: 'history' }
    const error = await expectCode(
      withFriendly(t.db).insert(schema.posts).values(['a', 'b', 'old'].map(row)),
      'SLUG_TAKEN',
      /set with \{ takeOver: true \}/,
    )
    expect(error.details).toEqual(asOld)
    expect(await detailsOf(posts.createMany(t.db, ['a', 'a'].map(row)))).toEqual({
      value: 'a',
      index: 1,
      owner: undefined,
      heldAs: 'current',
    })

    const other = await posts.create(t.db, row('other'))
    const { slug } = posts.fields
    for (const work of [
      () => posts.update(t.db, other.id, { slug: 'old' }),
      () => slug.addRedirect(t.db, other.id, 'old'),
      () => slug.preview(t.db, row('old')),
    ])
      expect(await detailsOf(work)).toEqual({ ...asOld, index: 0 })
  })

  test('has the place in the call for an upsert, whose stored rows are written first', async () => {
    const [a, b] = await pages.createMany(t.db, [{ title: 'A' }, { title: 'B' }])
    const onConflictDoUpdate = { target: schema.pages.id, set: { title: sql`excluded.title` } }
    const rows = [
      { id: 100, title: 'C' },
      { id: 101, slug: 'b' },
      { id: a.id, title: 'A' },
    ]
    expect(await detailsOf(pages.createMany(t.db, rows, { onConflictDoUpdate }))).toMatchObject({
      index: 1,
      owner: b.id,
    })
  })

  test("leaves the caller's transaction usable", async () => {
    const { id } = await pages.create(t.db, { title: 'A' })
    await t.db.transaction(async (tx) => {
      expect((await detailsOf(pages.create(tx, { slug: 'a' }))).owner).toBe(id)
      await pages.create(tx, { title: 'B' })
    })
    expect(await pages.exists(t.db, 'b')).toBe(true)
  })

  test('is there for a column of your own', async () => {
    const { id } = await users.create(t.db, { siteId: 1, login: 'ann' })
    const rows = ['a', 'b', 'c', 'ANN', 'd'].map((login) => ({ siteId: 1, login }))
    expect(await detailsOf(users.createMany(t.db, rows))).toEqual({
      value: 'ANN',
      index: 3,
      owner: id,
      heldAs: 'current',
    })
    expect(await detailsOf(users.createMany(t.db, [rows[0], rows[1], rows[0]]))).toMatchObject({
      value: 'a',
      index: 2,
      owner: undefined,
    })
  })

  test('is there for a number, also in a period', async () => {
    for (const [helpers, values] of [
      [tickets, { accountId: 1, title: 'A' }],
      [invoices, { accountId: 1 }],
    ]) {
      const { id, number } = await helpers.create(t.db, values)
      const details = await detailsOf(helpers.createMany(t.db, [values, { ...values, number }]), 'NUMBER_TAKEN')
      expect(details).toEqual({ value: number, index: 1, owner: id, heldAs: 'current' })
    }
  })
})

describe('includeDeleted', () => {
  const options = { scope: { shopId: 1 }, includeDeleted: true }

  test('finds a deleted row by its slug, an old link or a mangled one, and a live row first', async () => {
    const { id } = await listings.create(t.db, { title: 'Old' })
    await listings.update(t.db, id, { title: 'Lamp' })
    await listings.update(t.db, id, { deletedAt: new Date() })
    expect(await listings.resolve(t.db, 'lamp', { scope: options.scope })).toBeUndefined()
    for (const param of ['lamp', 'old', 'Lamp.'])
      expect(await listings.resolve(t.db, param, options)).toMatchObject({
        row: { id, deletedAt: expect.any(Date) },
        param: 'lamp',
      })
    const live = await listings.create(t.db, { title: 'Lamp' })
    expect((await listings.resolve(t.db, 'lamp', options)).row).toEqual(live)
  })

  test('works in a namespace', async () => {
    await teams.create(t.db, { title: 'Acme', deletedAt: new Date() })
    const lookup = (includeDeleted) => friendly.lookup(t.db, 'acme', { namespace: 'handles', includeDeleted })
    expect([await lookup(false), (await lookup(true)).table]).toEqual([undefined, 'teams'])
  })
})

describe('redirects', () => {
  test("gives each old link with today's parameter, its row and its old scope", async () => {
    const [post, other] = await posts.createMany(
      t.db,
      [1, 2].map((blogId) => ({ blogId, title: 'A' })),
    )
    await posts.update(t.db, post.id, { title: 'B' })
    const row = await posts.update(t.db, post.id, { blogId: 3 })
    await posts.update(t.db, other.id, { title: 'C' })
    const link = { to: 'b', row, scope: { blogId: 1 }, locale: undefined, retiredAt: expect.any(Date) }
    expect(await collect(posts.redirects(t.db, { scope: { blogId: 1 } }))).toEqual([
      { ...link, from: 'a' },
      { ...link, from: 'b' },
    ])
    expect(pairs(await collect(posts.redirects(t.db)))).toEqual(['a b', 'b b', 'a c'])
    expect(pairs(await collect(posts.redirects(t.db, { where: ne(schema.posts.id, post.id) })))).toEqual(['a c'])
    expect(await collect(posts.redirects(t.db, { scope: { blogId: 'none' } }))).toEqual([])
  })

  test('goes through every page, in every scope, nulls included', async () => {
    await friendly.repos.createMany(
      t.db,
      range(2100).map((id) => ({ id, ownerId: id % 3 || null, title: `A${id}` })),
    )
    await withFriendly(t.db)
      .update(schema.repos)
      .set({ title: sql`'B' || ${schema.repos.id}` })
    const links = pairs(await collect(friendly.repos.redirects(t.db)))
    expect(links.sort()).toEqual(
      range(2100)
        .map((id) => `a${id} b${id}`)
        .sort(),
    )
  })

  test('has each locale, and no deleted row or link that a live row hides', async () => {
    const guide = await guides.create(t.db, { title: 'A', titleEs: 'Uno' })
    await guides.update(t.db, guide.id, { title: 'B', titleEs: 'Dos' })
    expect((await collect(guides.redirects(t.db))).map(({ from, to, locale }) => [from, to, locale])).toEqual([
      ['a', 'b', 'en'],
      ['uno', 'dos', 'es'],
    ])

    const [deleted, hidden] = await listings.createMany(t.db, [{ title: 'A' }, { title: 'B' }])
    await listings.update(t.db, deleted.id, { title: 'C', deletedAt: new Date() })
    await listings.update(t.db, hidden.id, { title: 'D' })
    await t.query("insert into listings (id, shop_id, slug) values (100, 1, 'b')")
    expect(await collect(listings.redirects(t.db))).toEqual([])
  })

  test("has a moved number's old label", async () => {
    const { id } = await tasks.create(t.db, { project: 'WEB' })
    await tasks.update(t.db, id, { project: 'APP' })
    expect(pairs(await collect(tasks.redirects(t.db)))).toEqual(['WEB-1 APP-1'])
  })
})
