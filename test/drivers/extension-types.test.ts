// It needs a server with pgvector and PostGIS, which the matrix run "extensions" has.
// @module-tag server
import { describe, expect, inject, test } from 'vitest'
import { query } from '../support/admin'
import { DRIVER, driver } from '../support/database'
import { load } from '../support/drivers'
import { compareEveryForm, storedTexts } from '../support/every-form'
import { useFixture } from '../support/fixture'

const EXTENSIONS = ['vector', 'postgis']
const isOffered = async () =>
  (await query(inject('database').serverUrl, 'select from pg_available_extensions where name = any($1)', [EXTENSIONS]))
    .length === EXTENSIONS.length

const CASES = {
  vector: [
    [1, 2.5, -3],
    [0, 0, 1e-7],
  ],
  half: [
    [1, 2],
    [0.5, 0],
  ],
  sparse: ['{1:1,3:2}/5', '{}/5'],
  bits: ['1010', '0000'],
  vectors: [
    [
      [1, 2],
      [3, 4],
    ],
    [],
  ],
  tuple: [
    [1, 2],
    [-0.1, 50],
  ],
  xy: [
    { x: 1, y: 2 },
    { x: 0, y: 0 },
  ],
  area: ['POLYGON((0 0,1 0,1 1,0 0))', 'POLYGON((0 0,2 0,2 2,0 0))'],
  globe: ['POINT(10 59)', 'SRID=4326;LINESTRING(0 0,1 1)'],
}

describe.runIf(!driver.isEmbedded && (await isOffered()))('the types of pgvector and PostGIS', () => {
  const t = useFixture('extensions', EXTENSIONS)

  test('are written and returned as by plain Drizzle, in every form of write', async () => {
    await load(DRIVER)
    const db = t.open(DRIVER)
    const compared = await compareEveryForm({
      db,
      wrapped: t.withFriendly(db),
      table: t.schema.places,
      cases: CASES,
      without: driver.isDataApi && 'an insert from a select',
      query: (keys) => t.query(storedTexts('places', keys)),
    })
    expect(compared).toEqual(expect.arrayContaining(driver.isDataApi ? ['area'] : Object.keys(CASES)))
  })
})
