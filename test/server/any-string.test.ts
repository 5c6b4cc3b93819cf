// No string makes a finder throw. All runs in a transaction, where an error that a finder caught would still show.
import { getTableColumns } from 'drizzle-orm'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import config from '../fixtures/app/friendly.config'
import { friendly, schema, useDatabase } from '../support/app'
import { findEveryWay, ROUNDS, SEED, stringsNear } from '../support/url-strings'

const t = useDatabase()
const LOCALES = [undefined, 'es', 'de-CH', 'fr_CA']

const SAMPLES = [
  [/^(big)?int/, 7],
  [/^numeric/, '1.5'],
  [/^date/, '2024-02-29'],
  [/^timestamp/, '2024-02-29 12:30:00'],
  [/^uuid/, '00000000-0000-0000-0000-000000000001'],
  [/^inet/, '10.0.0.1'],
  [/^tier/, 'paid'],
  [/^(text|varchar)/, 'Web'],
]

function sampleFor(column) {
  const [, value] = SAMPLES.find(([type]) => type.test(column.getSQLType()))
  return /date$/.test(column.dataType) && !column.dataType.startsWith('string') ? new Date(value) : value
}

const scopeKeys = (name) => [
  ...new Set(Object.values(config.tables[name]).flatMap(({ options }) => options.scope ?? [])),
]

/** A row with a value in each field. It is renamed once, where it has a title, so that history has an entry. */
async function rowIn(db, name) {
  const [helpers, fields] = [friendly[name], config.tables[name]]
  const isWanted = ([key, column]) =>
    (column.notNull && !column.hasDefault && (!fields[key] || fields[key].kind === 'natural') && !column.generated) ||
    [...scopeKeys(name), 'title', 'order', 'issuedAt'].includes(key)
  const columns = Object.entries(getTableColumns(schema[name])).filter(isWanted)
  const values = Object.fromEntries(columns.map(([key, column]) => [key, sampleFor(column)]))
  if (name === 'members') values.organizationId = (await friendly.organizations.create(db, { name: 'Other' })).id
  if (name === 'keyed') values.reads = 'title'
  const row = await helpers.create(db, values)
  if (fields.number?.options.assign === 'manual')
    return helpers.fields.number.assign(db, row.id, name === 'filings' ? { set: { status: 'issued' } } : {})
  return 'title' in row ? helpers.update(db, row, { title: 'Crème brûlée 2' }) : row
}

/** Each way to search the table, as options. */
function searchesOf(name, scope) {
  const searches = [undefined, 'primaryKey', ...Object.keys(config.tables[name])].map((by) => ({ by, scope }))
  const showsScope = ({ options }) =>
    options.format && [options.scope ?? []].flat().every((key) => options.format.includes(`{${key}}`))
  const labels = Object.entries(config.tables[name]).filter(([, rule]) => showsScope(rule))
  return [...searches, ...labels.map(([by]) => ({ by, scope: 'fromParam' }))]
}

async function tryFieldHelpers(db, name, row, strings) {
  for (const { isAvailable, decode } of Object.values(friendly[name].fields)) {
    for (const text of decode ? strings : []) expect(String(decode(text))).toMatch(/^(\d+|undefined)$/)
    for (const text of isAvailable ? strings.slice(0, 2 * ROUNDS) : [])
      expect(await isAvailable(db, text, { scope: row, except: name === 'chapters' ? row : text })).toBeTypeOf(
        'boolean',
      )
  }
}

test.each(Object.keys(config.tables))('%s', (name) =>
  t.db.transaction(async (tx) => {
    const [helpers, table] = [friendly[name], schema[name]]
    const row = await rowIn(tx, name)
    const scope = Object.fromEntries(scopeKeys(name).map((key) => [key, row[key]]))
    const params = []
    for (const [i, search] of searchesOf(name, scope).entries()) {
      const options = { ...search, locale: LOCALES[(SEED + i) % LOCALES.length] }
      const param = helpers.toParam(row, options)
      params.push(param)
      const strings = stringsNear([param, 'web'], 40 * ROUNDS)
      expect(await helpers.findMany(tx, [...strings, param], options)).toEqual([row])
      for (const text of strings.slice(0, ROUNDS)) await findEveryWay(tx, helpers, table, text, options)
      const [locale, ...more] = strings.slice(-3 * ROUNDS)
      for (const text of more) await helpers.resolve(tx, text, { ...options, forgive: true })
      await helpers.resolve(tx, param, { ...options, locale })
    }
    const strings = stringsNear(params, 40 * ROUNDS)
    await tryFieldHelpers(tx, name, row, strings)
    for (const text of strings.slice(0, 2 * ROUNDS)) await friendly.lookup(tx, text)
    for (const [key, value] of Object.entries(scope)) {
      for (const text of stringsNear([String(value)], 4 * ROUNDS))
        await helpers.find(tx, params[0], { scope: { ...scope, [key]: text } })
    }
  }),
)

test('lookup in a namespace', () =>
  t.db.transaction(async (tx) => {
    const { slug } = await rowIn(tx, 'persons')
    await rowIn(tx, 'repos')
    expect(await friendly.lookup(tx, slug, { namespace: 'handles' })).toMatchObject({ table: 'persons' })
    for (const [i, text] of stringsNear([slug, 'web', '7'], 40 * ROUNDS).entries()) {
      const locale = LOCALES[i % LOCALES.length]
      await friendly.lookup(tx, text, { namespace: 'handles' })
      await friendly.lookup(tx, text, { namespace: 'projects', scope: { ownerId: 7 }, locale })
      await friendly.lookup(tx, slug, { namespace: 'projects', scope: { ownerId: text } })
    }
  }))

test('any 128 bits are a TypeID that leads back to its row', async () => {
  const { id: organizationId } = await friendly.organizations.create(t.db, { name: 'Acme' })
  const drawn = fc.sample(fc.bigInt(2n, 2n ** 128n - 2n), { seed: SEED, numRuns: 200 * ROUNDS, unbiased: true })
  const ids = [0n, 1n, 2n ** 128n - 1n, ...drawn].map((bits) => bits.toString(16).padStart(32, '0'))
  const rows = await friendly.members.createMany(
    t.db,
    ids.map((id) => ({ id, organizationId })),
  )
  const params = rows.map((row) => friendly.members.toParam(row))
  expect(params.slice(0, 3)).toEqual(
    ['0'.repeat(26), '1'.padStart(26, '0'), '7'.padEnd(26, 'z')].map((suffix) => `member_${suffix}`),
  )
  expect(await friendly.members.findMany(t.db, params)).toEqual(rows)
  expect(await friendly.lookup(t.db, params[1])).toEqual({ table: 'members', row: rows[1] })
  expect(await friendly.lookup(t.db, 'member_0123456789abcdefghjkmnpqrs')).toBeUndefined()
})
