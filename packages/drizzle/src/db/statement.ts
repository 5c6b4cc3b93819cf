import { type Row, stableHash } from '@drizzle-friendly/core'
import type { SQL } from 'drizzle-orm'
import { binder, type Db, type Dialect, type SendOptions, send } from './adapter'

export const MAX_STATEMENTS = 128

export interface Statement {
  text: string
  typings: unknown
  binders: ((values: Row) => unknown)[]
  name?: string
}

export function compile(dialect: Dialect, query: SQL): Statement {
  const { sql, params, typings } = dialect.sqlToQuery(query)
  return { text: sql, typings, binders: params.map(binder) }
}

export function execute(db: Db, statement: Statement, values: Row, options: SendOptions = {}): Promise<unknown[][]> {
  const query = {
    sql: statement.text,
    params: statement.binders.map((bind) => bind(values)),
    typings: statement.typings,
  }
  return send(db, query, { ...options, name: statement.name })
}

/** Builds and sends a statement that is not worth keeping. */
export function run<Result = unknown[]>(db: Db, query: SQL, options?: SendOptions): Promise<Result[]> {
  return execute(db, compile(db.dialect, query), {}, options) as Promise<Result[]>
}

/** One table's compiled statements. It holds text and no connection, so a database and its transactions share it. */
export class StatementCache {
  private readonly statements = new Map<string, Statement>()

  /** A statement with no shape has the caller's own SQL in it, and is built for each call. */
  get(dialect: Dialect, shape: string | undefined, build: () => SQL): Statement {
    if (shape === undefined) return compile(dialect, build())
    let statement = this.statements.get(shape)
    if (!statement) {
      statement = compile(dialect, build())
      statement.name = `friendly_${stableHash(statement.text).toString(36)}_${stableHash(shape).toString(36)}`
      if (this.statements.size >= MAX_STATEMENTS) this.statements.delete(this.statements.keys().next().value as string)
      this.statements.set(shape, statement)
    }
    return statement
  }
}
