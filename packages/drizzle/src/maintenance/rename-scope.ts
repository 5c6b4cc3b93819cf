// `renameScope`. The rows move by an ordinary update, in which each keeps its number and its slugs, or where nothing can
// clash by one statement. Their counters and old links are then copied. Every step is safe to repeat.
import { type FormatPart, labelRewriter, type Rewrite, type Row, rewriteOf, type Task } from '@drizzle-friendly/core'
import type { FriendlyTable } from '../fields/friendly-table'
import type { SequenceField } from '../fields/sequence/field'
import { configure } from '../fields/sequence/helper-calls'
import type { Text } from '../table/column-text'
import type { Db } from '../table/drizzle'
import type { RowWrite } from '../table/row-write'
import { planUpdate } from '../write/plan'
import { updateScope } from '../write/update-scope'
import { type Renaming, renamingsOf } from './renaming'

type Rewriter = (label: string) => string | undefined

/** The labels of one field, whose format shows a column that changes. */
class Labels {
  readonly field: SequenceField
  /** Those that do not fit the format, and those that were rewritten with no move. */
  readonly unfit = new Set<string>()
  readonly leftBehind = new Set<string>()
  /** By the format that the old scope has now. */
  readonly rewrite: Rewrite
  private readonly fromOld: Rewriter[]
  private readonly fromNew: Rewriter[]

  constructor(renaming: Renaming, field: SequenceField, formats: FormatPart[][]) {
    const textsOf = (values: Row): Record<string, string> =>
      Object.fromEntries(renaming.changed.map((key) => [key, renaming.text(values, key) ?? '']))
    const [from, to] = [textsOf(renaming.from), textsOf(renaming.to)]
    this.field = field
    const rewrites = formats.map((parts) => rewriteOf(parts, from, to))
    this.rewrite = rewrites[0] as Rewrite
    this.fromOld = rewrites.map(labelRewriter)
    this.fromNew = formats.map((parts) => labelRewriter(rewriteOf(parts, to, to)))
  }

  /** Undefined where the row keeps its label. `isThere` is set for a row that is in the new scope already. */
  of(row: RowWrite, isThere: boolean): string | undefined {
    const label = row.storedText(this.field.spec.label?.key as string)
    if (!label?.trim()) return undefined
    const rewritten = this.fromOld.map((rewrite) => rewrite(label)).find((each) => each !== undefined)
    // Beside a prefix, MYAPP-1 fits both APP and MYAPP, and is taken to show the longer.
    const mayBeNew = isThere && (rewritten === undefined || rewritten.length >= label.length)
    if (mayBeNew && this.fromNew.some((rewrite) => rewrite(label) !== undefined)) return undefined
    if (rewritten === undefined) this.unfit.add(label)
    else if (isThere) this.leftBehind.add(label)
    return rewritten === label ? undefined : rewritten
  }
}

function* labelsOf(db: Db, renaming: Renaming): Task<Labels[]> {
  const { numbers } = yield* renaming.table.storage(db)
  const all: Labels[] = []
  for (const field of renaming.sequences) {
    const { from } = renaming.moveIn(field.scope)
    const mayHaveOwn = field.spec.configurable && !from.includes(undefined)
    const own = mayHaveOwn ? (yield* numbers.settings(db, field, from as Text[]))?.format : undefined
    const formats = [...(own ? [field.partsOf(own)] : []), field.parts]
    const isShown = field.parts.some((part) => part.type === 'column' && renaming.changed.includes(part.key))
    if (isShown) all.push(new Labels(renaming, field, formats))
  }
  return all
}

/** Gives the labels that it has left as they were. */
function* renameIn(db: Db, renaming: Renaming): Task<string[]> {
  const { table, keys, from, to, changed, fields, sequences, slugs } = renaming
  const { scopes } = yield* table.storage(db)
  const labels = yield* labelsOf(db, renaming)
  const labelOf = (isThere: boolean) => (row: RowWrite, key: string) =>
    labels.find(({ field }) => field.key === key)?.of(row, isThere)

  // A foreign key may have moved the rows already, with their old labels.
  const relabel = { field: labels.map(({ field }) => field.key), action: 'relabel', labelOf: labelOf(true) } as const
  if (labels.length > 0) yield* updateScope(db, table, keys, to, {}, relabel)
  const values = Object.fromEntries(changed.map((key) => [key, to[key]]))
  if (scopes.moveAtOnce && renaming.movesOnlyNumbers) {
    const moving = sequences.map((field) => ({
      field,
      move: renaming.moveIn(field.scope),
      rewrite: labels.find((each) => each.field === field)?.rewrite,
    }))
    yield* scopes.moveAtOnce(db, moving, planUpdate(table, values).values)
  }
  const rescope = { field: fields.map(({ key }) => key), action: 'rescope', labelOf: labelOf(false) } as const
  yield* updateScope(db, table, keys, from, values, rescope)

  for (const field of [...sequences, ...slugs.flatMap(({ columns }) => columns)])
    if (field.history) yield* scopes.copyLinks(db, field, renaming.moveIn(field.scope))
  // Those old labels were entered under the new scope, and their URLs had the old.
  for (const { field, leftBehind } of labels.filter((each) => each.field.history && each.leftBehind.size > 0)) {
    const move = renaming.moveIn(field.scope)
    yield* scopes.copyLinks(db, field, { from: move.to, to: move.from }, [...leftBehind])
  }
  return labels.flatMap(({ unfit }) => [...unfit])
}

/** Counters go by period, so two scopes can become one only under the same reset. A new scope with none takes the old one's. */
function* shareReset(db: Db, renaming: Renaming, field: SequenceField): Task<void> {
  const { table, to } = renaming
  const { numbers } = yield* table.storage(db)
  const move = renaming.moveIn(field.scope)
  if (move.from.includes(undefined))
    throw field.invalid(
      `each scope may have its own reset, so pass all of ${field.scope.keys.join(', ')}. Nothing was renamed.`,
    )
  const before = yield* numbers.settings(db, field, move.from as Text[])
  const after = yield* numbers.settings(db, field, move.to as Text[])
  if ((before?.reset ?? null) === (after?.reset ?? null)) return
  if (after?.reset)
    throw field.invalid(
      'the new scope has another reset than the old. Nothing was renamed. First give both the same, with configure.',
    )
  yield* configure(db, table, field, to, {
    reset: field.resetIn(before),
    format: after?.format ?? before?.format ?? null,
  })
}

function* renameAll(db: Db, table: FriendlyTable, renamings: Renaming[]): Task<string[]> {
  const { scopes } = yield* table.storage(db)
  const series = renamings.flatMap((each) => each.sequences.map((field) => ({ field, move: each.moveIn(field.scope) })))
  for (const { field, move } of series) yield* scopes.lockCounters(db, field, move)
  for (const renaming of renamings)
    for (const field of renaming.sequences) if (field.hasOwnResets) yield* shareReset(db, renaming, field)
  let unfit: string[] = []
  for (const renaming of renamings) unfit = unfit.concat(yield* renameIn(db, renaming))
  for (const { field, move } of series) yield* scopes.copyCounters(db, field, move)
  return unfit
}

export function renameScope(db: Db, table: FriendlyTable, from: unknown, to: unknown): Task<string[]> {
  const renamings = renamingsOf(table, from, to)
  const work = (tx: Db): Task<string[]> => renameAll(tx, table, renamings)
  return table.dialect.hasTransactions(db) ? table.dialect.atomically(db, table.name, work) : work(db)
}
