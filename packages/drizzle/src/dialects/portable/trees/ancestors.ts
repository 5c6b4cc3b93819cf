import type { Task } from '@drizzle-friendly/core'
import { type Branch, branchesAbove } from '../../../fields/slug/tree/branch'
import { MAX_LEVELS } from '../../../fields/slug/tree/paths'
import type { Ancestor } from '../../../fields/slug/tree/storage'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { ancestorsIn } from '../../shared/ancestors'
import { allRows, syntaxOf } from '../engine'
import { named, rowReader, tableSql } from '../sql/table'
import { givingRows, joined, param, q, type Sql } from '../sql/text'
import { keyText } from '../sql/values'

/** Each table has a CTE of the keys that lead into it. Only the last can give several rows, so they stand side by side. */
export function* ancestors(db: Db, own: Branch, key: Text[]): Task<Ancestor[]> {
  const branches = branchesAbove(own)
  const rowsOf = ({ table }: Branch): ReturnType<typeof tableSql> => tableSql(db, table.source)
  const linkOf = (branch: Branch): string => rowsOf(branch).keyText('_o', branch.link.columns)
  const next = (branch: Branch, level: number, depth: string): Sql =>
    q`select ${depth}, ${linkOf(branch)} from _up_${level} ${syntaxOf(db).thenJoin} ${rowsOf(branch).name} as _o where ${rowsOf(branch).isOwner('_o', `_up_${level}._key`)}`
  const ctes = branches.map((branch, level) => {
    const below = branches[level - 1]
    const isOwn = rowsOf(own).isOwner('_o', param(keyText(own.table.primaryKey.columns, key)))
    const first = below
      ? next(below, level - 1, '1')
      : q`select 1, ${linkOf(own)} from ${rowsOf(own).name} as _o where ${isOwn}`
    const further =
      branch.parent === branch && q`\n  union all ${next(branch, level, '_depth + 1')} and _depth < ${MAX_LEVELS}`
    return q`_up_${level}(_depth, _key) as (${first}${further})`
  })
  const joins = branches.map((branch, level) => {
    const { name } = rowsOf(branch)
    return q`\nleft join _up_${level} on true left join ${name} on ${rowsOf(branch).isOwner(name, `_up_${level}._key`)}`
  })
  const outputs = branches.flatMap((branch) => {
    const rows = rowsOf(branch)
    return [
      ...branch.table.entries.map(([, column]) => rows.output(rows.name, column)),
      ...rows.key.map((column) => rows.text(rows.name, column)),
    ]
  })
  const statement = q`with recursive ${joined(ctes, ',\n')}
select ${joined(named(outputs))} from (select 1) as _r${joined(joins, '')}
order by _up_${branches.length - 1}._depth desc`
  return ancestorsIn(branches, yield* allRows(db, givingRows(statement)), ({ table }) =>
    rowReader(db, table, table.keys),
  )
}
