import type { FriendlyError } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { Failure } from '../../db/failure'
import { allOf, list } from '../../db/fragments'
import { inTransaction } from '../../db/transaction'
import type { Allocation } from '../../table/allocation'
import type { Unique } from '../../table/field'
import type { RowWrite } from '../../table/row-write'
import type { Call, FieldWriter, Read } from '../../table/writer'
import { type SlugChange, slugAllocation } from './allocation'
import type { SlugColumn } from './column'
import { baseOfCurrent, decide, type Entry, needsSources, type Situation } from './decide'
import type { SlugField } from './field'
import { basesOf, keysOf, plainRow } from './source'
import { stepOverTaken } from './suffixes'

// Up to this size a batch locks all its bases, so that overlapping batches queue rather than deadlock.
// A larger one is mostly a load of distinct titles, and pays for that only once it has lost a race.
const LOCKS_ALL_UP_TO = 500
// After this many collisions that no look-up explains, row-level security must be hiding the rows that we hit.
const HIDDEN_AFTER = 5

type OwnEntry = Entry & { isCurrent: boolean; inScope: boolean }

/** `entries` and `contested` are followed by the column's place among the locales. */
interface Facts {
  moved: boolean
  [entries: `entries${number}`]: OwnEntry[] | null
  [contested: `contested${number}`]: boolean
}

function ownEntries({ history, scope, table, key }: SlugColumn, read: Read): SQL | undefined {
  if (!history) return undefined
  const isCurrent = history.at(scope.storedIn(read), read.stored(key))
  const inScope = allOf(scope.equal(scope.in(history.spec, '_h'), scope.of(read)))
  return sql`(
      select json_agg(json_build_object(
        'slug', _h.value, 'base', _h.base, 'chosen', _h.chosen, 'isCurrent', ${isCurrent}, 'inScope', ${inScope}
      ) order by _h.retired_at desc nulls first)
      from ${history.from} where (${history.owner}) = (${list(table.primaryKey.storedIn(read))}))`
}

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
    const { columns, scope, table } = this.field
    const facts: Record<string, SQL | undefined> = { moved: scope.movedFact(read) }
    for (const [i, column] of columns.entries()) {
      facts[`entries${i}`] = ownEntries(column, read)
      if (!read.isRequested && !read.sets(column.key)) continue
      facts[`contested${i}`] = column.history?.has(
        scope.storedIn(read),
        read.stored(column.key),
        table.primaryKey.storedIn(read),
      )
    }
    return facts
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

  remedyForLate(key: string): string {
    return `To put it in the URL, use selfHealing: '${key}'.`
  }

  explain(failure: Failure): FriendlyError | undefined {
    return this.field.columns
      .map(({ scope, counters, place }) => scope.explainNull(failure, counters, place))
      .find(Boolean)
  }

  private async changesOf(column: SlugColumn, rows: RowWrite[], call: Call): Promise<(SlugChange | undefined)[]> {
    const changes: (SlugChange | undefined)[] = []
    const isOwnLocale = column === this.field.columnFor(call.locale)
    for (const row of rows) {
      const situation = row.stored
        ? this.storedSituation(column, row, call, isOwnLocale)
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

  /** Undefined where the update is none of this column's business. */
  private storedSituation(
    column: SlugColumn,
    row: RowWrite,
    { request }: Call,
    inLocale: boolean,
  ): Situation | undefined {
    const { key, columns, owns, scope, spec } = this.field
    const stored = row.stored?.row ?? {}
    // A row that was created in another locale has its slug.
    if (request?.action === 'fill' && owns.some((own) => stored[own])) return undefined
    if (!request && !this.callsBack && !this.reads.some((each) => row.writes(each))) return undefined
    const facts = row.factsOf<Facts>(key)
    const place = columns.indexOf(column)
    const entries = facts[`entries${place}`] ?? []
    const movedByField = scope.isMovedByField(row)
    const { regenerate } = spec
    return {
      current: (stored[column.key] as string | null) || null,
      passed: row.passed(column.key),
      request,
      inLocale,
      moved: facts.moved || movedByField,
      before: [],
      after: [],
      regenerate: typeof regenerate === 'function' ? () => regenerate(stored, row.whole()) : regenerate,
      entry: entries.find(({ isCurrent }) => isCurrent),
      history: movedByField ? [] : entries.filter(({ inScope }) => inScope),
      contested: facts[`contested${place}`],
    }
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

function newSituation(column: SlugColumn, row: RowWrite, isOwnLocale: boolean): Situation {
  // Under notNull the default locale's column cannot wait for its own text.
  const inLocale = isOwnLocale || column.column.notNull
  return { current: null, passed: row.passed(column.key) ?? null, inLocale, before: [], after: [] }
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
  const [only] = changes
  const isHidden = rows.length === 1 && collisions >= HIDDEN_AFTER && only?.wanted && !only.wanted.exact
  if (isHidden)
    only.wanted = {
      base: only.wanted?.base as string,
      bare: false,
      candidates: [],
      exact: false,
      chosen: Boolean(only.wanted?.chosen),
    }
  const allocation = slugAllocation(column, changes, locksAll)
  if (collisions > 0 && changes.some((change) => change?.wanted)) {
    const leap = isHidden ? (2 ** Math.min(collisions - HIDDEN_AFTER, 20)) >> 1 : 0
    await stepOverTaken(call.db, column, changes, await call.peek(allocation), leap)
  }
  return allocation
}
