import type { SequenceSpec } from '@drizzle-friendly/core'
import type { Field, FieldFactory, FieldFinder, Unique } from '../../table/field'
import { History } from '../../table/history'
import type { Scope } from '../../table/scope'
import type { Table } from '../../table/table'
import { sequenceFinder } from './finder'
import { sequenceHelpers } from './helpers'
import { Series } from './series'
import { SequenceWriter } from './writer'

export class SequenceField implements Field {
  readonly kind = 'sequence'
  readonly key: string
  readonly scope: Scope
  readonly owns: string[]
  readonly uniques: [Unique, ...Unique[]]
  readonly finder: FieldFinder
  readonly writer: SequenceWriter
  readonly helpers: object
  readonly table: Table
  readonly spec: SequenceSpec
  readonly series: Series
  readonly history: History | undefined

  constructor(table: Table, key: string, spec: SequenceSpec) {
    const { period, label } = spec
    this.table = table
    this.key = key
    this.spec = spec
    this.series = new Series(table, key, spec)
    this.scope = this.series.scope
    this.owns = [key, ...(period ? [period] : []), ...(label ? [label.key] : [])]
    this.uniques = [
      { name: spec.index, keys: period ? [period, key] : [key], aliases: spec.history ? [spec.history.unique] : [] },
      ...(label ? [{ name: label.index, keys: [label.key], unlessBlank: label.isRead }] : []),
    ]
    this.history = spec.history && new History(table, this.scope, spec.history)
    this.finder = sequenceFinder(table, key, spec)
    this.writer = new SequenceWriter(this)
    this.helpers = sequenceHelpers(this)
  }
}

/** A `sequence()` field. Generated code calls this. */
export function sequenceField(spec: SequenceSpec): FieldFactory {
  return (table, key) => new SequenceField(table, key, spec)
}
