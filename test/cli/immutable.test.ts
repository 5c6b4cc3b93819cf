// `immutable: 'enforced'`, which binds plain SQL too.
import { expect, test } from 'vitest'
import { createProject, friendlyConfig, pushedProject, schemaFile } from '../support/project'
import { REPEAT } from '../support/tags'

const COLUMNS = `id: pg.serial().primaryKey(), accountId: pg.integer('account_id').notNull(), note: pg.text(),
  issuedAt: pg.timestamp('issued_at').notNull().defaultNow()`
const OPTIONS = "scope: 'accountId', format: '{YYYY}-{n}', reset: 'year', date: 'issuedAt'"
const field = (more) => `invoices: { number: sequence({ ${OPTIONS}, ${more} }) }`
const filesOf = (more, name = 'invoices') => ({
  'friendly.config.ts': friendlyConfig(field(more)),
  'src/db/schema.ts': schemaFile(
    `export const invoices = pg.pgTable('${name}', { ${COLUMNS}, ...f.invoicesColumns() }, f.invoicesIndexes)`,
  ),
})
const ISSUE = "await friendly.invoices.create(db, { accountId: 1, issuedAt: new Date('2026-03-01') })"
const REFUSED = { code: '23514', message: expect.stringMatching(/row \(1\) of \w+ is issued as '2026-1'/) }

test('plain SQL cannot change what is issued, and can do all else', async () => {
  const project = await pushedProject(filesOf("immutable: 'enforced', assign: 'manual'"))
  expect(await project.friendly('doctor')).toMatchObject({ code: 1, stdout: expect.stringMatching(/guard_trigger/) })
  await project.ok('sql', '--apply')
  await project.query(
    "insert into invoices (account_id, issued_at) values (1, '2026-03-01 12:00:00.123999'), (1, now())",
  )
  await project.run(`const row = await friendly.invoices.fields.number.assign(db, 1)
    await friendly.invoices.update(db, 1, { ...row, note: 'Passed back whole' })`)
  for (const set of [
    'number = 2',
    'number = null',
    "number_label = 'Other'",
    "number_period = '2025'",
    'account_id = 2',
    "issued_at = issued_at + '1 second'",
  ])
    await expect(project.query(`update invoices set ${set} where id = 1`)).rejects.toMatchObject(REFUSED)
  await project.query(
    "update invoices set note = 'Paid'; update invoices set account_id = 2, issued_at = now() where id = 2",
  )
  expect((await project.ok('doctor')).stdout).toBe('No problems found.\n')
  expect(await project.column('delete from invoices where id = 1 returning number')).toEqual([1])
})

test('it stands beside the numbering trigger, follows a renamed table, and goes with the option', REPEAT, async () => {
  const both = "immutable: 'enforced', trigger: true"
  const project = await pushedProject(filesOf(both))
  await project.ok('sql', '--apply')
  await project.run(ISSUE)
  project.write(filesOf(both, 'bills'))
  await project.ok('generate')
  await project.ok('migrate', '--apply')
  expect((await project.ok('doctor')).stdout).toBe('No problems found.\n')
  await expect(project.query('update bills set number = 5')).rejects.toMatchObject(REFUSED)

  project.write(filesOf('immutable: true, trigger: true', 'bills'))
  expect((await project.ok('generate')).stderr).toMatch(/keeps its trigger/)
  await project.ok('migrate', '--apply')
  expect(await project.column('update bills set number = 5 returning number')).toEqual([5])
})

test('the tables of a series must all have it, or a rewind through one could issue the numbers of another', async () => {
  const table = (name) =>
    `export const ${name} = pg.pgTable('${name}', { ${COLUMNS}, ...f.${name}Columns() }, f.${name}Indexes)\n`
  const project = createProject({
    'friendly.config.ts': friendlyConfig(
      `${field("counter: 'all', immutable: true")}, ${field("counter: 'all'").replace('invoices', 'notes')}`,
    ),
    'src/db/schema.ts': schemaFile(table('invoices') + table('notes')),
  })
  expect(await project.friendly('generate')).toMatchObject({ code: 1, stderr: expect.stringMatching(/immutable/) })
})

test('generate refuses it on a distributed table', async () => {
  const project = createProject({
    'friendly.config.ts': `import { defineConfig, sequence } from 'drizzle-friendly'
      export default defineConfig({ distributedBy: { invoices: 'accountId' }, tables: { ${field("immutable: 'enforced'")} } })`,
    'src/db/schema.ts': schemaFile(`export const invoices = pg.pgTable('invoices',
      { ${COLUMNS.replace('.primaryKey()', '')}, ...f.invoicesColumns() },
      (t) => [pg.primaryKey({ columns: [t.id, t.accountId] }), ...f.invoicesIndexes(t)])`),
  })
  expect(await project.friendly('generate')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/immutable: true/),
  })
})
