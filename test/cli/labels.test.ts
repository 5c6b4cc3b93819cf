// A live column of invoice numbers, adopted through the CLI and drizzle-kit.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { TEST_ROOT } from '../support/commands'
import { DRIZZLE_1 } from '../support/drivers'
import { pluck, range } from '../support/expectations'
import { refusal, WAYS } from '../support/migration'
import { createProject, friendlyConfig, pushedProject, schemaFile } from '../support/project'
import { REPEAT } from '../support/tags'

const COLUMNS = `id: pg.serial().primaryKey(), accountId: pg.integer('account_id').notNull(), client: pg.text().notNull().default(''),
  issuedAt: pg.timestamp('issued_at').notNull().defaultNow()`
const wired = (after = '') =>
  schemaFile(
    `export const invoices = pg.pgTable('invoices', { ${COLUMNS}, ...f.invoicesColumns(), ${after} }, f.invoicesIndexes)`,
  )
const config = (options) => friendlyConfig(`invoices: { number: sequence({ scope: 'accountId', ${options} }) }`)

/** An app that has never heard of us. */
async function appWith(column, options) {
  const project = await createProject({
    'drizzle.config.ts':
      "export default { dialect: 'postgresql', schema: './src/db/schema.ts', dbCredentials: { url: process.env.PROJECT_URL } }",
    'friendly.config.ts': options && config(options),
    'src/db/schema.ts': schemaFile(
      `export const invoices = pg.pgTable('invoices', { ${COLUMNS}, invoiceNumber: ${column} })`,
      '',
    ),
  }).withDatabase()
  await project.push()
  return project
}

const labelsOf = (project) =>
  project.query('select id, invoice_number from invoices where invoice_number is not null order by id')

test('the guide\'s "Invoice numbers" works as it is written', REPEAT, async () => {
  const [section] = /## Invoice numbers\n.*?\n## /s.exec(
    readFileSync(join(TEST_ROOT, 'node_modules/drizzle-friendly/docs/guides/existing-app.md'), 'utf8'),
  )
  const blocks = (language) =>
    [...section.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, code]) => code)
  const [configFile, usage] = blocks('ts')
  const project = await appWith("pg.varchar('invoice_number', { length: 30 }).notNull().default('')")
  await project.query(
    "insert into invoices (account_id, invoice_number) values (7, 'INV-40'), (7, 'INV-0041'), (7, '2019/A/17')",
  )
  project.write({ 'friendly.config.ts': configFile })
  const before = await labelsOf(project)
  let output = ''
  for (const line of blocks('sh')[0].trim().split('\n')) {
    const [, tool, ...args] = line.replace(/ +#.*/, '').split(' ')
    if (tool === 'friendly') output += (await project.ok(...args)).stdout
    else await project.push()
  }
  expect(output).toContain('"2019/A/17" accountId=7')
  expect(await labelsOf(project)).toEqual(before)
  const printed = await project.run(
    `const lines = []; const console = { log: (line) => lines.push(line) }\n${usage}\nreturn lines`,
  )
  expect(printed).toEqual([...usage.matchAll(/console\.log.* \/\/ (.*)/g)].map(([, shown]) => shown))
  expect(printed[0]).toBe('INV-0042')
  expect(await project.push()).toBe('no changes')
  expect(await project.typeErrors()).toBe('')
})

