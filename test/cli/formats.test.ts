// Seeded properties of labels: every way to write one agrees with the calendar, and reading one undoes writing it.
import { expect, test } from 'vitest'
import { range } from '../support/expectations'
import { expected, RESETS, randomCases, TOKENS, ZONES } from '../support/formats'
import { friendlyConfig, pushedProject, schemaFile } from '../support/project'
import { REPEAT } from '../support/tags'

const SEED = Number(process.env.FRIENDLY_SEED ?? 1)

/** Each reset has two tables. Scope 0 has the config's format and zone, and the other scopes have their own. */
function plan() {
  const random = randomCases(SEED)
  return [...RESETS, ...RESETS].map((reset, i) => {
    const everyToken = `${TOKENS.map((token) => `{${token}}`).join('|')}|{n:2}`
    const scopes = range(8, 0).map((scope) => {
      const format = scope === Number(i >= RESETS.length) ? everyToken : random.format(reset)
      const settings = { format, reset, zone: random.pick(ZONES), prefix: random.pick(['', 'A', '1', '.*', '9-']) }
      const start = random.pick([1, 9, 99, 123_456])
      const dates = range(12).map(() => random.edge(settings.zone))
      return { scope, settings, start, dates }
    })
    return { name: `t${i}`, reset, scopes }
  })
}

test(
  'the engine and the trigger write what the calendar says, and backfill, the engine and the trigger read it back',
  REPEAT,
  async () => {
    const tables = plan()
    const options = ({ reset, scopes: [{ settings }] }) => ({
      ...{ scope: 'scope', label: 'label', format: settings.format, reset, date: 'at', timeZone: settings.zone },
      ...{ configurable: true, trigger: true },
    })
    const columns =
      'id: pg.serial().primaryKey(), scope: pg.integer().notNull(), at: pg.timestamp({ withTimezone: true })'
    const project = await pushedProject({
      'friendly.config.ts': friendlyConfig(
        tables.map((table) => `${table.name}: { number: sequence(${JSON.stringify(options(table))}) }`).join(', '),
      ),
      'src/db/schema.ts': schemaFile(
        tables
          .map(
            ({ name }) =>
              `export const ${name} = pg.pgTable('${name}', { ${columns}, ...f.${name}Columns() }, f.${name}Indexes)`,
          )
          .join('\n'),
      ),
    })
    await project.ok('sql', '--apply')
    const forEach = (body) => project.run(`for (const { name, scopes, rows } of ${JSON.stringify(tables)}) { ${body} }`)
    await forEach(`for (const { scope, settings: { format, zone, prefix } } of scopes)
    await friendly[name].fields.number.configure(db, { scope }, scope ? { format, timeZone: zone, prefix } : { prefix })`)
    for (const table of tables) {
      table.rows = table.scopes.flatMap(({ scope, settings, start, dates }) =>
        dates.map((at, i) => ({ scope, at, number: start + i, ...expected(settings, at, start + i) })),
      )
    }

    const bySql = async (columns) => {
      for (const { name, rows } of tables)
        await project.query(
          `insert into ${name} (${columns}) select ${columns} from json_populate_recordset(null::${name}, $1)`,
          [JSON.stringify(rows)],
        )
    }
    const byEngine = (values) =>
      forEach(`await friendly[name].createMany(db, rows.map((row) => ({ scope: row.scope, ${values} })))`)
    const WAYS = {
      'the engine writes': () => byEngine('at: new Date(row.at), number: row.number'),
      'the trigger writes': () => bySql('scope, at, number'),
      'the engine reads': () => byEngine('label: row.label'),
      'the trigger reads': () => bySql('scope, label'),
      async 'backfill reads'() {
        await bySql('scope, label')
        for (const { name, reset } of tables)
          await project.query(`update ${name} set number = null${reset ? ', number_period = null' : ''}`)
        await project.ok('backfill')
      },
    }
    for (const [way, write] of Object.entries(WAYS)) {
      await write()
      for (const { name, reset, rows, scopes } of tables) {
        const found = await project.query(
          `select scope, number, label, ${reset ? 'number_period' : 'null'} as period from ${name} order by id`,
        )
        for (const [i, { at, ...row }] of rows.entries())
          expect(found[i], `${way} ${at.toISOString()} by ${JSON.stringify(scopes[row.scope].settings)}`).toEqual(row)
        await project.query(`delete from ${name}`)
      }
    }
  },
)
