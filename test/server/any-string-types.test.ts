// Scopes and primary keys come from URLs too, whatever the type of their columns.
// @module-tag server
import { join } from 'node:path'
import { sql } from 'drizzle-orm'
import { afterAll, beforeAll, expect, inject, test } from 'vitest'
import { query, uniqueName } from '../support/admin'
import { DRIVER } from '../support/database'
import { connect } from '../support/drivers'
import { failure, stateOf } from '../support/expectations'
import { createProject, friendlyConfig, schemaFile } from '../support/project'
import { findEveryWay, ROUNDS, stringsNear } from '../support/url-strings'

const custom = (type, more = '') => `pg.customType({ dataType: () => '${type}', ${more} })()`

/** Each column, with values as a URL could spell them. */
const KNOWN = {
  smallint: ['pg.smallint()', '-32768', '7'],
  numeric: ['pg.numeric()', '-1.50'],
  real: ['pg.real()', '1.5', '3.4e+38', '1e-45', '-Infinity'],
  double: ['pg.doublePrecision()', '-0.1', '1.7e+308', '5e-324', 'NaN'],
  boolean: ['pg.boolean()', 'true'],
  char: ['pg.char({ length: 2 })', 'US'],
  enumerated: ['mood()', 'glad'],
  date: ['pg.date()', '2024-02-29'],
  timestamp: ["pg.timestamp({ mode: 'string', withTimezone: true })", '2024-02-29T23:59:59.5+05:30'],
  time: ['pg.time()', '23:59:59.999', '9:05', '24:00:00', '12:30 pm'],
  timetz: ['pg.time({ withTimezone: true })', '09:05:00+05:30', '23:00-15'],
  interval: [
    'pg.interval()',
    '1 year 2 mons -3 days +04:05:06.5',
    '99999999 years',
    '1.5 weeks',
    '2h 30m',
    'P1Y2DT3.5S',
  ],
  inet: ['pg.inet()', '192.168.0.255/24', '::1', '2001:db8::ff00:42:8329/64', '::ffff:1.2.3.4'],
  cidr: ['pg.cidr()', '10.128.0.0/9', '2001:db8::/32', '1.2.3.4'],
  macaddr: ['pg.macaddr()', '08:00:2b:01:02:03', '08-00-2B-01-02-04'],
  macaddr8: ['pg.macaddr8()', '08:00:2b:01:02:03:04:05'],
  bits: [custom('bit(3)'), '101'],
  citext: [custom('citext'), 'Web'],
  picky: [custom('integer', 'toDriver: (value) => String(BigInt(value))'), '12'],
}
/** Only the database can tell what these accept. */
const UNKNOWN = { ltree: [custom('ltree'), 'top.science'], domain: [custom('even'), '12'] }
const TYPES = Object.entries({ ...KNOWN, ...UNKNOWN })

const table = (name, columns) =>
  `export const ${name} = pg.pgTable('${name.toLowerCase()}', { ${columns}, title: pg.text(), ...f.${name}Columns() }, f.${name}Indexes)`

const FILES = {
  'src/db/schema.ts': schemaFile(
    [
      "export const mood = pg.pgEnum('mood', ['glad'])",
      table('lists', "id: pg.timestamp({ mode: 'string' }).array().primaryKey()"),
      table('words', 'id: pg.text().primaryKey()'),
      ...TYPES.map(([name, [column]]) => table(`${name}s`, `id: ${column}.primaryKey(), place: ${column}.notNull()`)),
    ].join('\n'),
  ),
  'friendly.config.ts': friendlyConfig(
    [
      "lists: { slug: slug({ from: 'title' }) }",
      "words: { slug: slug({ from: 'title', namespace: 'all', unicode: true, normalize: (text, builtIn) => builtIn(decodeURI(text)) }) }",
      ...TYPES.map(([name]) => `${name}s: { slug: slug({ from: 'title', scope: 'place' }) }`),
    ].join(),
  ),
}

const closers = []
afterAll(async () => {
  for (const close of closers.reverse()) await close()
})

let [friendly, schema, db, latin1] = []

