// What a kind of field implements. Finding is below, and writing is in writer.ts.

import type { Row } from '@drizzle-friendly/core'
import type { Probe } from '../storage/finder'
import type { FieldColumns } from '../table/field-columns'
import type { Scope } from '../table/scope'
import type { FieldWriter } from './writer'

export interface Field extends FieldColumns {
  readonly finder: FieldFinder
  readonly writer: FieldWriter
  /** What `friendly.<table>.fields.<key>` offers. */
  readonly helpers?: object
}

export interface FieldFinder {
  readonly findById: boolean
  /** The start of every parameter, by which `friendly.lookup` finds the table. */
  readonly prefix?: string | undefined
  toParam(row: Row, locale: string | undefined): string | undefined
  /** The ways in which the parameter could name a row, best first. */
  probes(param: string, options: ProbeOptions): Probe[]
  /** False where `resolve` is as exact as the others, unless the call says otherwise. */
  readonly forgives?: boolean | undefined
  /** What the parameter may have meant, once those have missed. It is percent-decoded already. */
  forgiven?(param: string, options: ProbeOptions): Probe[] | Promise<Probe[]>
  /** The keys of the columns that the parameter shows. */
  readonly shows?: string[]
  /** The scope that finders need, where that is not the field's. */
  scope?(): Scope
}

export interface ProbeOptions {
  locale?: string | undefined
  /** Whether the caller named the field with `by`. */
  named?: boolean
  /** Set where the probes must read the scope out of the parameter. It has the columns that the caller passed. */
  fromParam?: Record<string, string> | undefined
}
