// Which of a scope's counters and links go to another.

import type { SlugColumn } from '../../../fields/slug/column'
import type { ScopeMove } from '../../../storage/scopes'
import type { Db } from '../../../table/drizzle'
import type { Scope } from '../../../table/scope'
import type { WithHistory } from '../../../table/with-history'
import { exists, syntaxOf } from '../engine'
import { type History, historyOf } from '../sql/history'
import { isTaken } from '../sql/holders'
import type { Side } from '../sql/sides'
import { tableSql } from '../sql/table'
import { allOf, either, param, q, type Sql } from '../sql/text'
import { canonical, keyText } from '../sql/values'

/** For the rows "_old" of one of our tables: the condition for those in the old scope, and the scope that each goes to. */
export function moving(db: Db, { columns }: Scope, side: Side, { from, to }: ScopeMove): { isDue: Sql; target: Sql } {
  const syntax = syntaxOf(db)
  const own = (place: number): Sql => syntax.textAt('_old.scope', place)
  const texts = (wanted: ScopeMove['from']): Sql =>
    syntax.keyText(columns.map((column, i) => (wanted[i] === undefined ? own(i) : param(canonical(column, wanted[i])))))
  const old = from.includes(undefined) ? texts(from) : param(keyText(columns, from))
  return { isDue: side.as('_old').at(old), target: texts(to) }
}

/** `isCopied` is for the links to copy. `isLeft` is for the entries of current values whose rows have moved. */
export function movingLinks(
  db: Db,
  field: WithHistory,
  move: ScopeMove,
  only?: string[],
): Record<'target' | 'isCopied' | 'isLeft', Sql> {
  const { columns } = field.scope
  const rows = tableSql(db, field.table.source)
  const { isDue, target } = moving(db, field.scope, historyOf(db, field) as History, move)
  const ownerWhere = (more?: Sql): Sql =>
    exists(db, q`${rows.name} as _o where ${allOf([rows.isOwner('_o', '_old.owner'), more])}`)
  const isThere = rows.has('_o', columns, rows.valuesIn(target, columns))
  const isCarried = ownerWhere(q`${isThere} and _old.scope <> ${target}`)
  const slug = { scope: rows.valuesIn(target, columns), scopeText: target, slug: '_old.value', except: '_old.owner' }
  const isCopied = allOf([
    isDue,
    only && rows.syntax.isAmong('_old.value', only),
    either('_old.retired_at is null', isCarried, ownerWhere()),
    'slugger' in field && q`not ${isTaken(db, field as SlugColumn, slug)}`,
  ])
  return { target, isCopied, isLeft: q`${isDue} and _old.retired_at is null and ${isCarried}` }
}