beforeAll(async () => {
  const { serverUrl } = inject('database')
  const project = createProject(FILES)
  await project.ok('generate')
  ;({ friendly } = await import(join(project.root, 'src/db/friendly/index.ts')))
  schema = await import(join(project.root, 'src/db/schema.ts'))
  async function open(encoding) {
    const name = uniqueName()
    await query(serverUrl, `create database ${name} template template0 encoding '${encoding}' locale 'C'`)
    closers.push(() => query(serverUrl, `drop database ${name} with (force)`))
    const url = Object.assign(new URL(serverUrl), { pathname: `/${name}` }).href
    await query(
      url,
      'create extension citext; create extension ltree; create domain even integer check (value % 2 = 0)',
    )
    project.env.PROJECT_URL = url
    await project.push()
    const { db, close } = connect(DRIVER, url)
    closers.push(close)
    return db
  }
  db = await open('UTF8')
  latin1 = await open('LATIN1')
})

test.each(Object.keys(KNOWN))('%s as a scope and a key, in a transaction', (type) =>
  db.transaction(async (tx) => {
    const [helpers, table, [, ...valid]] = [friendly[`${type}s`], schema[`${type}s`], KNOWN[type]]
    for (const text of valid) {
      const row = await helpers.create(tx, { id: text, place: text, title: 'A' })
      expect(await findEveryWay(tx, helpers, table, 'a', { scope: { place: text } })).toEqual(row)
      expect(await helpers.find(tx, helpers.toParam(row, { by: 'primaryKey' }), { scope: row })).toEqual(row)
    }
    const strings = stringsNear(valid, 300 * ROUNDS)
    await helpers.findMany(tx, strings, { by: 'primaryKey' })
    for (const text of strings.slice(0, 4 * ROUNDS)) {
      await findEveryWay(tx, helpers, table, 'a', { scope: { place: text } })
      await helpers.fields.slug.isAvailable(tx, 'a', { scope: { place: text } })
      await helpers.fields.slug.isAvailable(tx, 'a', { scope: { place: valid[0] }, except: text })
    }
  }),
)

test.each(Object.keys(UNKNOWN))('%s as a scope, outside a transaction', async (type) => {
  const [helpers, [, valid]] = [friendly[`${type}s`], UNKNOWN[type]]
  const row = await helpers.create(db, { id: valid, place: valid, title: 'A' })
  expect(await helpers.find(db, 'a', { scope: { place: valid } })).toEqual(row)
  for (const place of ['13', 'no such!', ...stringsNear([valid], 10 * ROUNDS)]) {
    const hit = await helpers.resolve(db, 'a', { scope: { place } })
    expect(await helpers.findMany(db, ['a'], { scope: { place } })).toEqual(hit ? [row] : [])
    expect(await helpers.fields.slug.isAvailable(db, 'a', { scope: { place } })).toBeTypeOf('boolean')
  }
})

test('a key that is an array takes no parameter for one of its elements', async () => {
  expect(await db.transaction((tx) => friendly.lists.find(tx, '2024-02-29'))).toBeUndefined()
})

test("a text that the config's normalize refuses is not available", async () => {
  expect(await friendly.words.fields.slug.isAvailable(db, '100%')).toBe(false)
})

test("a letter that the database's encoding lacks finds nothing, and hides no other parameter", async () => {
  const { words } = friendly
  const row = await words.create(latin1, { id: 'ÿ', title: 'Café' })
  expect(await words.find(latin1, 'щука')).toBeUndefined()
  expect(await words.resolve(latin1, 'Café 😀')).toMatchObject({ row })
  expect(await friendly.lookup(latin1, 'Café 😀', { namespace: 'all' })).toMatchObject({ row })
  expect(await words.fields.slug.isAvailable(latin1, 'щука')).toBe(false)
  expect(await words.findMany(latin1, ['щука', 'café', ...stringsNear(['café'], 30 * ROUNDS)])).toEqual([row])
})

test("an error of the caller's own where still reaches the caller", async () => {
  await friendly.words.create(db, { id: 'b', title: 'B' })
  const where = sql`${schema.words.title}::integer > 0`
  expect(stateOf(await failure(friendly.words.find(db, 'b', { where })))).toBe('22P02')
})
