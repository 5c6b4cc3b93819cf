// Periods and labels are worked out twice: in SQL for the single statement and the triggers, and in TypeScript for the steps.
// @module-tag server
import { friendlyTable, sequenceField, stepsStorage } from 'drizzle-friendly/runtime'
import { sql } from 'drizzle-orm'
import { date, integer, pgTable, serial, text, timestamp } from 'drizzle-orm/pg-core'
import fc from 'fast-check'
import { beforeAll, expect } from 'vitest'
import { useDatabase } from '../../support/database'
import { rolledBack } from '../../support/expectations'
import { anyDate, anyZone, asText } from '../../support/random-dates'
import { sampled } from '../../support/sampled'

const t = useDatabase()

const DATE_COLUMNS = ['date', 'string'].flatMap((mode) => [
  { key: `${mode}_day`, mode, column: date({ mode }) },
  { key: `${mode}_plain`, mode, column: timestamp({ mode }) },
  { key: `${mode}_zoned`, mode, column: timestamp({ mode, withTimezone: true }) },
  { key: `${mode}_plain_0`, mode, column: timestamp({ mode, precision: 0 }) },
  { key: `${mode}_zoned_2`, mode, column: timestamp({ mode, withTimezone: true, precision: 2 }) },
])

const papers = pgTable('papers', {
  id: serial().primaryKey(),
  account: integer().notNull().default(1),
  branch: text(),
  number: integer(),
  period: text(),
  label: text(),
  ...Object.fromEntries(DATE_COLUMNS.map(({ key, column }) => [key, column])),
})

beforeAll(() =>
  t.query(`create table papers (id serial primary key, account integer not null default 1, branch text, number integer,
      period text, label text, ${DATE_COLUMNS.map(({ key }) => `${key} ${papers[key].getSQLType()}`)});
    create table papers_counters (like statements_number_counters including all)`),
)

/** What `generate` would write for these options. A run of it for each would take too long. */
function helpersFor(options, storage) {
  const number = sequenceField({
    ...options,
    scope: ['account'],
    index: 'papers_number',
    label: { key: 'label', index: 'papers_label' },
    period: options.reset && 'period',
    limit: { max: 2 ** 31 - 1, check: 'papers_limit' },
    counters: { name: 'papers_counters', scope: ['account_id'] },
  })
  return friendlyTable(papers, { name: 'papers', primaryKey: ['id'], param: 'number', storage, fields: { number } })
}

const TOKENS = [
  'YYYY',
  'YY',
  'YYYY:end',
  'YY:end',
  'YYYY:calendar',
  'YY:calendar',
  'MM',
  'DD',
  'WW',
  'prefix',
  'branch',
]
const anyText = fc.constantFrom('-', '/', 'n', 'YYYY', '{{', '}}', "'", '"', '\\', '$1', '%s', ' ', '\n', 'é😀', '0')
const anyPiece = fc.oneof(
  anyText,
  fc.constantFrom('_{M}_', '_{D}_'),
  fc.constantFrom(...TOKENS.map((token) => `{${token}}`)),
)
const anyNumber = fc.constantFrom('{n}', '{n:1}', '{n:3}', '{n:03}', '{n:30}')

/** `needed` tells the periods of any reset apart, as `configure` demands. */
const anyFormat = (needed) =>
  fc
    .tuple(anyNumber, fc.array(anyPiece, { maxLength: 10 }))
    .map(([number, pieces]) => [number, ...needed, ...pieces])
    .chain((all) => fc.shuffledSubarray(all, { minLength: all.length }))
    .map((all) => all.join(''))

const anyReset = fc.oneof(
  { weight: 2, arbitrary: fc.constantFrom(undefined, 'year', 'month', 'week', 'day') },
  {
    weight: 1,
    arbitrary: fc.record({
      every: fc.constant('year'),
      startMonth: fc.integer({ min: 1, max: 12 }),
      startDay: fc.constantFrom(1, 1, 2, 28),
    }),
  },
)

const anySettings = fc.record(
  {
    format: anyFormat(['{YY}', '{MM}', '{DD}', '{WW}']),
    timeZone: anyZone,
    reset: anyReset.map((reset) => reset ?? 'never'),
    prefix: fc.constantFrom('P', '{n}', ''),
    pad: fc.constantFrom(0, 2, 7),
  },
  { requiredKeys: [] },
)

const anyCase = fc
  .record({
    options: fc.record({
      reset: anyReset,
      timeZone: anyZone,
      startAt: fc.constantFrom(0, 1, 98),
      prefix: fc.constantFrom(undefined, "'{n}\\"),
    }),
    format: anyFormat(['{branch}']),
    settings: fc.option(anySettings),
    column: fc.constantFrom(...DATE_COLUMNS.map(({ key, mode }) => ({ key, mode }))),
    sessionZone: anyZone,
  })
  .chain((drawn) => {
    const instant = anyDate(drawn.settings?.timeZone ?? drawn.options.timeZone)
    const row = fc.record({
      branch: fc.constantFrom('HQ', '{n}', '', null),
      [drawn.column.key]: drawn.column.mode === 'date' ? instant : asText(instant),
    })
    // One date that only the database can read makes it read them all, so some batches are of one row.
    const batches = fc.tuple(
      fc.array(row, { minLength: 25, maxLength: 25 }),
      fc.array(row, { minLength: 1, maxLength: 1 }),
    )
    return batches.map((rows) => ({ ...drawn, rows }))
  })

async function numbered(storage, { options, format, settings, column, sessionZone, rows }) {
  const { reset, ...others } = settings ?? {}
  // The config's format need not tell the periods apart here, so a scope's reset comes with a format.
  const ownReset = options.reset && others.format && reset ? { reset } : undefined
  const configurable = ownReset ? { reset: true } : settings !== null
  const helpers = helpersFor({ ...options, format, date: column.key, configurable }, storage)
  const all = []
  await rolledBack(t.db, async (tx) => {
    await tx.execute(sql`select set_config('TimeZone', ${sessionZone}, true)`)
    if (settings) await helpers.fields.number.configure(tx, { account: 1 }, { ...others, ...ownReset })
    for (const batch of rows) all.push(...(await helpers.createMany(tx, batch)))
  })
  return all.map(({ number, period, label }, i) => ({ given: rows.flat()[i], number, period, label }))
}

sampled(1, [
  [1, 30],
  [2, 300],
])('both storages give the same periods and labels, with the seed %i', async (seed, numRuns) => {
  async function agree(drawn) {
    expect(await numbered(stepsStorage, drawn)).toEqual(await numbered(undefined, drawn))
  }
  await fc.assert(fc.asyncProperty(fc.noBias(anyCase), agree), { seed, numRuns, endOnFailure: true })
})
