import { type FriendlyError, type Row, type Task, wait, whenLoaded } from '@drizzle-friendly/core'
import type { Failure } from '../../storage/failure'
import type { Setback } from '../../storage/setback'
import type { Storage } from '../../storage/storage'
import type { Allocation, Write } from '../../storage/write'
import { type Db, isExpression } from '../../table/drizzle'
import type { Unique } from '../../table/field-columns'
import { Evaluated, knownTexts, type Planned, type RowWrite } from '../../table/row-write'
import { isLiveValue } from '../../table/soft-delete'
import { explainCounters } from '../counter-errors'
import type { FriendlyTable } from '../friendly-table'
import type { Call, FieldWriter, Holder } from '../writer'
import type { SlugAllocation } from './allocation'
import type { SlugColumn } from './column'
import type { SlugField } from './field'
import { loadSlugs } from './load'

export class SlugWriter implements FieldWriter {
  // Last, so that a source can be another field, and so that a scope's number is locked before its suffixes.
  readonly order: string
  readonly sources: string[]
  protected readonly field: SlugField

  constructor(field: SlugField) {
    this.field = field
    this.order = `3 ${field.key}`
    this.sources = field.sources
  }

  needsRead(values: Row): boolean {
    const { spec, sources, callsBack, dependsOn } = this.field
    // A delete frees the row's slugs by itself. Only a restore has anything to do.
    const isDelete = (key: string): boolean =>
      key === spec.releasedBy && !sources.includes(key) && !isLiveValue(values[key]) && !isExpression(values[key])
    return callsBack || dependsOn.some((key) => key in values && !isDelete(key))
  }

  *decide(rows: RowWrite[], call: Call): Task<Allocation[] | Setback> {
    return yield* (yield* loadSlugs()).decideSlugs(this.field, rows, call)
  }

  *asStored(planned: Planned[], _db: Db, _storage: Storage): Task<Row[]> {
    const differences = (values: Row): Row => {
      const changed: Row = {}
      for (const { leaf: key, slugger } of this.field.columns) {
        const passed = values[key] instanceof Evaluated ? values[key].value : values[key]
        const slug = typeof passed === 'string' ? slugger.chosen(passed) || null : passed
        if (slug !== passed) changed[key] = slug
      }
      return changed
    }
    return yield* wait(whenLoaded(() => planned.map(({ given }) => differences(given))))
  }

  *whoHas(write: Write, place: number | undefined, unique: Unique | undefined): Task<Holder | undefined> {
    const allocation = write.allocations.find((each) => each.unique === unique) as SlugAllocation | undefined
    const [row, slug] = [write.rows[place ?? 0] as RowWrite, allocation?.decisions[place ?? 0]?.wanted?.base]
    if (!allocation || slug === undefined) return undefined
    const { holderOfSlug } = yield* loadSlugs()
    const scope = knownTexts(row, this.field.scope.keys)
    return {
      place: place ?? 0,
      details: yield* holderOfSlug(write.db, write.table as FriendlyTable, allocation.column, scope, slug),
    }
  }

  remedyForLate(key: string): string {
    return `To put it in the URL, use selfHealing: '${key}'.`
  }

  explain(failure: Failure): FriendlyError | undefined {
    const errorsOf = (column: SlugColumn): (FriendlyError | undefined)[] =>
      [column.counters, column.namespace?.claims].map((side) => explainCounters(column, failure, side))
    return this.field.columns.flatMap(errorsOf).find(Boolean)
  }
}
