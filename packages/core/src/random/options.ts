import type { CodeOptions } from '../codes/alphabet'
import type { CommonOptions, Row, Rule } from '../config/rule'
import type { BaseSpec, HistoryTable } from '../storage'

export const DEFAULT_RANDOM_LENGTH = 12

export interface DrawOptions extends CodeOptions {
  /** The number of random symbols. Default: 12. */
  length?: number
}

export interface RandomOptions extends CommonOptions, DrawOptions {
  /** Make the column the table's primary key. Default: false. */
  primaryKey?: boolean
  /** Keep a deleted row's code from coming back. Default: false. */
  neverReuse?: boolean
}

export interface RandomSpec extends BaseSpec, DrawOptions {
  index: string
  /** Every code issued, under `neverReuse`. It has no owner, as it outlives the rows. */
  history?: HistoryTable
}

/**
 * A random code from the platform's secure generator.
 *
 * @example
 * organizations: { id: random({ prefix: 'ORG-', alphabet: 'hex', length: 6, primaryKey: true }) } // ORG-3FA9C1
 */
export function random<R = Row, Db = unknown>(options: RandomOptions = {}): Rule<R, Db> {
  return { kind: 'random', options }
}
