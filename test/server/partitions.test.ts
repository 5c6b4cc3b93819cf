import { audit } from 'drizzle-friendly/runtime'
import { beforeAll, expect, test } from 'vitest'
import { query } from '../support/admin'
import { expectCode, friendly, pluck, range, sorted, useDatabase } from '../support/app'
import { failure, stateOf } from '../support/expectations'
import { readPage } from '../support/recipes'

const t = useDatabase()
const { chapters } = friendly

// drizzle-kit cannot declare partitions, so the table is rebuilt as a hand-written migration would.
beforeAll(() =>
  t.query(`
    create table parted (like chapters including defaults, primary key (book, position)) partition by list (book);
    create table chapters_a partition of parted for values in ('a');
    create table chapters_bc partition of parted for values in ('b', 'c');
    drop table chapters cascade;
    alter table parted rename to chapters;
    create unique index chapters_book_slug_friendly on chapters (book, slug);
    create unique index chapters_book_number_friendly on chapters (book, number);
    alter table chapters_slug_history add foreign key (row_book, row_position) references chapters on delete cascade on update cascade`),
)

test("collisions are settled although a partition's index has another name", async () => {
  await t.query("insert into chapters (book, position, slug) values ('a', 100, 'same--2')")
  const create = (position) => (db) => chapters.create(db, { book: 'a', position, title: 'Same' })
  const rows = await Promise.all(range(16).map((i) => (i % 2 ? create(i)(t.db) : t.db.transaction(create(i)))))
  expect(sorted(pluck(rows, 'number'))).toEqual(range(16))
  expect(new Set(pluck(rows, 'slug')).size).toBe(16)
  await expectCode(chapters.create(t.db, { book: 'a', position: 50, slug: 'same' }), 'SLUG_TAKEN')
  await expectCode(chapters.create(t.db, { book: 'a', position: 50, number: 3 }), 'NUMBER_TAKEN')
})

test('a renamed row resolves, and the audit is clean', async () => {
  await chapters.createMany(
    t.db,
    ['a', 'b', 'c'].map((book) => ({ book, position: 1, title: 'Old' })),
  )
  await chapters.update(t.db, { book: 'b', position: 1 }, { title: 'Now' })
  expect(await chapters.resolve(t.db, 'old', { scope: { book: 'b' } })).toMatchObject({ param: 'now' })
  expect(await audit(t.db, friendly, { tables: ['chapters'] })).toEqual([])
})

test("the manual's way to detach a partition keeps every other link, and its own come back with it", async ({
  skip,
}) => {
  const [version] = await t.column('show server_version_num')
  skip(version < 150000, 'A move between partitions loses its history.')
  const [detach, attach] = readPage('postgresql.md')
    .blocks('sql')
    .filter((block) => block.includes('chapters_a'))
  async function retitled(from, to, title) {
    const { position } = await chapters.create(t.db, { book: from, position: title.length, title })
    await chapters.update(t.db, { book: from, position }, { book: to, title: `${title} now` })
  }
  const links = { in: ['a', 'a'], out: ['a', 'b'], back: ['b', 'a'], other: ['b', 'b'] }
  for (const [title, [from, to]] of Object.entries(links)) await retitled(from, to, title)
  const booksFound = () =>
    Promise.all(
      Object.entries(links).map(async ([slug, [book]]) => (await chapters.find(t.db, slug, { scope: { book } }))?.book),
    )

  expect(stateOf(await failure(t.query('alter table chapters detach partition chapters_a')))).toBe('23503')
  await query(t.url, detach)
  expect(await booksFound()).toEqual([undefined, 'b', undefined, 'b'])
  await query(t.url, attach)
  expect(await booksFound()).toEqual(['a', 'b', 'a', 'b'])
})