test('mixed labels are adopted while creates race the backfill', REPEAT, async () => {
  const options = "label: 'invoiceNumber', format: 'INV-{YYYY}-{n:4}', reset: 'year', date: 'issuedAt'"
  const project = await appWith("pg.text('invoice_number')", options)
  // Each account has 100 labels in each of three years, padded in three ways. Their dates do not tell those years.
  await project.query(`insert into invoices (account_id, invoice_number, issued_at)
    select account, 'INV-' || year || '-' || lpad(n::text, greatest(length(n::text), (year - 2024) * 3), '0'), '2025-06-01'
    from generate_series(1, 3) as account, generate_series(2024, 2026) as year, generate_series(1, 100) as n order by md5(concat(n, year, account));
    insert into invoices (account_id, invoice_number, issued_at)
    select account, label, '2025-06-01' from generate_series(1, 3) as account,
      unnest(array['2019/A/17', 'inv-2026-0500', 'INV-2026-0101b', '', '', ' ', null, null]) as label`)
  const before = await labelsOf(project)
  await project.ok('generate', '--write')
  await project.push()
  expect(await project.friendly('doctor', '--gaps', '--strict')).toMatchObject({
    code: 0,
    stdout: 'No number is missing.\n',
  })

  const lost = await project.run(`const { backfill } = await import('drizzle-friendly/runtime')
    const client = async (i) => {
      for (let n = 0; n < 30; n++)
        await friendly.invoices.create(db, { accountId: 1 + (n % 3), issuedAt: new Date(i % 2 ? '2026-06-01' : '2025-06-01') })
    }
    await Promise.all([backfill(db, friendly, { batchSize: 20 }), ...[0, 1, 2, 3].map(client)])
    const lost = []
    for (const row of await db.execute("select id, account_id, invoice_number from invoices where trim(invoice_number) <> ''")) {
      const found = await friendly.invoices.find(db, row.invoice_number, { scope: { accountId: row.account_id } })
      if (found?.id !== row.id) lost.push(row)
    }
    return lost`)
  expect(lost).toEqual([])
  const ids = new Set(pluck(before, 'id'))
  expect((await labelsOf(project)).filter(({ id }) => ids.has(id))).toEqual(before)
  // Each has 20 creates in 2025 and in 2026, and its two nulls are numbered in 2025.
  const series = await project.query(`select number_period, array_agg(number order by number) as numbers from invoices
    where number is not null group by account_id, number_period order by account_id, number_period`)
  const counts = Object.entries({ 2024: 100, 2025: 122, 2026: 120 })
  expect(series).toEqual(
    range(3).flatMap(() => counts.map(([number_period, count]) => ({ number_period, numbers: range(count) }))),
  )
  expect(
    await project.run("return friendly.invoices.create(db, { accountId: 2, issuedAt: new Date('2024-06-01') })"),
  ).toMatchObject({
    invoiceNumber: 'INV-2024-0101',
  })

  expect((await project.ok('backfill')).stdout).toMatch(/left 18 labels with no number/)
  const { findings, advice } = JSON.parse((await project.ok('doctor', '--strict', '--json')).stdout)
  expect(findings).toEqual([])
  expect(advice).toMatchObject([
    { check: 'one-off-labels', labels: expect.arrayContaining([{ scope: { accountId: '3' }, label: '2019/A/17' }]) },
  ])
  expect(await project.push()).toBe('no changes')
})

test.each([
  ['INV{client}{n:4}', /\{client\} ends and \{n\} starts/],
  ['{n}{YYYY}0{accountId}', /\{n\} ends and \{accountId\} starts/],
])('the format %s gets a warning, and is refused for adoption', async (format, reason) => {
  const project = createProject({ 'friendly.config.ts': config(`format: '${format}'`), 'src/db/schema.ts': wired() })
  expect((await project.ok('generate')).stderr).toMatch(reason)
  project.write({ 'friendly.config.ts': config(`format: '${format}', label: 'ref'`) })
  expect(await project.friendly('generate')).toMatchObject(refusal(reason))
  project.write({ 'friendly.config.ts': config("format: '{client}-{YYYY}{n}/{accountId}', label: 'ref'") })
  expect((await project.ok('generate')).stderr).not.toMatch(/two ways/)
})

test.each([
  ["label: 'ref'", '', /label needs the format/],
  ["label: 'ref', format: 'A{n}'", 'ref: pg.integer()', /ref.*text/],
  ["label: 'number', format: 'A{n}'", '', /Give the field another key/],
  ["label: 'invoice_no', format: 'A{n}'", "invoiceNo: pg.text('invoice_no')", /Write label: 'invoiceNo'/],
  ["label: 'client', format: '{client}-{n}'", '', /client/],
  ["format: '{YYYY}-{n}', reset: 'week'", '', /Add \{WW\}/],
  ["format: '{YY:calendar}-{n}', reset: { every: 'year', startMonth: 7 }", '', /Add \{MM\}/],
  ["format: '{YY:calendar}{MM}-{n}', reset: { every: 'year', startMonth: 4, startDay: 6 }", '', /Add \{DD\}/],
  ["reset: { every: 'year', startMonth: 2, startDay: 29 }", '', /startDay/],
  ["format: '{YY}{M}{D}-{n}'", '', /where \{M\} ends and \{D\} starts/],
  ["format: 'A{n}', prefix: 'INV'", '', /Add \{prefix\}/],
  ['chronological: true', '', /needs the column that dates the row/],
  ["chronological: true, date: 'issuedAt', trigger: true", '', /in any order/],
])('%s is a config error', async (options, column, message) => {
  const project = createProject({ 'friendly.config.ts': config(options), 'src/db/schema.ts': wired(column) })
  expect(await project.friendly('generate')).toMatchObject(refusal(message))
})

test('{M} is the column of that name, in a table that has one', REPEAT, async () => {
  const project = await pushedProject({
    'friendly.config.ts': config("format: '{M}-{n}'"),
    'src/db/schema.ts': wired('M: pg.text()'),
  })
  expect(await project.run("return (await friendly.invoices.create(db, { accountId: 1, M: 'x' })).numberLabel")).toBe(
    'x-1',
  )
})

