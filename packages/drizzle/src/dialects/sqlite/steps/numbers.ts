// The looks at a sequence's rows and links.
import { type HistoryTable, type Task, wait } from '@drizzle-friendly/core'
import type { LabelScan } from '../../../fields/sequence/allocation'
import type { Member, SequenceField } from '../../../fields/sequence/field'
import { highestInLabels, inLabels } from '../../../storage/steps/series/labels'
import type {
  Counter,
  CounterKey,
  CounterRange,
  NumberStatements,
  Site,
  Value,
} from '../../../storage/steps/statements'
import type { Db } from '../../../table/drizzle'
import { History } from '../sql/history'
import type { List } from '../sql/list'
import { counterIn, highestOnRows, rowsWithin, withLabel } from '../sql/series'
import { cellsOf, tableSql } from '../sql/table'
import { anyOf, joined, q, type Sql } from '../sql/text'
import { keyText } from '../sql/values'
import { moveCounters, raiseCounters, readCounters, readOrStart } from './counters'
import { drafting, holdsForEach, lookUp } from './draft'
import { sqliteLedger } from './ledger'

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
      q`exists (select 1 from ${rowsWithin(db, member, scope, period)} and ${tableSql(db, member.source).column('_o', member.number)} = ${number})`
    return anyOf(field.members.map(isOnRowOf))
  })
}

function areLinks({ db }: Site, field: SequenceField, place: number, links: Value[]): Task<boolean[]> {
  const { source, history } = field.members[place] as Member
  return holdsForEach(db, links, (list) =>
    new History(tableSql(db, source), history as HistoryTable).has(
      list.cell(({ scope }) => keyText(field.scope.columns, scope)),
      list.cell(({ value }) => value),
      place === 0 ? exceptIn(list, field) : 'null',
    ),
  )
}

function areLabels({ db }: Site, field: SequenceField, labels: Value[]): Task<boolean[]> {
  const key = tableSql(db, field.table.source).keyText('_o')
  return holdsForEach(
    db,
    labels,
    (list) =>
      q`exists (select 1 from ${withEachLabel(db, field.members[0], list)} and ${key} is not ${exceptIn(list, field)})`,
  )
}

function* scansToPass({ db }: Site, field: SequenceField, labels: Value[]): Task<(LabelScan | undefined)[]> {
  const members = field.members.filter(({ label }) => label)
  const all = yield* lookUp<Value, [LabelScan]>(db, labels, (list) => {
    const scans = members.map((member) => {
      const number = tableSql(db, member.source).column('_o', member.number)
      return q`(select iif(${number} is null, 'unnumbered', 'all') from ${withEachLabel(db, member, list)} limit 1)`
    })
    const scan = q`coalesce(${joined([...scans, 'null'])})`
    return { values: [scan], where: q`${scan} is not null` }
  })
  return all.map((scan) => scan?.[0])
}

export const numberStatements: NumberStatements = {
  read: readCounters,
  // With one writer at a time, no counter need be held, and no number locked.
  hold: () => wait([]),
  lock: (site, field, counters) =>
    readOrStart(
      site,
      field,
      counters.filter(({ period }) => !period.includes('~')),
    ),
  move: moveCounters,
  raise: /* @__PURE__ */ drafting((_, field: SequenceField, all: (CounterRange & Pick<Counter, 'skippedFrom'>)[]) =>
    raiseCounters(field, all),
  ),
  *highestOnRows({ db }, field, keys, issuing) {
    const tops = yield* lookUp<CounterKey, [number | null]>(db, keys, (list) => ({
      values: [highestOnRows(db, field, counterIn(list, field), issuing)],
    }))
    return tops.map((top) => top?.[0] ?? null)
  },
  highestInLabels: ({ db }, ...rest) => highestInLabels(sqliteLedger, db, ...rest),
  areInUse,
  areLinks,
  areLabels,
  scansToPass,
  inLabels: ({ db }, ...rest) => inLabels(sqliteLedger, db, ...rest),
}
