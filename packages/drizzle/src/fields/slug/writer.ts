import type { FriendlyError, Row } from '@drizzle-friendly/core'
import type { SQL } from 'drizzle-orm'
import type { Failure } from '../../db/failure'
import { inTransaction } from '../../db/transaction'
import type { Allocation } from '../../table/allocation'
import type { Unique } from '../../table/field'
import { Evaluated, type RowWrite } from '../../table/row-write'
import { explainShutOut } from '../../table/shut-out'
import type { Call, FieldWriter, Read } from '../../table/writer'
import { type SlugChange, slugAllocation } from './allocation'
import type { SlugColumn } from './column'
import { baseOfCurrent, decide, needsSources } from './decide'
import type { SlugField } from './field'
import { factsSql, newSituation, storedSituation } from './situation'
import { basesOf, keysOf, plainRow } from './source'
import { stepOverTaken } from './suffixes'

// Up to this size a batch locks all its bases, so that overlapping batches queue rather than deadlock.
// A larger one is mostly a load of distinct titles, and pays for that only once it has lost a race.
const LOCKS_ALL_UP_TO = 500
// After this many collisions that no look-up explains, row-level security must be hiding the rows that we hit.
const HIDDEN_AFTER = 5

export class SlugWriter implements FieldWriter {
  // Last, so that a source can be another field, and so that a scope's number is locked before its suffixes.
  readonly order: string
  readonly sources: string[]
  readonly reads: string[]
  readonly callsBack: boolean
  private readonly field: SlugField

  constructor(field: SlugField) {
    const { sources } = field.columns[0]
    this.field = field
    this.order = `3 ${field.key}`
    this.sources = [...sources.flatMap(keysOf), ...field.owns]
    this.reads = [...field.scope.keys, ...this.sources]
    this.callsBack = [...sources, field.spec.regenerate].some((option) => typeof option === 'function')
  }

  needsRead(values: Record<string, unknown>): boolean {
    return this.callsBack || this.reads.some((key) => key in values)
  }

  facts(read: Read): Record<string, SQL | undefined> {
    return factsSql(this.field, read)
  }

  async decide(rows: RowWrite[], call: Call): Promise<Allocation[]> {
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

  asStored(given: Row): Row {
    const changed: Row = {}
    for (const { key, slugger } of this.field.columns) {
      const passed = given[key] instanceof Evaluated ? given[key].value : given[key]
      const slug = typeof passed === 'string' ? slugger.chosen(passed) || null : passed
      if (slug !== passed) changed[key] = slug
    }
    return changed
  }

  remedyForLate(key: string): string {
    return `To put it in the URL, use selfHealing: '${key}'.`
  }

  explain(failure: Failure): FriendlyError | undefined {
    return this.field.columns
      .map(
        ({ scope, counters, place }) =>
          scope.explainNull(failure, counters, place) ?? explainShutOut(this.field.table, failure, counters, place),
      )
      .find(Boolean)
  }

  private async changesOf(column: SlugColumn, rows: RowWrite[], call: Call): Promise<(SlugChange | undefined)[]> {
    const changes: (SlugChange | undefined)[] = []
    const isOwnLocale = column === this.field.columnFor(call.locale)
    for (const row of rows) {
      const situation = row.stored
        ? storedSituation(this.field, column, row, call, isOwnLocale)
        : newSituation(column, row, isOwnLocale)
      if (situation && needsSources(situation)) {
        const after = basesOf(call.db, column, row)
        situation.after = Array.isArray(after) ? after : await after
        const isSame = !row.stored || !row.table.keys.some((key) => row.writes(key))
        situation.before = isSame ? situation.after : await basesOf(call.db, column, plainRow(row.stored.row))
      }
      const decision = situation ? decide(column, situation) : 'keep'
      const oldBase = situation && column.hasHistory ? baseOfCurrent(column, situation) : undefined
      const wanted = typeof decision === 'string' ? undefined : decision
      const stays = wanted?.own !== undefined && wanted.own.slug === situation?.current && !situation.moved
      changes.push(decision === 'keep' ? undefined : { wanted, oldBase, stays })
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
      !this.field.scope.keys.some((key) => rows[i]?.writes(key))
    if (rows[0]?.isNew || !changes.some(mayStay)) return
    const details = await call.peek(slugAllocation(column, changes, true))
    for (const [i, change] of changes.entries())
      if (mayStay(change, i) && details[i]?.[1] === stored(i)) changes[i] = undefined
  }
}

async function allocate(
  column: SlugColumn,
  changes: (SlugChange | undefined)[],
  rows: RowWrite[],
  call: Call,
): Promise<Allocation> {
  const collisions = call.collisions(column.unique as Unique)
  const isLoneCreate = rows.length === 1 && rows[0]?.isNew && !inTransaction(call.db)
  const locksAll = !isLoneCreate && (rows.length <= LOCKS_ALL_UP_TO || collisions > 0)
  const wanted = rows.length === 1 ? changes[0]?.wanted : undefined
  const isHidden = collisions >= HIDDEN_AFTER && wanted !== undefined && !wanted.exact
  // What looks free is not, so the row goes straight to a suffix, and a further one each time.
  if (isHidden) Object.assign(wanted, { own: undefined, bare: false, candidates: [] })
  const allocation = slugAllocation(column, changes, locksAll)
  if (collisions > 0 && changes.some((change) => change?.wanted)) {
    const leap = isHidden ? (2 ** Math.min(collisions - HIDDEN_AFTER, 20)) >> 1 : 0
    await stepOverTaken(call.db, column, changes, await call.peek(allocation), leap)
  }
  return allocation
}
