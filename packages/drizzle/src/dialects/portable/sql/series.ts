// The SQL of a sequence's rows and counters.

import type { Column } from 'drizzle-orm'
import type { Member, SequenceField } from '../../../fields/sequence/field'
import type { CounterKey } from '../../../storage/steps/statements'
import type { Db } from '../../../table/drizzle'
import { latest, sideOf, syntaxOf } from '../engine'
import type { List } from './list'
import type { Side } from './sides'
import { cellsOf, tableSql } from './table'
import { allOf, joined, type Part, q, type Sql } from './text'
import { keyText } from './values'

export const countersOf = (db: Db, { spec }: SequenceField): Side => sideOf(db, 'counters', spec.counters)

/** A counter's key, as SQL. */
export interface CounterSql {
  scope: Part[]
  scopeText: Part
  period: Part
}

export const counterIn = <Item extends CounterKey>(list: List<Item>, { scope }: SequenceField): CounterSql => ({
  scope: cellsOf(list, scope.columns, (each) => each.scope),
  scopeText: list.cell((each) => keyText(scope.columns, each.scope)),
  period: list.cell(({ period }) => period),
})

/** A member's rows in one scope and period as "_o", as what follows FROM. */
export function rowsWithin(db: Db, member: Member, scope: Part[], period: Part): Sql {
  const rows = tableSql(db, member.source)
  const inPeriod = member.period && rows.has('_o', [member.period], [period])
  return q`${rows.name} as _o where ${allOf([rows.has('_o', member.scope.columns, scope), inPeriod])}`
}

/** The highest number on a row, or null. One from before `reset` was added has no period, and counts while `issuing`. */
export function highestOnRows(db: Db, field: SequenceField, { scope, period }: CounterSql, issuing: boolean): Sql {
  const tops = field.members.flatMap((member) => {
    const number = tableSql(db, member.source).column('_o', member.number)
    const periods = member.period && issuing ? [period, 'null'] : [period]
    return periods.map((each) => q`(select max(${number}) from ${rowsWithin(db, member, scope, each)}${latest(db)})`)
  })
  if (tops.length === 1) return tops[0] as Sql
  return q`nullif(${syntaxOf(db).greatest}(${joined(tops.map((top) => q`ifnull(${top}, -1)`))}), -1)`
}

/** A member's rows that have this label and are in its index, as "_o". It is what follows FROM. */
export function withLabel(db: Db, { source, scope, shown, label, deleted }: Member, texts: Part[], value: Part): Sql {
  const rows = tableSql(db, source)
  return q`${rows.name} as _o where ${allOf([
    rows.has('_o', [...scope.columns, shown as Column], [...texts, value]),
    label && rows.isNotBlank('_o', label),
    deleted && rows.isLive('_o', deleted),
  ])}`
}
