// What the rules say for each row of a write.
import { type Task, wait, whenLoaded } from '@drizzle-friendly/core'
import type { RowWrite } from '../../table/row-write'
import { isLiveValue } from '../../table/soft-delete'
import type { Call } from '../writer'
import type { SlugChange } from './allocation'
import type { SlugColumn } from './column'
import { baseOfCurrent, type Decision, decideSlug, needsSources, type Situation } from './decide'
import { withDrafts } from './drafts'
import type { SlugField } from './field'
import { addStoredBases, newSituation, storedSituation } from './situation'
import { basesOf } from './source'

/** One for each row, and undefined for a row that keeps its slug. */
export type Changes = (SlugChange | undefined)[]

/** Where each locale has its own source, a write is for all of them. Only a helper's request can be for one. */
function isAskedOf(field: SlugField, column: SlugColumn, { request, locale }: Call): boolean {
  const isForOne = request !== undefined && (request.action === 'set' || locale !== undefined)
  return !isForOne || column === field.columnFor(locale)
}

/** Undefined where the write is none of this column's business. */
export function* situationOf(
  field: SlugField,
  column: SlugColumn,
  row: RowWrite,
  call: Call,
): Task<Situation | undefined> {
  const isOwnLocale = column === field.columnFor(call.locale) || field.fillsEveryLocale
  if (field.fillsEveryLocale && !isAskedOf(field, column, call)) return undefined
  const situation = row.stored
    ? storedSituation(field, column, row, call, isOwnLocale)
    : newSituation(column, row, isOwnLocale)
  if (situation && needsSources(column, situation)) {
    if (row.stored) yield* addStoredBases(call, column, row, situation)
    else situation.after = situation.before = yield* basesOf(call, column, row)
  }
  return situation
}

export const decisionIn = (column: SlugColumn, situation: Situation): Task<Decision> =>
  wait(whenLoaded(() => decideSlug(column, situation)))

export const willBeDeleted = ({ spec: { releasedBy } }: SlugColumn, row: RowWrite): boolean =>
  releasedBy !== undefined && row.isKnown(releasedBy) && !isLiveValue(row.get(releasedBy))

export function changeFor(
  column: SlugColumn,
  row: RowWrite,
  situation: Situation,
  decision: Decision,
): SlugChange | undefined {
  if (decision === 'keep') return undefined
  const { current, moved, restored } = situation
  const wanted = decision === 'clear' ? undefined : decision
  const oldBase = column.hasHistory ? baseOfCurrent(column, situation) : undefined
  const stays = wanted?.own !== undefined && wanted.own.slug === current && !moved && !restored
  return { wanted, oldBase, stays, yields: willBeDeleted(column, row) }
}

export function* changesOf(field: SlugField, column: SlugColumn, rows: RowWrite[], call: Call): Task<Changes> {
  const changes: Changes = []
  for (const row of rows) {
    const situation = yield* situationOf(field, column, row, call)
    const change = situation && changeFor(column, row, situation, yield* decisionIn(column, situation))
    changes.push(situation && withDrafts(field.spec, row, change, situation))
  }
  return changes
}
