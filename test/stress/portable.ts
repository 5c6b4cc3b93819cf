// What the stress runs on SQLite and MySQL share. Their triggers write each change to a log, and the checker judges that.
import { expect } from 'vitest'
import { judge } from './checker'
import { ALL_TABLES } from './tables'

export const ACTIONS = ['insert', 'update', 'delete']

const COLUMNS = { alias: ['brands'], number: ['tickets'], deleted_at: ['teams', 'brands'], parent_id: ['topics'] }

/** The log's columns, for a row of the table. */
export function stateOf(name, row) {
  const own = (column) => (COLUMNS[column].includes(name) ? `${row}.${column}` : 'null')
  const slug = ALL_TABLES[name].isTree ? 'slug_path' : 'slug'
  return `'${name}' as name, ${row}.id, ${row}.account_id as account, ${row}.${slug} as slug, ${own('alias')} as alias,
  ${own('number')} as number, ${row}.title, ${row}.body, ${own('deleted_at')} is not null as released, ${own('parent_id')} as parent`
}

export const changeOf = (name, action) => `'${action}', ${stateOf(name, action === 'delete' ? 'old' : 'new')}`

export const allRowsOf = (tables) =>
  tables.map((name) => `select ${stateOf(name, name)} from ${name}`).join(' union all ')

/** The faults that were found, by their kind. */
export async function faultsIn({ friendly, db, log, rows, journal }) {
  const find = async ({ name, field, slug, account }) => {
    const [{ namespace }, scope] = [ALL_TABLES[name], { accountId: account }]
    if (namespace) return friendly.lookup(db, slug, { namespace, scope, forgive: false })
    return { table: name, row: await friendly[name].find(db, slug, { scope, by: field }) }
  }
  const { checked, faults } = await judge({ log, rows }, journal, find)
  expect(checked.links).toBeGreaterThan(50)
  return Object.fromEntries(Object.entries(faults).filter(([, found]) => found.length > 0))
}
