// A new row under a parent that nobody has read. The statement finds the parent's path itself, and moves its version on.
import { type SQL, sql } from 'drizzle-orm'
import { fromAll, integer, list, where } from '../../../dialects/postgres/sql/fragments'
import { isInScope } from '../../../dialects/postgres/sql/scope'
import { keyIs } from '../../../dialects/postgres/sql/table'
import { cellsAt, scopeIn } from '../../../dialects/postgres/statements/lists'
import { wordOf } from '../../../dialects/postgres/statements/names'
import { gainedVersion, versionInsert, versionName } from '../../../dialects/postgres/trees/versions'
import type { SlugColumn } from '../../../fields/slug/column'
import type { Branch } from '../../../fields/slug/tree/branch'
import { MAX_CHARACTERS, MAX_LEVELS } from '../../../fields/slug/tree/paths'
import type { TreeAllocation } from '../../../fields/slug/tree/storage'
import type { LeanKind } from './part'

/** What the slug's part puts before the row's slug. */
export const foundPrefix = ({ key }: SlugColumn): SQL => sql.raw(`_${wordOf(key)}_prefix`)

export const leanTree: LeanKind<TreeAllocation> = ({ unread }, _, values) => {
  if (!unread) return undefined
  const { branch, link, scope, slug } = unread
  const parent = branch.parent as Branch
  const cell = cellsAt([slug, ...link, ...scope].map((text) => values.constant(text).place))
  const word = wordOf(branch.columns[0].key)
  const own = [...parent.scope.keys.map((_, i) => `scope_${i}`), 'name', 'version'].map((name) =>
    sql.raw(`_${word}_${name}`),
  )
  return {
    first(statement) {
      const path = sql`${parent.columns[0].column}::text`
      // A path that comes near a limit is left for the rules to judge.
      const conditions = where(
        keyIs(parent.table, scopeIn(parent.table.primaryKey, cell, 1)),
        ...isInScope(parent.scope, scopeIn(parent.scope, cell, 1 + link.length)),
        sql`${path} <> '' and octet_length(${path} || ${cell(0)}) < ${integer(MAX_CHARACTERS)}`,
        sql`cardinality(string_to_array(${path}, '/')) < ${integer(MAX_LEVELS)}`,
      )
      const selection = [...parent.scope.columns, versionName(parent.table), gainedVersion(parent)].map(
        (value, i) => sql`${value} as ${own[i]}`,
      )
      statement.add(
        'parent',
        sql`select ${path} || '/' as ${foundPrefix(branch.columns[0])}, ${list(selection)}
  from ${parent.table.source}${conditions}`,
      )
    },
    allocate(statement) {
      const { into, ending } = versionInsert(parent, 'gain')
      statement.add(
        'version',
        sql`insert into ${into}\n  select ${list(own)}${fromAll(statement.sources)}\n  ${ending}`,
      )
      return {}
    },
  }
}
