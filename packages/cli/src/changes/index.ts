// Compares the config with what was generated last, and with what is unsettled from before.

import { isPortable } from '../dialect'
import { manifestOf, readManifest } from '../emit/manifest'
import type { Project } from '../load/project'
import { type DeclaredTable, declaredTables, spellings } from '../model/declared'
import { sidesOf } from '../model/sides'
import { rebuildWarnings } from '../portable/risks'
import type { Change } from './former'
import { type Former, formersIn, spreadColumns, successorOf, withSeries } from './former'
import { type Log, readLog } from './log'
import { removalNote, withIndexes } from './removed'
import { consequencesOf, NOT_NULL_STEPS, risksOf } from './warnings'

export interface Changes {
  warnings: string[]
  /** What is worth saying once, and needs nothing done. */
  notes: string[]
  /** Whether a column that may have rows is new to both the config and a namespace. No record says what it holds. */
  adoptsIntoNamespace: boolean
  /** What to keep for the next run. */
  log: Log
  /** Every earlier form of a field that is known, the latest first. */
  formers: Former[]
}

const placeOf = ({ table, key }: Former): string => `${table}.${key}`

function changeOf(former: Former, declared: DeclaredTable[], all: Former[]): Change {
  const successor = successorOf(former, declared)
  const now = all.find(({ table, key }) => table === successor.table?.name && key === successor.field?.key)
  return { ...successor, former, place: placeOf(former), now, all }
}

function newNotNull(all: Former[], earlier: Change[], unsettled: string[]): Former[] {
  return all.filter((field) => {
    const known = earlier
      .filter(({ table }) => table?.name === field.table)
      .flatMap(({ former, renamed }) => former.columns.map(({ name }) => renamed.get(name) ?? name))
    const isUnsettled = unsettled.includes(placeOf(field))
    return spreadColumns(field).some(({ name, notNull }) => notNull && (isUnsettled || !known.includes(name)))
  })
}

/** An answer of `friendly migrate` lapses once the schema has its old name again. */
function standingAnswers({ renamed, removed }: Log, declared: DeclaredTable[]): Pick<Log, 'renamed' | 'removed'> {
  const names = declared.flatMap(({ relation, columns }) =>
    [undefined, ...columns.values()].flatMap((column) => spellings([relation], column)),
  )
  const stands = (answer: string): boolean => !names.includes(answer.split('=')[0] as string)
  return { renamed: renamed.filter(stands), removed: removed.filter(stands) }
}

/** `wired` names the tables that had their spreads before this run. */
export function changesSince({ schema: { out }, model, standIn }: Project, wired = standIn.spread): Changes {
  const log = readLog(out)
  const declared = declaredTables(model)
  const all = formersIn(manifestOf(model))
  const series = sidesOf(model).flatMap(({ field, plan }) =>
    field.options.counter && plan.key === 'period' ? plan.name : [],
  )
  const waiting = log.unsettled.map((former) => changeOf(former, declared, all))
  const last = formersIn(readManifest(out)).map((former) =>
    withIndexes(changeOf(withSeries(former, series), declared, all), out, model),
  )
  // The database has a field's unsettled form, and not the ones that came after it.
  const isAfterWaiting = (change: Change): boolean =>
    waiting.some(({ place, now }) => place === change.place || (now !== undefined && now === change.now))
  const risky = [...waiting, ...last.filter((change) => !isAfterWaiting(change))].filter(
    (each) => risksOf(each).length > 0,
  )

  const notNull = newNotNull(all, last, log.notNull)
  const truncates = `${notNull.map(placeOf).join(', ')}: new, with notNull. If the table has rows, drizzle-kit push will offer to TRUNCATE it, and --force accepts. ${NOT_NULL_STEPS}`
  // A table that first appears with its spreads in place is most likely new, and is warned of only once.
  const mayHaveRows = ({ table }: Former): boolean =>
    !wired.has(table) || last.some((change) => change.table?.name === table)
  const warnings = [
    ...(model.dialect === 'sqlite' ? rebuildWarnings(model, last, notNull) : notNull.length > 0 ? [truncates] : []),
    ...last.flatMap(consequencesOf),
    ...risky.flatMap(risksOf),
  ]
  return {
    warnings: [...new Set(warnings)],
    notes: last.filter((change) => risksOf(change).length === 0).flatMap(removalNote),
    adoptsIntoNamespace:
      !isPortable(model.dialect) &&
      all.some((field) => field.watched?.namespace && field.adopted && !last.some(({ now }) => now === field)),
    log: {
      unsettled: risky.map(({ former }) => former),
      settled: log.settled,
      notNull: isPortable(model.dialect) ? [] : notNull.filter(mayHaveRows).map(placeOf),
      ...standingAnswers(log, declared),
    },
    formers: [...last.map(({ former }) => former), ...log.unsettled, ...[...log.settled].reverse()],
  }
}
