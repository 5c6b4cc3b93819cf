// Who has a slug.

import type { SlugColumn } from '../../../fields/slug/column'
import type { Value } from '../../../storage/steps/statements'
import type { Db } from '../../../table/drizzle'
import { exists, sideOf, syntaxOf } from '../engine'
import { type History, historyOf } from './history'
import type { List } from './list'
import type { Side } from './sides'
import { cellsOf, tableSql } from './table'
import { allOf, anyOf, type Part, q, type Sql } from './text'
import { keyText } from './values'

/** A slug in a scope, as SQL. */
export interface SlugSql {
  /** The scope's values, and the same as one text. */
  scope: Part[]
  scopeText: Part
  slug: Part
  /** The key's text of a row that may have it. */
  except?: Part
  /** The condition that only another row's current slug is in its way. */
  takesOver?: Part
}

export function slugIn(list: List<Value>, { scope, table }: SlugColumn): SlugSql {
  const { items } = list
  const keyOf = ({ except }: Value): string | undefined => except && keyText(table.primaryKey.columns, except)
  return {
    scope: cellsOf(list, scope.columns, (each) => each.scope),
    scopeText: list.cell((each) => keyText(scope.columns, each.scope)),
    slug: list.cell(({ value }) => value),
    except: items.some(({ except }) => except) && list.cell(keyOf),
    takesOver: items.some(({ takesOver }) => takesOver) && list.cell(({ takesOver }) => Number(takesOver ?? 0)),
  }
}

/** The condition that a row of this table has the slug, now or in history. A row written around us has no entry. */
function isHeldIn(db: Db, column: SlugColumn, { scope, scopeText, slug, except, takesOver }: SlugSql): Sql {
  const { deleted } = column
  const rows = tableSql(db, column.table.source)
  const isCurrent = allOf([
    rows.has('_o', [...column.scope.columns, column.column], [...scope, slug]),
    deleted && rows.isLive('_o', deleted),
    except && rows.isOtherThan('_o', except),
  ])
  const inHistory = historyOf(db, column)?.has(scopeText, slug, except || 'null', deleted)
  return anyOf([
    exists(db, q`${rows.name} as _o where ${isCurrent}`, column.unique?.name),
    inHistory && allOf([takesOver && q`not (${takesOver})`, inHistory]),
  ])
}

/** The same for the other tables of its namespace. */
export const isHeldElsewhere = (db: Db, column: SlugColumn, slug: SlugSql): Sql =>
  anyOf(column.namespace?.others.map((other) => isHeldIn(db, other, { ...slug, except: undefined })) ?? [])

export const isTaken = (db: Db, column: SlugColumn, slug: SlugSql): Sql =>
  column.namespace ? anyOf([isHeldIn(db, column, slug), isHeldElsewhere(db, column, slug)]) : isHeldIn(db, column, slug)

/** The condition for another row's entry of the slug, where that row has released it, or it is taken over. */
export function isInTheWay(db: Db, column: SlugColumn, { scopeText, slug, except, takesOver }: SlugSql): Sql {
  const history = historyOf(db, column) as History
  const isFree = anyOf([takesOver, q`not ${history.hasOwner(column.deleted)}`])
  return allOf([history.at(scopeText, slug), syntaxOf(db).differs('_h.owner', except || 'null'), isFree])
}

/** The condition for a text that is this base with something like a suffix. */
export function looksSuffixed(db: Db, { slugger }: SlugColumn, text: string, base: Part): Sql {
  const { concat, literal, afterDigits } = syntaxOf(db)
  const stem = (next: string): Sql => concat(base, literal(slugger.separator + next))
  return q`${text} >= ${stem('1')} and ${text} < ${stem(afterDigits)}`
}

/** Slugs that were there before us have no counter. This holds wherever one of those may have a suffix of the base. */
export function mayHaveAdopted(db: Db, own: SlugColumn, { scope, scopeText, slug: base }: SlugSql): Sql {
  return anyOf(
    own.withOthers.flatMap((column) => {
      const [rows, history] = [tableSql(db, column.table.source), historyOf(db, column)]
      const isAlike = looksSuffixed(db, own, rows.column('_o', column.column), base)
      return [
        q`exists (select 1 from ${rows.name} as _o where ${rows.has('_o', column.scope.columns, scope)} and ${isAlike})`,
        history &&
          q`exists (select 1 from ${history.from} where ${history.at(scopeText)} and ${looksSuffixed(db, own, '_h.value', base)})`,
      ]
    }),
  )
}

export const suffixesOf = (db: Db, { counters }: SlugColumn): Side =>
  sideOf(db, 'suffixes', counters as NonNullable<typeof counters>)
