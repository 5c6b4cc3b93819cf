import type { CommonOptions, Row, Rule } from '../config/rule'
import type { BaseSpec } from '../storage'

export interface UuidOptions extends CommonOptions {
  /**
   * Version 7 sorts by the time of creation, and so reveals it. Version 4 is all random. Default: 7.
   *
   * @example
   * uuid({ version: 4 })
   */
  version?: 4 | 7
  /**
   * Makes the URL parameter a TypeID. The column still holds the UUID. It takes lower-case letters, with underscores
   * between them.
   *
   * @example
   * uuid({ prefix: 'user' }) // such as user_01h455vb4pex5vsknk084sn02q
   */
  prefix?: string
  /**
   * Makes the column the table's primary key. Default: false.
   *
   * @example
   * uuid({ primaryKey: true })
   */
  primaryKey?: boolean
}

export interface UuidSpec extends BaseSpec, Pick<UuidOptions, 'version' | 'prefix'> {
  index: string
}

/**
 * A UUID, which every insert through Drizzle fills. On PostgreSQL its column is a native `uuid`.
 *
 * @example
 * defineConfig({ tables: { users: { id: uuid({ prefix: 'user', primaryKey: true }) } } })
 */
export function uuid<R = Row, Db = unknown>(options: UuidOptions = {}): Rule<R, Db> {
  return { kind: 'uuid', options }
}