test('a `label` that is nearly the name of a column gets a warning', async () => {
  const project = createProject({
    'friendly.config.ts': config("format: 'A{n}', label: 'invoiceNo'"),
    'src/db/schema.ts': wired('invoiceNumber: pg.text()'),
  })
  expect((await project.ok('generate')).stderr).toMatch(/no column "invoiceNo".*Did you mean "invoiceNumber"/)
})

test('a July to June year is written in both ways, and doctor lists its gaps', async () => {
  const field = (format) =>
    `sequence({ scope: 'accountId', format: '${format}', reset: { every: 'year', startMonth: 7 }, date: 'issuedAt' })`
  const project = await pushedProject({
    'friendly.config.ts': friendlyConfig(
      `invoices: { number: ${field('{YY}-{YY:end}/{n:3}')}, other: ${field('{YYYY:calendar}-{MM}-{n:3}')} }`,
    ),
    'src/db/schema.ts': wired(),
  })
  const row = await project.run(`const values = { accountId: 1, issuedAt: new Date('2025-02-10') }
    const [row] = await friendly.invoices.createMany(db, [values, values])
    await friendly.invoices.fields.number.configure(db, values, { next: 10 })
    await friendly.invoices.create(db, values)
    return row`)
  expect(row).toMatchObject({ numberLabel: '24-25/001', otherLabel: '2025-02-001' })
  await project.query('delete from invoices where id = 2')
  const place = { table: 'invoices', scope: { accountId: '1' }, period: '2024' }
  expect(JSON.parse((await project.ok('doctor', '--gaps', '--json')).stdout)).toEqual({
    ok: true,
    gaps: [
      {
        ...place,
        field: 'number',
        from: 2,
        to: 2,
        fromLabel: '24-25/002',
        toLabel: '24-25/002',
        reason: 'deleted-or-unused',
      },
      { ...place, field: 'number', from: 3, to: 9, fromLabel: '24-25/003', toLabel: '24-25/009', reason: 'jump' },
      {
        ...place,
        field: 'other',
        from: 2,
        to: 2,
        fromLabel: '?-?-002',
        toLabel: '?-?-002',
        reason: 'deleted-or-unused',
      },
    ],
  })
  expect(await project.friendly('doctor', '--gaps', '--strict')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining(
      'invoices.number accountId=1 period 2024: 24-25/003 to 24-25/009: skipped by configure',
    ),
  })
})

