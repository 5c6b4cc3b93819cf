// What `decideSlug` must know of a row.

import { type Task, wait, whenLoaded } from '@drizzle-friendly/core'
import type { RowWrite } from '../../table/row-write'
import { isLiveValue } from '../../table/soft-delete'
import type { Call } from '../writer'
import type { SlugColumn } from './column'
import { needsFormerBases, type Situation } from './decide'
import { isDraft } from './drafts'
import type { SlugField } from './field'
import { basesFrom, type Caller, plainRow, sourceTexts } from './source'
import type { SlugFindings } from './storage'

/** Whether an update gives the row another parent. */
export const isReparented = ({ spec }: SlugField, row: RowWrite): boolean =>
  !row.isNew && Boolean(spec.parent?.link.some((key) => row.writes(key) && row.text(key) !== row.storedText(key)))

export function newSituation(column: SlugColumn, row: RowWrite, isOwnLocale: boolean): Situation {
  // Under notNull the default locale's column cannot wait for its own text.
  const inLocale = isOwnLocale || column.table.column(column.leaf).notNull
  return { current: null, passed: row.passed(column.leaf) ?? null, inLocale, before: [], after: [] }
}

/** Undefined where the update is none of this column's business. The bases are left for `addStoredBases`. */
export function storedSituation(
  field: SlugField,
  column: SlugColumn,
  row: RowWrite,
  { request, sendsWholeRows }: Call,
  inLocale: boolean,
): Situation | undefined {
  const { columns, scope, fillsEveryLocale, spec } = field
  const { regenerate, releasedBy } = spec
  const stored = row.stored?.row ?? {}
  if (!request && !field.callsBack && !field.dependsOn.some((each) => row.writes(each))) return undefined
  const findings = row.foundFor<SlugFindings>(field)
  const place = columns.indexOf(column)
  const entries = findings[`entries${place}`] ?? []
  const movedByField = row.isMovedByField(scope)
  const passed = row.passed(column.leaf)
  const entry = entries.find(({ isCurrent }) => isCurrent)
  // The slug may have been public under another path.
  const wasPublic = entries.some((each) => each !== entry && `/${each.slug}`.endsWith(`/${stored[column.leaf]}`))
  // A row that was created in another locale has its slug.
  const isFilled = request?.action === 'fill' && !fillsEveryLocale && columns.some(({ leaf }) => stored[leaf])
  return {
    current: (stored[column.leaf] as string | null) || null,
    passed: sendsWholeRows && !column.isVerbatim && passed === stored[column.leaf] ? undefined : passed,
    request,
    inLocale: inLocale && !isFilled,
    moved: findings.moved || movedByField || isReparented(field, row),
    restored: releasedBy !== undefined && !isLiveValue(stored[releasedBy]) && isLiveValue(row.get(releasedBy)),
    before: [],
    after: [],
    regenerate: typeof regenerate === 'function' ? () => regenerate(stored, row.whole()) : regenerate,
    entry,
    isDraft: isDraft(spec, entry, stored) && !wasPublic,
    history: movedByField ? [] : entries.filter(({ inScope }) => inScope),
    contested: findings[`contested${place}`],
  }
}

/** Fills in what the sources give for a stored row, before the write and after it. */
export function* addStoredBases(caller: Caller, column: SlugColumn, row: RowWrite, situation: Situation): Task<void> {
  const after = yield* sourceTexts(caller, column, row)
  const isSame = !row.table.keys.some((key) => row.writes(key))
  const before = isSame ? after : yield* sourceTexts(caller, column, plainRow(row.stored?.row ?? {}))
  situation.after = yield* basesFrom(column, after)
  situation.before = isSame ? situation.after : yield* basesFrom(column, before)
  if (!needsFormerBases(column, situation)) return
  const { slugger } = column
  situation.former = yield* wait(
    whenLoaded(() => ({ before: slugger.formerBases(before), after: slugger.formerBases(after) })),
  )
}
