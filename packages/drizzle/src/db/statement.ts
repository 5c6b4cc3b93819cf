import { stableHash } from '@drizzle-friendly/core'
import type { SQL } from 'drizzle-orm'
import { binder, type Db, type Dialect, type SendOptions, send } from './adapter'

export const MAX_STATEMENTS = 128

export interface Statement {
  text: string
  typings: unknown
  binders: ReturnType<typeof binder>[]
  name?: string
}

function compile(dialect: Dialect, query: SQL): Statement {
  const { sql, params, typings } = dialect.sqlToQuery(query)
  return { text: sql, typings, binders: params.map(binder) }
}

/** Drizzle makes a parameter of each use of a placeholder. This sends each value once. It reads only our own SQL. */
function shareParameters({ text, typings, binders }: Statement): Statement {
  const firsts = binders.map(({ place }, i) =>
    place === undefined ? i : binders.findIndex((each) => each.place === place),
  )
  const kept = [...new Set(firsts)]
  return {
    text: text.replace(/"[^"]*"|'[^']*'|\$(\d+)/g, (match, n) =>
      n ? `$${kept.indexOf(firsts[n - 1] as number) + 1}` : match,
    ),
    typings: Array.isArray(typings) ? kept.map((i) => typings[i]) : typings,
    binders: binders.filter((_, i) => kept.includes(i)),
  }
}

export function execute(
  db: Db,
  statement: Statement,
  values: unknown[],
  options: SendOptions = {},
): Promise<unknown[][]> {
  const { text, binders, typings, name } = statement
  return send(db, { sql: text, params: binders.map(({ read }) => read(values)), typings }, name, options)
}

/** Builds and sends a statement that is not worth keeping. */
export function run<Result = unknown[]>(db: Db, query: SQL, options?: SendOptions): Promise<Result[]> {
  return execute(db, compile(db.dialect, query), [], options) as Promise<Result[]>
}

/** Like `run`, for a statement that gives no rows. */
export async function perform(db: Db, query: SQL, options?: SendOptions): Promise<void> {
  await run(db, query, { ...options, rowless: true })
}

/** One table's compiled statements. It holds text and no connection, so a database and its transactions share it. */
export class StatementCache {
  private readonly statements = new Map<string, Statement>()

  /** A statement with no shape has the caller's own SQL in it, and is built for each call. */
  get(dialect: Dialect, shape: string | undefined, build: () => SQL): Statement {
    if (shape === undefined) return compile(dialect, build())
    let statement = this.statements.get(shape)
    if (!statement) {
      statement = shareParameters(compile(dialect, build()))
      statement.name = `friendly_${stableHash(statement.text).toString(36)}_${stableHash(shape).toString(36)}`
      if (this.statements.size >= MAX_STATEMENTS) this.statements.delete(this.statements.keys().next().value as string)
      this.statements.set(shape, statement)
    }
    return statement
  }
}
