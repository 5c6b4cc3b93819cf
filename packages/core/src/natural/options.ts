import type { ColumnKeys, CommonOptions, Row, Rule } from '../config/rule'
import type { BaseSpec } from '../storage'

export interface NaturalOptions<R = Row> extends CommonOptions {
  /**
   * Values are unique within these columns. Default: within the whole table.
   *
   * @example
   * natural({ scope: 'accountId' })
   */
  scope?: ColumnKeys<R>
  /**
   * Values that differ only in letter case are one. Each is stored as you pass it. Default: false.
   *
   * @example
   * natural({ caseInsensitive: true }) // ada finds Ada
   */
  caseInsensitive?: boolean
  /**
   * Values that a write refuses with `SLUG_RESERVED`. Default: none.
   *
   * @example
   * natural({ reserved: ['admin', /^api-/] })
   */
  reserved?: readonly (string | RegExp)[]
  /**
   * Whether `resolve` finds a value that is still percent-encoded. Default: true.
   *
   * @example
   * natural({ forgive: false }) // ada%40example.com does not find ada@example.com
   */
  forgive?: boolean
}

export interface NaturalSpec extends BaseSpec, Pick<NaturalOptions, 'caseInsensitive' | 'reserved' | 'forgive'> {
  index: string
  /** The key of a column that holds the value in lower case, where no index can be on an expression. */
  folded?: string
}

/**
 * Makes a column of your own the URL parameter. It adds the unique index, and never changes the value.
 *
 * @example
 * defineConfig({ tables: { users: { login: natural({ caseInsensitive: true }) } } })
 */
export function natural<R = Row, Db = unknown>(options: NaturalOptions<NoInfer<R>> = {}): Rule<R, Db> {
  return { kind: 'natural', options }
}
