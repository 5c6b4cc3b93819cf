import type { CommonOptions, Row, Rule } from '../config/rule'
import type { BaseSpec } from '../storage'

export interface UuidOptions extends CommonOptions {
  /** Version 7 sorts by time of creation, and so reveals it. Default: 7. */
  version?: 4 | 7
  /** Makes the parameter a TypeID, such as `user_01h455vb4pex5vsknk084sn02q`. */
  prefix?: string
  /** Make the column the table's primary key. Default: false. */
  primaryKey?: boolean
}

export interface UuidSpec extends BaseSpec, Pick<UuidOptions, 'version' | 'prefix'> {
  index: string
}

/**
 * A native uuid column, filled on create.
 *
 * @example
 * users: { id: uuid({ prefix: 'user', primaryKey: true }) }
 */
export function uuid<R = Row, Db = unknown>(options: UuidOptions = {}): Rule<R, Db> {
  return { kind: 'uuid', options }
}
