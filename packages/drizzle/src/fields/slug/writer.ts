import { type FriendlyError, imported, type Row, toList, whenLoaded } from '@drizzle-friendly/core'
import type { SQL } from 'drizzle-orm'
import { isExpression } from '../../db/column-text'
import type { Failure } from '../../db/failure'
import { inTransaction } from '../../db/transaction'
import type { Allocation } from '../../table/allocation'
import type { Unique } from '../../table/field'
import { Evaluated, type RowWrite } from '../../table/row-write'
import { explainShutOut } from '../../table/shut-out'
import { isLiveValue } from '../../table/soft-delete'
import type { Call, FieldWriter, Read } from '../../table/writer'
import type { SlugChange } from './allocation'
import type { SlugColumn } from './column'
import { baseOfCurrent, decide, needsSources } from './decide'
import type { SlugField } from './field'
import { addStoredBases, factsSql, newSituation, storedSituation } from './situation'
import { basesOf, keysOf } from './source'

// Up to this size a batch locks all its bases, so that overlapping batches queue rather than deadlock.
// A larger one is mostly a load of distinct titles, and pays for that only once it has lost a race.
const LOCKS_ALL_UP_TO = 500
// After this many collisions that no look-up explains, row-level security must be hiding the rows that we hit.
const HIDDEN_AFTER = 5

// The allocation's SQL is kept out of an app's first chunk.
let later: typeof import('./on-demand')

export class SlugWriter implements FieldWriter {
  // Last, so that a source can be another field, and so that a scope's number is locked before its suffixes.
  readonly order: string
  readonly sources: string[]
  readonly reads: string[]
  readonly callsBack: boolean
  private readonly field: SlugField

  constructor(field: SlugField) {
    const sources = field.columns.flatMap((column) => column.sources)
    this.field = field
    this.order = `3 ${field.key}`
    this.sources = [...new Set(sources.flatMap(keysOf)), ...field.owns]
    this.reads = [...field.scope.keys, ...this.sources, ...toList(field.spec.releasedBy)]
    this.callsBack = [...sources, field.spec.regenerate].some((option) => typeof option === 'function')
  }

  needsRead(values: Record<string, unknown>): boolean {
    // A delete frees the row's slugs by itself. Only a restore has anything to do.
    const isDelete = (key: string): boolean =>
      key === this.field.spec.releasedBy &&
      !this.sources.includes(key) &&
      !isLiveValue(values[key]) &&
      !isExpression(values[key])
    return this.callsBack || this.reads.some((key) => key in values && !isDelete(key))
  }

  facts(read: Read): Record<string, SQL | undefined> {
    return factsSql(this.field, read)
  }

  async decide(rows: RowWrite[], call: Call): Promise<Allocation[]> {
    later ??= await imported(import('./on-demand'))
    const { columns } = this.field
    const changes: (SlugChange | undefined)[][] = []
    for (const column of columns) changes.push(await this.changesOf(column, rows, call))
    const allocations: Allocation[] = []
    for (const [i, column] of columns.entries()) {
      const own = changes[i] as (SlugChange | undefined)[]
      if (column.unique) await this.keepWhatWouldStay(column, own, rows, call)
      for (const [place, row] of rows.entries()) {
        const change = own[place]
        if (!change) row.leave(column.key)
        else if (!column.unique) row.set(column.key, change.wanted?.base ?? null)
      }
      if (column.unique && own.some(Boolean)) allocations.push(await allocate(column, own, rows, call))
    }
    return allocations
  }

  asStored(given: Row[]): Row[] | Promise<Row[]> {
    const changesOf = (values: Row): Row => {
      const changed: Row = {}
      for (const { key, slugger } of this.field.columns) {
        const passed = values[key] instanceof Evaluated ? values[key].value : values[key]
        const slug = typeof passed === 'string' ? slugger.chosen(passed) || null : passed
        if (slug !== passed) changed[key] = slug
      }
      return changed
    }
    return whenLoaded(() => given.map(changesOf))
  }

  remedyForLate(key: string): string {
    return `To put it in the URL, use selfHealing: '${key}'.`
  }

  explain(failure: Failure): FriendlyError | undefined {
    return this.field.columns
      .flatMap(({ scope, counters, namespace, place }) =>
        [counters, namespace?.claims].map(
          (side) => scope.explainNull(failure, side, place) ?? explainShutOut(this.field.table, failure, side, place),
        ),
      )
      .find(Boolean)
  }

