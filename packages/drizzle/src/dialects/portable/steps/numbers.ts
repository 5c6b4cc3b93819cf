// The looks at a sequence's rows and links.

import { type HistoryTable, type Task, wait } from '@drizzle-friendly/core'
import type { LabelScan } from '../../../fields/sequence/allocation'
import type { Member, SequenceField } from '../../../fields/sequence/field'
import type { Dated, Neighbours, Position } from '../../../fields/sequence/storage'
import { highestInLabels, inLabels } from '../../../storage/steps/series/labels'
import type { CounterKey, NumberStatements, Site, Value } from '../../../storage/steps/statements'
import type { Db } from '../../../table/drizzle'
import { engineOf, exists, holdsForEach, latest, syntaxOf } from '../engine'
import { History } from '../sql/history'
import type { List } from '../sql/list'
import { counterIn, highestOnRows, rowsWithin, withLabel } from '../sql/series'
import { cellsOf, tableSql } from '../sql/table'
import { anyOf, either, joined, q, type Sql } from '../sql/text'
import { keyText } from '../sql/values'
import { readCounters } from './counters'

const exceptIn = (list: List<Value>, { table }: SequenceField): Sql =>
  list.cell(({ except }) => except && keyText(table.primaryKey.columns, except))

const withEachLabel = (db: Db, member: Member, list: List<Value>): Sql =>
  withLabel(
    db,
    member,
    cellsOf(list, member.scope.columns, (each) => each.scope),
    list.cell(({ value }) => value),
  )

function areInUse({ db }: Site, field: SequenceField, numbers: (CounterKey & { number: number })[]): Task<boolean[]> {
  return holdsForEach(db, numbers, (list) => {
    const [{ scope, period }, number] = [counterIn(list, field), list.cell((each) => each.number)]
    const isOnRowOf = (member: Member): Sql =>
      exists(
        db,
        q`${rowsWithin(db, member, scope, period)} and ${tableSql(db, member.source).column('_o', member.number)} = ${number}`,
      )
    return anyOf(field.members.map(isOnRowOf))
  })
}

function areLinks({ db }: Site, field: SequenceField, place: number, links: Value[]): Task<boolean[]> {
  const { source, history } = field.members[place] as Member
  return holdsForEach(db, links, (list) =>
    new History(db, source, history as HistoryTable).has(
      list.cell(({ scope }) => keyText(field.scope.columns, scope)),
      list.cell(({ value }) => value),
      place === 0 ? exceptIn(list, field) : 'null',
    ),
  )
}

function areLabels({ db }: Site, field: SequenceField, labels: Value[]): Task<boolean[]> {
  const rows = tableSql(db, field.table.source)
  return holdsForEach(db, labels, (list) =>
    exists(
      db,
      q`${withEachLabel(db, field.members[0], list)} and ${rows.isOtherThan('_o', exceptIn(list, field))}`,
      field.spec.label?.index,
    ),
  )
}

function* scansToPass({ db }: Site, field: SequenceField, labels: Value[]): Task<(LabelScan | undefined)[]> {
  const members = field.members.filter(({ label }) => label)
  const all = yield* engineOf(db).lookUp<Value, [LabelScan]>(db, labels, (list) => {
    const scans = members.map((member) => {
      const number = tableSql(db, member.source).column('_o', member.number)
      return q`(select ${member === field.members[0] && syntaxOf(db).byIndex(field.spec.label?.index ?? '')}${either(`${number} is null`, "'unnumbered'", "'all'")} from ${withEachLabel(db, member, list)} limit 1${latest(db)})`
    })
    const scan = q`coalesce(${joined([...scans, 'null'])})`
    return { values: [scan], where: q`${scan} is not null` }
  })
  return all.map((scan) => scan?.[0])
}

/** The nearest rows that have a date, for `chronological`. */
export function* neighboursOf(db: Db, field: SequenceField, member: Member, positions: Position[]): Task<Neighbours[]> {
  const rows = tableSql(db, member.source)
  const { date, name } = member.dated as NonNullable<Member['dated']>
  const number = rows.column('_o', member.number)
  const found = yield* engineOf(db).lookUp<Position, [Dated | null, Dated | null]>(db, positions, (list) => {
    const { scope, period } = counterIn(list, field)
    const nearest = (side: string, order: string): Sql =>
      rows.syntax.nested(q`(select json_array(${number}, ${rows.text('_o', name)}, ${rows.text('_o', date)}) from ${rowsWithin(db, member, scope, period)}
      and ${rows.column('_o', date)} is not null and ${number} ${side} ${list.cell((each) => each.number)} order by ${number} ${order} limit 1${latest(db)})`)
    return { values: [nearest('<', 'desc'), nearest('>', 'asc')] }
  })
  const now = new Date()
  return found.map((each) => ({ before: each?.[0] ?? null, after: each?.[1] ?? null, now }))
}

export const numberLooks: Omit<NumberStatements, 'lock' | 'move' | 'raise'> = {
  read: readCounters,
  // Whoever brings a number of their own takes the counter's lock, and so no number needs one.
  hold: () => wait([]),
  *highestOnRows({ db }, field, keys, issuing) {
    const tops = yield* engineOf(db).lookUp<CounterKey, [number | null]>(db, keys, (list) => ({
      values: [highestOnRows(db, field, counterIn(list, field), issuing)],
    }))
    return tops.map((top) => top?.[0] ?? null)
  },
  highestInLabels: ({ db }, ...rest) => highestInLabels(engineOf(db).ledger, db, ...rest),
  areInUse,
  areLinks,
  areLabels,
  scansToPass,
  inLabels: ({ db }, ...rest) => inLabels(engineOf(db).ledger, db, ...rest),
}
