import {
  codeReader,
  codeSpace,
  FriendlyError,
  type Place,
  type RandomSpec,
  randomCodes,
  show,
} from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import { sqlType, textAs } from '../../db/column-text'
import { found } from '../../db/fragments'
import { columnProbes } from '../../find/key-param'
import type { Field, FieldFactory, FieldFinder, Unique } from '../../table/field'
import { History } from '../../table/history'
import type { Scope } from '../../table/scope'
import type { Table } from '../../table/table'
import type { FieldWriter } from '../../table/writer'
import { randomWriter } from './writer'

function randomFinder(table: Table, key: string, spec: RandomSpec): FieldFinder {
  const read = codeReader(spec)
  return {
    findById: spec.findById,
    prefix: spec.prefix,
    toParam: (row) => (row[key] as string | null | undefined) ?? undefined,
    // The text as it stands is tried too, for codes from before the column was adopted or the options changed.
    probes(param) {
      const spellings = new Set([param.trim(), read(param) ?? param.trim()])
      return [...spellings].flatMap((code) => (code ? columnProbes(table, [key], [code]) : []))
    },
  }
}

export class RandomField implements Field {
  readonly kind = 'random'
  readonly key: string
  readonly scope: Scope
  readonly owns: string[]
  readonly uniques: [Unique]
  readonly finder: FieldFinder
  readonly writer: FieldWriter
  readonly table: Table
  readonly place: Place
  /** How many codes there are. */
  readonly space: number
  /** Every code issued, under `neverReuse`. */
  readonly history: History | undefined
  readonly draw: () => string

  constructor(table: Table, key: string, spec: RandomSpec) {
    this.table = table
    this.key = key
    this.place = { table: table.name, field: key }
    this.scope = table.scope([])
    this.owns = [key]
    this.uniques = [{ name: spec.index, keys: [key], aliases: spec.history ? [spec.history.unique] : [] }]
    this.space = codeSpace(spec)
    this.history = spec.history && new History(table, this.scope, spec.history)
    this.draw = randomCodes(spec)
    this.finder = randomFinder(table, key, spec)
    this.writer = randomWriter(this)
  }

  /** The condition that a row has the code, or under `neverReuse` has had it. */
  isTaken(code: SQL): SQL {
    const column = this.table.column(this.key)
    const holder = sql`${this.table.source} where ${column} = ${textAs(sqlType(column), code)}`
    return found(holder, this.history?.entryOf([], code))
  }

  inUse(code: string, cause: unknown): FriendlyError {
    const message = `the code ${show(code)} is or was in use. Leave it out to get a new one.`
    return new FriendlyError('INVALID_VALUE', message, { ...this.place, cause })
  }
}

/** A `random()` field. Generated code calls this. */
export function randomField(spec: RandomSpec): FieldFactory {
  return (table, key) => new RandomField(table, key, spec)
}
