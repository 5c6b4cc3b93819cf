// Goes through a tree's rows, for the audit and for backfill.
import { runAsync } from '@drizzle-friendly/core'
import type { Field } from '../fields/field'
import type { FriendlyTable } from '../fields/friendly-table'
import { describeKey } from '../fields/slug/tree/faults'
import { MAX_BYTES, MAX_CHARACTERS, MAX_LEVELS } from '../fields/slug/tree/paths'
import { type FaultyRow, faultsAmong, type PathFault } from '../fields/slug/tree/survey'
import type { TreeWriter } from '../fields/slug/tree/writer'
import type { Upkeep } from '../storage/upkeep'
import { kept } from '../table/collections'
import { toText } from '../table/column-text'
import type { Db } from '../table/drizzle'
import { type Problem, sample } from '../table/finding'

const PAGE_SIZE = 1000
const LISTED = 11

/** How many rows have each fault, and the first few. It is empty for a field with no `parent`. */
export async function surveyPaths(
  upkeep: Upkeep<unknown>,
  db: Db,
  table: FriendlyTable,
  field: Field,
): Promise<Map<PathFault, { count: number; rows: FaultyRow[] }>> {
  const survey = new Map<PathFault, { count: number; rows: FaultyRow[] }>()
  const { branch } = field.writer as Partial<TreeWriter>
  if (!branch?.parent) return survey
  const { trees } = await runAsync(table.storage(db))
  for await (const page of upkeep.pages(db, table, undefined, true, PAGE_SIZE)) {
    const keys = page.map((row) => table.primaryKey.keys.map((key) => toText(table.column(key), row[key])))
    for (const row of await runAsync(faultsAmong(db, trees, branch, keys))) {
      const found = kept(survey, row.fault, () => ({ count: 0, rows: [] }))
      if (found.count++ < LISTED) found.rows.push(row)
    }
  }
  return survey
}

const WORDS: Record<PathFault, [expected: string, remedy: string]> = {
  stale: ["each path to be its parent's, and then the row's slug", ''],
  cycle: ['no row in a cycle of parents, or below one', 'Give one row of each cycle another parent, or none.'],
  orphan: ['a parent that exists', 'Give each another parent, or none.'],
  otherScope: ["each row in its parent's scope", 'Give each a parent in its own scope, or none.'],
  tooLong: [
    `paths within ${MAX_LEVELS} levels, ${MAX_CHARACTERS} characters and ${MAX_BYTES} bytes`,
    'Shorten a slug above each, or move it up.',
  ],
}

export async function pathProblems(
  upkeep: Upkeep<unknown>,
  db: Db,
  table: FriendlyTable,
  field: Field,
): Promise<Problem[]> {
  const describe = ({ key, paths, fault }: FaultyRow): string =>
    describeKey(table.primaryKey.keys, key) +
    (fault === 'stale' ? ` is at ${paths?.[0] ?? 'no path'}, and not ${paths?.[1]}` : '')
  const backfill = `\`friendly backfill ${table.name}\`, which keeps the old paths as links.`
  return Array.from(await surveyPaths(upkeep, db, table, field), ([fault, { count, rows }]) => {
    const [expected, first] = WORDS[fault]
    const actual = `${count === 1 ? '1 row' : `${count} rows`}: ${sample(rows.map(describe))}`
    return { check: 'paths', expected, actual, remedy: first ? `${first} Then run ${backfill}` : `Run ${backfill}` }
  })
}
