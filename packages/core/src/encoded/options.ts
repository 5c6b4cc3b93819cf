import type { CodeOptions } from '../codes/alphabet'
import type { ColumnKey, CommonOptions, Row, Rule } from '../config/rule'
import type { BaseSpec } from '../storage'

export interface CodecOptions extends CodeOptions {
  /**
   * The least number of symbols. A code grows rather than wraps. Default: 1; with `scramble`, enough for an integer.
   *
   * @example
   * encoded({ length: 4 }) // id 1 is aaab
   */
  length?: number
  /**
   * A key that shuffles the codes of `length`, so that neighbours look unrelated. Inserts fail once those are used up.
   * It is obfuscation, not secrecy: for codes that nobody can guess, use `random`.
   *
   * @example
   * encoded({ scramble: 'any text, never changed' })
   */
  scramble?: string
  /**
   * Appends a symbol that catches any one mistyped symbol. Default: false.
   *
   * @example
   * encoded({ length: 4, check: true }) // five symbols
   */
  check?: boolean
}

export interface EncodedOptions<R = Row> extends CommonOptions, CodecOptions {
  /**
   * A unique integer column. A negative value is refused. Default: the primary key.
   *
   * @example
   * encoded({ from: 'legacyId' })
   */
  from?: ColumnKey<R>
}

export interface EncodedSpec extends BaseSpec, CodecOptions {
  from: string
  index: string
  /** Set where the column is an ordinary one, which each write fills. */
  isWritten?: boolean
  /** The check constraints that refuse a source with no code. */
  checks: { negative: string; capacity?: string }
}

/**
 * An integer column, written in another alphabet. On PostgreSQL it is a stored generated column, so plain SQL gets it
 * too. Choose the options once, as other options give other codes.
 *
 * @example
 * defineConfig({ tables: { parts: { mark: encoded({ length: 9 }) } } }) // id 1 is aaaaaaaab
 */
export function encoded<R = Row, Db = unknown>(options: EncodedOptions<NoInfer<R>> = {}): Rule<R, Db> {
  return { kind: 'encoded', options }
}
