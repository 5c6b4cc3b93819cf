// The rows above one, in one statement. Each table has a CTE of the keys that lead into it.

import { type SQL, sql } from 'drizzle-orm'
import { type Branch, branchesAbove } from '../../../fields/slug/tree/branch'
import { MAX_LEVELS } from '../../../fields/slug/tree/paths'
import type { Ancestor } from '../../../fields/slug/tree/storage'
import type { Text } from '../../../table/column-text'
import { sqlType } from '../../../table/column-types'
import type { Db } from '../../../table/drizzle'
import { ancestorsIn } from '../../shared/ancestors'
import { run } from '../drivers/statement'
import { integer, list } from '../sql/fragments'
import { layoutOf } from '../sql/layout'
import { selecting } from '../sql/outputs'
import { hasKey, keyIs, ofOneTenant } from '../sql/table'

const upTo = (level: number): SQL => sql.raw(`_up_${level}`)
const keyNames = ({ table }: Branch): SQL[] => table.primaryKey.keys.map((_, i) => sql.raw(`_key_${i}`))

/** The condition for the rows that the CTE of this level names. */
const isNamed = (branch: Branch, level: number): SQL =>
  keyIs(
    branch.table,
    keyNames(branch).map((name) => sql`${upTo(level)}.${name}`),
  )

/** A row's link, in the types of its parent's key. */
function linkOf({ link, parent }: Branch): SQL {
  const types = (parent as Branch).table.primaryKey.columns.map(sqlType)
  return list(link.columns.map((column, i) => sql`${column}::${sql.raw(types[i] as string)}`))
}

export async function readAncestors(db: Db, own: Branch, key: Text[]): Promise<Ancestor[]> {
  const branches = branchesAbove(own)
  const ctes = branches.map((branch, level) => {
    const below = branches[level - 1]
    const first = below
      ? sql`select 1, ${linkOf(below)} from ${upTo(level - 1)}, ${below.table.source} where ${isNamed(below, level - 1)}`
      : sql`select 1, ${linkOf(own)} from ${own.table.source} where ${hasKey(own.table, key)}`
    const further =
      branch.parent === branch &&
      sql`
  union all select _depth + 1, ${linkOf(branch)} from ${upTo(level)}, ${branch.table.source}
  where ${isNamed(branch, level)} and _depth < ${integer(MAX_LEVELS)}`
    return sql`${upTo(level)}(_depth, ${list(keyNames(branch))}) as (${first}${further || undefined})`
  })
  // Only the last table can give several rows, so the tables stand side by side.
  const joins = branches.map(
    (branch, level) =>
      sql`\nleft join (${upTo(level)} join ${branch.table.source} on ${isNamed(branch, level)}) on true`,
  )
  const outputs = branches.flatMap(({ table }) => [
    ...layoutOf(table, db.dialect).outputs(),
    ...table.primaryKey.columns.map((column) => sql`${column}::text`),
  ])
  const query = selecting(
    outputs,
    (selection) => sql`with recursive ${sql.join(ctes, sql`,\n`)}
select ${selection} from (select 1) as _one${sql.join(joins)}
order by ${upTo(branches.length - 1)}._depth desc`,
  )
  const raws = await run(db, ofOneTenant(own.table, own.table.primaryKey.tenantIn(key), query), { isFinder: true })
  return ancestorsIn(branches, raws, (branch) => layoutOf(branch.table, db.dialect).decode)
}
