import type { CodeOptions } from '../codes/alphabet'
import type { CommonOptions, Row, Rule } from '../config/rule'
import type { BaseSpec, HistoryTable } from '../storage'

export const DEFAULT_RANDOM_LENGTH = 12

export interface DrawOptions extends CodeOptions {
  /**
   * The number of random symbols. A short code can be guessed: the chance is your rows divided by the possible codes.
   * You can raise it later, and old codes keep working. Default: 12.
   *
   * @example
   * random({ length: 8 }) // 380 billion codes
   */
  length?: number
}

export interface RandomOptions extends CommonOptions, DrawOptions {
  /**
   * Makes the column the table's primary key. Default: false.
   *
   * @example
   * random({ prefix: 'ORG-', primaryKey: true })
   */
  primaryKey?: boolean
  /**
   * Keeps every code on record, so that a deleted row's never comes back. That of an unwrapped `db` is recorded only by
   * `friendly doctor --fix`. Default: false.
   *
   * @example
   * random({ length: 6, neverReuse: true })
   */
  neverReuse?: boolean
}

export interface RandomSpec extends BaseSpec, DrawOptions {
  index: string
  /** Every code issued, under `neverReuse`. It has no owner, as it outlives the rows. */
  history?: HistoryTable
}

/**
 * A random code from the platform's secure generator. A wrapped `db` and the helpers draw again after a collision,
 * where an unwrapped `db` fails.
 *
 * @example
 * defineConfig({ tables: { organizations: { code: random({ prefix: 'ORG-' }) } } }) // such as ORG-k3m9pw2x7hbd
 */
export function random<R = Row, Db = unknown>(options: RandomOptions = {}): Rule<R, Db> {
  return { kind: 'random', options }
}