  private async changesOf(column: SlugColumn, rows: RowWrite[], call: Call): Promise<(SlugChange | undefined)[]> {
    const changes: (SlugChange | undefined)[] = []
    const { field } = this
    const isOwnLocale = column === field.columnFor(call.locale) || field.fillsEveryLocale
    if (field.fillsEveryLocale && !isAskedOf(field, column, call)) return rows.map(() => undefined)
    for (const row of rows) {
      const situation = row.stored
        ? storedSituation(field, column, row, call, isOwnLocale)
        : newSituation(column, row, isOwnLocale)
      if (situation && needsSources(column, situation)) {
        if (row.stored) await addStoredBases(call.db, column, row, situation)
        else {
          const bases = basesOf(call.db, column, row)
          situation.after = situation.before = Array.isArray(bases) ? bases : await bases
        }
      }
      const decided = situation ? whenLoaded(() => decide(column, situation)) : 'keep'
      const decision = decided instanceof Promise ? await decided : decided
      const oldBase = situation && column.hasHistory ? baseOfCurrent(column, situation) : undefined
      const wanted = typeof decision === 'string' ? undefined : decision
      const stays =
        wanted?.own !== undefined && wanted.own.slug === situation?.current && !situation.moved && !situation.restored
      changes.push(decision === 'keep' ? undefined : { wanted, oldBase, stays, yields: willBeDeleted(column, row) })
    }
    return changes
  }

  /** Spares the write of a row that would fall back on the slug that it has. */
  private async keepWhatWouldStay(
    column: SlugColumn,
    changes: (SlugChange | undefined)[],
    rows: RowWrite[],
    call: Call,
  ): Promise<void> {
    const stored = (i: number): unknown => rows[i]?.stored?.row[column.key]
    const mayStay = (change: SlugChange | undefined, i: number): boolean =>
      change?.wanted !== undefined &&
      change.wanted.candidates.at(-1) === stored(i) &&
      !(change.wanted.chosen && column.hasHistory) &&
      ![...this.field.scope.keys, ...toList(this.field.spec.releasedBy)].some((key) => rows[i]?.writes(key))
    if (rows[0]?.isNew || !changes.some(mayStay)) return
    const details = await call.peek(later.slugAllocation(column, changes, true))
    for (const [i, change] of changes.entries())
      if (mayStay(change, i) && details[i]?.[1] === stored(i)) changes[i] = undefined
  }
}

const willBeDeleted = ({ spec: { releasedBy } }: SlugColumn, row: RowWrite): boolean =>
  releasedBy !== undefined && row.isKnown(releasedBy) && !isLiveValue(row.get(releasedBy))

/** Where each locale has its own source, a write is for all of them. Only a helper's request can be for one. */
function isAskedOf(field: SlugField, column: SlugColumn, { request, locale }: Call): boolean {
  const isForOne = request !== undefined && (request.action === 'set' || locale !== undefined)
  return !isForOne || column === field.columnFor(locale)
}

async function allocate(
  column: SlugColumn,
  changes: (SlugChange | undefined)[],
  rows: RowWrite[],
  call: Call,
): Promise<Allocation> {
  const errors = call.collisions(column.unique as Unique)
  const collisions = errors.length
  const isLoneCreate = rows.length === 1 && rows[0]?.isNew && !inTransaction(call.db)
  const locksAll = !isLoneCreate && (rows.length <= LOCKS_ALL_UP_TO || collisions > 0)
  const wanted = rows.length === 1 ? changes[0]?.wanted : undefined
  const isHidden = collisions >= HIDDEN_AFTER && wanted !== undefined && !wanted.exact
  // What looks free is not, so the row goes straight to a suffix, and a further one each time.
  if (isHidden) Object.assign(wanted, { own: undefined, bare: false, candidates: [] })
  const locks = collisions > 0 && column.withOthers.some(({ deleted }) => deleted)
  const allocation = later.slugAllocation(column, changes, locksAll, errors)
  if (collisions > 0 && changes.some((change) => change?.wanted)) {
    const leap = isHidden ? (2 ** Math.min(collisions - HIDDEN_AFTER, 20)) >> 1 : 0
    await later.stepOverTaken(call.db, column, changes, await call.peek(allocation), { leap, locks })
  }
  return allocation
}
