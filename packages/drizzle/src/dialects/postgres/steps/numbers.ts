// The small statements that look at a sequence's rows and links.

import { wait } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { LabelScan } from '../../../fields/sequence/allocation'
import type { Member, SequenceField } from '../../../fields/sequence/field'
import type { CounterKey, NumberStatements, Site, Value } from '../../../storage/steps/statements'
import type { Text } from '../../../table/column-text'
import { seriesOf } from '../sequence/series'
import { isUnnumbered, scanToPass, topsByPeriod, withLabel, withReading } from '../sequence/stored-labels'
import { arrayText, found, list, where } from '../sql/fragments'
import { type History, historyOf } from '../sql/history'
import { isInScope } from '../sql/scope'
import { keyIs } from '../sql/table'
import { holdsForEach, scopeIn, selectForEach, sendOnRow } from '../statements/lists'
import { asTask } from '../tasks'
import { cellsOfKey, counterKeyIn, moveCountersOn, numberOrNull, readCounters, upsertCounters } from './counters'
import { ValueCells } from './value-cells'

async function highestOnRows(
  site: Site,
  field: SequenceField,
  keys: CounterKey[],
  issuing: boolean,
): Promise<(number | null)[]> {
  const rows = await selectForEach(site, `top ${issuing}\0${field.key}`, keys.map(cellsOfKey), (cell) => [
    seriesOf(field).top(...counterKeyIn(field, cell), { issuing }),
  ])
  return rows.map(([number]) => numberOrNull(number))
}

async function highestInLabels(
  site: Site,
  field: SequenceField,
  scope: Text[],
  scan: LabelScan,
): Promise<Map<string, number>> {
  const rows = await sendOnRow(site, `labels ${scan}\0${field.key}`, scope, (cell) =>
    topsByPeriod(seriesOf(field), scopeIn(field.scope, cell), scan),
  )
  return new Map(rows.map(([period, top]) => [period as string, Number(top)]))
}

function areInUse(site: Site, field: SequenceField, numbers: (CounterKey & { number: number })[]): Promise<boolean[]> {
  const rows = numbers.map((each) => [...cellsOfKey(each), String(each.number)])
  return holdsForEach(site, `in use\0${field.key}`, rows, (cell) =>
    seriesOf(field).isInUse(...counterKeyIn(field, cell), cell(field.scope.keys.length + 1, 'bigint')),
  )
}

function areLinks(site: Site, field: SequenceField, place: number, links: Value[]): Promise<boolean[]> {
  const cells = new ValueCells(field, links)
  return holdsForEach(site, `links\0${field.key}\0${place} ${cells.shape}`, cells.rows, (cell) => {
    const { scope, value, except } = cells.read(cell)
    if (place === 0) return (historyOf(field) as History).has(scope, value, except)
    return found(sql`${seriesOf(field).linksIn(field.members[place] as Member, scope)} and _h.value = ${value}`)
  })
}

function areLabels(site: Site, field: SequenceField, labels: Value[]): Promise<boolean[]> {
  const cells = new ValueCells(field, labels)
  return holdsForEach(site, `label\0${field.key}\0${cells.shape}`, cells.rows, (cell) => {
    const { scope, value, except } = cells.read(cell)
    return found(
      sql`${withLabel(field.members[0], scope, value)}${except && sql` and (${keyIs(site.table, except)}) is not true`}`,
    )
  })
}

async function scansToPass(site: Site, field: SequenceField, labels: Value[]): Promise<(LabelScan | undefined)[]> {
  const cells = new ValueCells(field, labels)
  const scans = await selectForEach(site, `scans\0${field.key}`, cells.rows, (cell) => {
    const { scope, value } = cells.read(cell)
    return [scanToPass(seriesOf(field), field.members, scope, value) as SQL]
  })
  return scans.map(([scan]) => (scan ?? undefined) as LabelScan | undefined)
}

/** The labels are read once for all the numbers. */
async function inLabels(
  site: Site,
  field: SequenceField,
  texts: Text[],
  numbers: number[],
): Promise<{ number: number; period: string; key: Text[] | undefined }[]> {
  const width = texts.length
  const isOne = numbers.length === 1
  const row = [...texts, arrayText(numbers.map(String)), String(numbers[0])]
  const rows = await sendOnRow(site, `in labels\0${field.key}\0${isOne}`, row, (cell) => {
    const scope = scopeIn(field.scope, cell)
    const queries = field.members.flatMap((member, i) => {
      if (!member.label) return []
      const key =
        i === 0
          ? sql`json_build_array(${list(site.table.primaryKey.columns.map((each) => sql`${each}::text`))})`
          : sql`null`
      const conditions = where(
        ...isInScope(member.scope, scope),
        isUnnumbered(member),
        // Far cheaper than reading the label.
        isOne && sql`strpos(${member.label}::text collate "C", ${cell(width + 1)}) > 0`,
        sql`(_read._number in (select unnest(${cell(width, 'bigint[]')}))) is true`,
      )
      return sql`select _read._number::text, _read._period, ${key}::text from ${withReading(seriesOf(field), member, sql`${member.label}`, scope)}${conditions}`
    })
    return sql.join(queries, sql` union all `)
  })
  return rows.map(([number, period, key]) => ({
    number: Number(number),
    period: period as string,
    key: key ? JSON.parse(key) : undefined,
  }))
}

export const numberStatements: NumberStatements = {
  read: asTask(readCounters),
  hold: (...args) => wait(readCounters(...args, true)),
  lock: (...args) => wait(upsertCounters('lock', ...args)),
  move: asTask(moveCountersOn),
  raise: (...args) => wait(upsertCounters('raise', ...args).then(() => {})),
  highestOnRows: asTask(highestOnRows),
  highestInLabels: asTask(highestInLabels),
  areInUse: asTask(areInUse),
  areLinks: asTask(areLinks),
  areLabels: asTask(areLabels),
  scansToPass: asTask(scansToPass),
  inLabels: asTask(inLabels),
}
