// A row's *version* in a tree. It is a row among the suffix counters, so that nothing writes the parent itself, whose
// triggers and policies are the owner's. A row that has none yet has the version 0.
//
// A new child and a rename above it both write the parent's version, and so one of them waits and then fails, at any
// isolation level. Its high part counts the row's moves, and its low part the children that it has gained. A rename
// needs both to be as it read them. A new child needs only the first, so that siblings do not fail each other.
import { type SQL, sql } from 'drizzle-orm'
import type { Branch } from '../../../fields/slug/tree/branch'
import type { StoredNode, Versions } from '../../../fields/slug/tree/storage'
import type { Site } from '../../../storage/steps/statements'
import type { Text } from '../../../table/column-text'
import { tableNameOf } from '../../../table/drizzle'
import type { Table } from '../../../table/table'
import { suffixCounters } from '../slug/suffix-counters'
import { integer, literal } from '../sql/fragments'
import { insertList, type ListInsert } from '../statements/inserts'
import { scopeIn } from '../statements/lists'

const MOVE = 2 ** 16
const WRAPS_AT = 2 ** 30

/** No base that the rules make starts with a slash. In a namespace, the counters are those of several tables. */
export const versionsOf = ({ source }: Table): string => `/${tableNameOf(source)}/`

/** The `base` of a row's version. */
export const versionName = (table: Table): SQL =>
  sql.join(
    [
      literal(versionsOf(table)),
      sql.join(
        table.primaryKey.columns.map((column) => sql`${column}::text`),
        sql` || '/' || `,
      ),
    ],
    sql` || `,
  )

/** The version of the row that a query is at. */
export function versionOfRow({ table, scope, columns }: Branch): SQL {
  const counters = suffixCounters(columns[0])
  return sql`(select _c.last from ${counters.from} where ${counters.at(scope.columns, versionName(table))})`
}

type Step = 'gain' | 'move' | 'hold'

const NEXT: Record<Step, (version: number) => number> = {
  gain: (version) => version - (version % MOVE) + 1,
  move: (version) => (version + MOVE) % WRAPS_AT,
  hold: (version) => version,
}

/** `NEXT.gain` for the row that a query is at. */
export const gainedVersion = (branch: Branch): SQL =>
  sql`coalesce(${versionOfRow(branch)}, 0) / ${integer(MOVE)} * ${integer(MOVE)} + 1`

function onConflict(step: Step): SQL {
  const [move, wrapsAt] = [integer(MOVE), integer(WRAPS_AT)]
  if (step === 'hold') return sql`set last = _c.last`
  if (step === 'move') return sql`set last = excluded.last where (_c.last + ${move}) % ${wrapsAt} = excluded.last`
  return sql`set last = excluded.last - 1 + (_c.last + 1) % ${move} where _c.last / ${move} = excluded.last / ${move}`
}

export const stepOf = ({ onlyGain }: Versions): Step => (onlyGain ? 'gain' : 'move')

/** For each row: its scope, its version's name, and the next version. Every write takes them in this order. */
export function versionRows({ table }: Branch, nodes: StoredNode[], step: Step): Text[][] {
  const start = versionsOf(table)
  const rows = nodes.map(({ scope, key, version }) => [...scope, start + key.join('/'), String(NEXT[step](version))])
  return rows.sort((a, b) => ((a.at(-2) as string) < (b.at(-2) as string) ? -1 : 1))
}

/** It returns a row for each version that was as it had to be. */
export function versionInsert({ scope, columns }: Branch, step: Step): ListInsert {
  const { from, key, target } = suffixCounters(columns[0])
  const width = scope.keys.length
  return {
    into: sql`${from} (${key}, last)`,
    values: (cell) => [...scopeIn(scope, cell), cell(width), cell(width + 1, 'integer')],
    ending: sql`on conflict (${target}) do update ${onConflict(step)}\nreturning 1`,
  }
}

export async function sendVersions(site: Site, branch: Branch, nodes: StoredNode[], step: Step): Promise<boolean> {
  const name = `versions\0${branch.place.field}\0${step}`
  const written = await insertList(site, name, versionRows(branch, nodes, step), () => versionInsert(branch, step))
  return written.length === nodes.length
}