test("a scope's own settings and jumps outlive a new scope and a weekly reset, and their removal is warned of", async () => {
  const options = (more) => `format: '{YYYY}{MM}{WW}-{n}', date: 'issuedAt', ${more}`
  const project = await pushedProject({
    'friendly.config.ts': config(options("reset: 'month'")),
    'src/db/schema.ts': wired(),
  })
  const values = "{ accountId: 1, client: 'a', issuedAt: new Date('2025-02-10') }"
  const create = () => project.run(`return (await friendly.invoices.create(db, ${values})).numberLabel`)
  expect(await create()).toBe('20250207-1')
  project.write({ 'friendly.config.ts': config(options("reset: 'month', configurable: true")) })
  expect((await project.ok('generate')).stderr).toBe('')
  await project.push()
  await project.run(
    `await friendly.invoices.fields.number.configure(db, ${values}, { format: 'W{YY}{MM}{WW}.{n}', next: 5 })`,
  )
  expect(await create()).toBe('W250207.5')

  project.write({
    'friendly.config.ts': config(options("reset: 'month', configurable: true, scope: ['accountId', 'client']")).replace(
      "scope: 'accountId',",
      '',
    ),
  })
  await WAYS.push.carry(project)
  expect(await create()).toBe('W250207.6')
  expect((await project.ok('doctor', '--gaps')).stdout).toMatch(/\.2 to .*\.4: skipped by configure/)

  const weekly = (more) =>
    config(options(`reset: 'week', scope: ['accountId', 'client'], ${more}`)).replace("scope: 'accountId',", '')
  project.write({ 'friendly.config.ts': weekly('configurable: true') })
  await WAYS.push.carry(project)
  expect(await create()).toBe('W250207.7')
  project.write({ 'friendly.config.ts': weekly('') })
  expect((await project.ok('generate')).stderr).toMatch(/would DROP every scope's own format/)
})

test('the locks on passed numbers are not copied into each new scope', async () => {
  const options = (scope) => config('history: true').replace("'accountId'", scope)
  const project = await pushedProject({ 'friendly.config.ts': options("'accountId'"), 'src/db/schema.ts': wired() })
  await project.run(`await friendly.invoices.fields.number.reserve(db, { accountId: 1 }, 2)
    await friendly.invoices.createMany(db, [1, 2].map((number) => ({ accountId: 1, client: 'c' + number, number })))`)
  const periods = async () =>
    pluck(await project.query('select period from invoices_number_counters order by length(period), period'), 'period')
  expect(await periods()).toEqual(['', '~1', '~2'])
  project.write({ 'friendly.config.ts': options("['accountId', 'client']") })
  await WAYS.push.carry(project)
  expect(await periods()).toEqual(['', ''])
})

test('a label column that a field has made takes the option `label`, with nothing lost', async () => {
  const project = await pushedProject({ 'friendly.config.ts': config("format: 'A{n}'"), 'src/db/schema.ts': wired() })
  await project.run('await friendly.invoices.create(db, { accountId: 1 })')
  project.write({ 'friendly.config.ts': config("format: 'A{n}', label: 'numberLabel'") })
  await project.ok('generate')
  // drizzle-kit 1.0 asks whether the new index is the old one.
  const entity = ['public', 'invoices', 'invoices_account_id_number_label_unless_blank_friendly']
  await project.push(...(DRIZZLE_1 ? ['--hints', JSON.stringify([{ type: 'create', kind: 'index', entity }])] : []))
  await project.run("await friendly.invoices.create(db, { accountId: 1, numberLabel: 'A07' })")
  project.write({ 'friendly.config.ts': config("format: 'A{n}', label: 'ref'") })
  expect((await project.ok('generate')).stderr).toMatch(/DROP/)
  await WAYS.push.carry(project)
  expect(await project.query('select number, ref from invoices order by id')).toEqual([
    { number: 1, ref: 'A1' },
    { number: 7, ref: 'A07' },
  ])
})

test('backfill --dry-run lists the labels that a backfill leaves, with those that repeat a number', async () => {
  const project = await appWith("pg.text('invoice_number')", "label: 'invoiceNumber', format: 'INV-{n:4}'")
  await project.query(`insert into invoices (account_id, invoice_number)
    values (1, 'INV-7'), (1, 'INV-0007'), (2, 'INV-0007'), (2, 'INV-07'), (2, 'old'), (3, 'INV-7')`)
  await project.ok('generate', '--write')
  await project.push()
  const listed = async (...flags) => (await project.ok('backfill', ...flags)).stdout.match(/".*" accountId=\d/g)
  const foreseen = await listed('--dry-run')
  expect(foreseen).toHaveLength(3)
  expect(await listed()).toEqual(foreseen)
})

test('a live row and deleted ones that share a label are adopted, and the live one gets the number', async () => {
  const options = "label: 'invoiceNumber', format: 'INV-{n:4}'"
  const project = await appWith("pg.text('invoice_number'), deletedAt: pg.timestamp('deleted_at')", options)
  await project.query(`insert into invoices (account_id, invoice_number, deleted_at)
    values (1, 'INV-0001', now()), (1, 'INV-0001', now()), (1, 'INV-0001', null), (1, 'INV-0002', now()), (1, 'old', now())`)
  const before = await labelsOf(project)
  project.write({ 'friendly.config.ts': config(`${options}, softDelete: 'deletedAt'`) })
  await project.ok('generate', '--write')
  await project.push()
  const listed = async (...flags) => (await project.ok('backfill', ...flags)).stdout.match(/".*" accountId=\d/g)
  const foreseen = await listed('--dry-run')
  expect(foreseen).toHaveLength(3)
  expect(await listed()).toEqual(foreseen)
  expect(await labelsOf(project)).toEqual(before)
  expect(pluck(await project.query('select number from invoices order by id'), 'number')).toEqual([
    null,
    null,
    1,
    2,
    null,
  ])

  const results = await project.run(`const { withFriendly } = await import('./src/db/friendly')
    const { invoices } = await import('./src/db/schema')
    const scope = { accountId: 1 }
    const create = (invoiceNumber) => friendly.invoices.create(db, { accountId: 1, invoiceNumber }).then((row) => row.invoiceNumber, (error) => error.code)
    const [upserted] = await withFriendly(db).insert(invoices).values({ accountId: 1, invoiceNumber: 'INV-0001' })
      .onConflictDoUpdate({ target: [invoices.accountId, invoices.invoiceNumber], set: { client: 'a' } }).returning()
    const found = [await friendly.invoices.find(db, 'INV-0001', { scope }), await friendly.invoices.find(db, 'INV-0002', { scope })]
    return [upserted.id, ...found.map((row) => row?.id ?? null), await create(), await create('INV-0002'), await create('old')]`)
  expect(results).toEqual([3, 3, null, 'INV-0003', 'NUMBER_TAKEN', 'old'])
  expect(await project.push()).toBe('no changes')
  expect((await project.ok('migrate')).stdout).toMatch(/nothing/i)
  await project.ok('doctor')
})
