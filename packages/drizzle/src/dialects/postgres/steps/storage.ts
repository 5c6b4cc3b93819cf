import type { SQL } from 'drizzle-orm'
import { sql } from 'drizzle-orm'
import type { CodeStatements, TreeStatements } from '../../../storage/steps/statements'
import { stepsOn } from '../../../storage/steps/storage'
import type { Storage } from '../../../storage/storage'
import { turnOf } from '../codes/random'
import { postgresReads } from '../reads'
import { historyOf } from '../sql/history'
import { insertList } from '../statements/inserts'
import { type Cell, sendOnList, sendOnRow } from '../statements/lists'
import { asTask } from '../tasks'
import { carriedRows, carryLock, carryUpdate } from '../trees/rows'
import { sendVersions, stepOf } from '../trees/versions'
import { historyStatements } from './history'
import { numberStatements } from './numbers'
import { rowStatements } from './rows'
import { slugStatements } from './slugs'

const codes: CodeStatements = {
  takeTurn: asTask(async (site, field) => {
    await sendOnRow(site, `turn\0${field.key}`, [''], (cell) => sql`select ${turnOf(field)}::text || ${cell(0)}`)
  }),
  record: asTask(async (site, field, all) => {
    await insertList(
      site,
      `codes\0${field.key}`,
      all.map((code) => [code]),
      () => ({
        into: sql`${historyOf(field)?.from} (value)`,
        values: (cell) => [cell(0)],
        ending: sql`returning 1`,
      }),
    )
  }),
}

const trees: TreeStatements = {
  carry: asTask(async (site, carried) => {
    const { branch, rows } = carried
    const update = (cell: Cell, from: SQL): SQL => carryUpdate(site.db.dialect, branch, cell, from)
    const options = { writes: site.table.source }
    const keys = rows.length > 1 ? rows.map(({ stored }) => stored.key) : []
    await sendOnList(site, 'lock below', keys, (cell, from) => carryLock(branch, cell, from), options)
    const written = await sendOnList(site, `carry\0${branch.place.field}`, carriedRows(carried), update, options)
    return written.length === rows.length
  }),
  advance: asTask((site, versions) => sendVersions(site, versions.branch, versions.nodes, stepOf(versions))),
}

/** The steps on PostgreSQL, and so on Citus. */
export const postgresSteps: Storage = /* @__PURE__ */ stepsOn(postgresReads, {
  rows: rowStatements,
  history: historyStatements,
  slugs: slugStatements,
  numbers: numberStatements,
  codes,
  trees,
})
