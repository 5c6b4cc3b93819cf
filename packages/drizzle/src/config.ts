import type {
  EncodedOptions,
  NaturalOptions,
  RandomOptions,
  Row,
  Rule,
  SequenceOptions,
  SlugOptions,
  UuidOptions,
} from '@drizzle-friendly/core'
import type { Column, SQL } from 'drizzle-orm'
import type { withReplicas as withMysqlReplicas } from 'drizzle-orm/mysql-core'
import type { withReplicas } from 'drizzle-orm/pg-core'
import type { withReplicas as withSqliteReplicas } from 'drizzle-orm/sqlite-core'

/** The `db` that a `from` function gets. Drizzle 1.0 renamed the class, so it is taken from a function that both have. */
export type SourceDatabase = Parameters<typeof withReplicas>[0]

export type SqliteSourceDatabase = Parameters<typeof withSqliteReplicas>[0]

export type MysqlSourceDatabase = Parameters<typeof withMysqlReplicas>[0]

/** Drizzle 1.0 has moved a table's `dialect`. */
type TableOf<Dialect> = { _: { config: { dialect: Dialect } } | { dialect: Dialect } }

/** The `db` that goes with a table. */
type DatabaseOf<Table> = unknown extends Table
  ? SourceDatabase
  : Table extends TableOf<'sqlite'>
    ? SqliteSourceDatabase
    : Table extends TableOf<'mysql'>
      ? MysqlSourceDatabase
      : SourceDatabase

type Fields<R, Db = SourceDatabase> = Record<string, Rule<R, Db>>

/** A table that refers to itself with no annotation has the type `any`, and so tells nothing of its rows. */
type Known<R> = unknown extends R ? Row : R

type Tables<Schema> = [Schema] extends [never]
  ? Record<string, Fields<Row>>
  : {
      [Name in keyof Schema as Schema[Name] extends { $inferInsert: unknown } ? Name : never]?: Schema[Name] extends {
        $inferSelect: infer R
      }
        ? Fields<Known<R>, DatabaseOf<Schema[Name]>>
        : never
    }

type DistributedBy<Schema> = [Schema] extends [never]
  ? Record<string, string>
  : {
      [Name in keyof Tables<Schema>]?: Schema[Name & keyof Schema] extends { $inferSelect: infer R }
        ? keyof Known<R> & string
        : never
    }

export interface RowSecurity {
  /**
   * Who may use a counter, besides the tables' owner. `t` has the counter's scope columns. It is called for each field
   * that has counters, and may return undefined to leave that field's closed.
   *
   * @example
   * counters: (t) => sql`${t.accountId} = current_setting('app.account')::integer`
   */
  counters?: (t: Record<string, Column>, place: { table: string; field: string }) => SQL | undefined
}

export interface Config<Schema = never> {
  /** The schema: a file, folder, glob or list. Default: from drizzle.config.ts. */
  schema?: string | string[]
  /** Where to write the generated files. Default: friendly/ beside the schema. */
  out?: string
  /** drizzle-kit's config, where that is not drizzle.config.ts at the project's root. */
  drizzleConfig?: string
  /** Enables row-level security on the counters and history of each table that has it. False silences the advice to. */
  rowSecurity?: boolean | RowSecurity
  /**
   * Whether helpers use named prepared statements. By default, node-postgres does on a direct connection and not behind
   * a pooler, and a driver with a `prepare` option of its own follows that. Set it to true behind a pooler that tracks them.
   */
  prepare?: boolean
  /**
   * For Citus: the column by which each table is distributed. It must be NOT NULL, in the primary key, and in the scope
   * of each of the table's fields.
   *
   * @example
   * distributedBy: { posts: 'blogId' }
   */
  distributedBy?: DistributedBy<Schema>
  /**
   * `'steps'` writes every table in small statements within a transaction, as `distributedBy` does for its own. Set it
   * where Citus shards by schema. `'single'` writes every table in one statement, which is quicker on one server.
   *
   * @example
   * storage: 'steps'
   */
  storage?: 'single' | 'steps'
  /** Options for every field of a kind. A field's own win. */
  defaults?: {
    slug?: SlugOptions<Row, SourceDatabase>
    natural?: NaturalOptions
    sequence?: SequenceOptions
    encoded?: EncodedOptions
    random?: RandomOptions
    uuid?: UuidOptions
  }
  /** The schema's export name, then the column's key, then its rule. */
  tables: Tables<Schema>
}

/**
 * Types friendly.config.ts. With the schema's type, a misspelt table or column does not compile.
 *
 * @example
 * export default defineConfig<typeof schema>({ tables: { posts: { slug: slug({ from: 'title' }) } } })
 */
export function defineConfig<Schema = never>(config: Config<NoInfer<Schema>>): Config<Schema> {
  return config
}
