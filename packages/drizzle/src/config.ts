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
   * defineConfig({
   *   rowSecurity: { counters: (t) => sql`${t.accountId} = current_setting('app.account')::integer` },
   *   tables,
   * })
   */
  counters?: (t: Record<string, Column>, place: { table: string; field: string }) => SQL | undefined
}

export interface Config<Schema = never> {
  /**
   * Your Drizzle schema: a file, folder, glob or list. Default: that of drizzle.config.ts.
   *
   * @example
   * defineConfig({ schema: './src/db/schema.ts', tables })
   */
  schema?: string | string[]
  /**
   * The folder for the generated files. List its tables.ts under `schema` in drizzle.config.ts. Default: friendly/
   * beside the schema.
   *
   * @example
   * defineConfig({ out: './src/generated/friendly', tables })
   */
  out?: string
  /**
   * drizzle-kit's config, where that is not drizzle.config.ts at the project's root.
   *
   * @example
   * defineConfig({ drizzleConfig: './config/drizzle.ts', tables })
   */
  drizzleConfig?: string
  /**
   * On PostgreSQL, enables row-level security on the counters and history of each table that has it. They hold your
   * slugs and numbers, which any role with a grant could otherwise read. After a push, run `friendly sql --apply`.
   * False silences the advice to set it.
   *
   * @example
   * defineConfig({ rowSecurity: true, tables })
   */
  rowSecurity?: boolean | RowSecurity
  /**
   * On PostgreSQL, whether helpers use named prepared statements, which break behind a pooler that does not track them.
   * By default, node-postgres does on a direct connection only, and a driver with a `prepare` option of its own follows
   * that.
   *
   * @example
   * defineConfig({ prepare: true, tables }) // behind a pooler that tracks them
   */
  prepare?: boolean
  /**
   * For Citus: the column by which each table is distributed. It must be NOT NULL, in the primary key, and in the scope
   * of each of the table's fields. A row cannot move to another value of it.
   *
   * @example
   * defineConfig({ distributedBy: { posts: 'blogId' }, tables })
   */
  distributedBy?: DistributedBy<Schema>
  /**
   * On PostgreSQL, `'single'` writes in one statement, which is quicker on one server. `'steps'` writes in small ones
   * within a transaction: set it where Citus shards by schema. Both keep the same tables. Default: `'steps'` for the
   * tables of `distributedBy`, and otherwise `'single'`.
   *
   * @example
   * defineConfig({ storage: 'steps', tables })
   */
  storage?: 'single' | 'steps'
  /**
   * Options for every field of a kind. A field's own win.
   *
   * @example
   * defineConfig({ defaults: { slug: { maxLength: 60 }, sequence: { timeZone: 'Europe/Paris' } }, tables })
   */
  defaults?: {
    /**
     * For every `slug()` field.
     *
     * @example
     * defineConfig({ defaults: { slug: { reserved: ['new', 'edit', 'admin'] } }, tables })
     */
    slug?: SlugOptions<Row, SourceDatabase>
    /**
     * For every `natural()` field.
     *
     * @example
     * defineConfig({ defaults: { natural: { caseInsensitive: true } }, tables })
     */
    natural?: NaturalOptions
    /**
     * For every `sequence()` field.
     *
     * @example
     * defineConfig({ defaults: { sequence: { timeZone: 'Europe/Paris' } }, tables })
     */
    sequence?: SequenceOptions
    /**
     * For every `encoded()` field.
     *
     * @example
     * defineConfig({ defaults: { encoded: { check: true } }, tables })
     */
    encoded?: EncodedOptions
    /**
     * For every `random()` field.
     *
     * @example
     * defineConfig({ defaults: { random: { alphabet: 'crockford' } }, tables })
     */
    random?: RandomOptions
    /**
     * For every `uuid()` field.
     *
     * @example
     * defineConfig({ defaults: { uuid: { version: 4 } }, tables })
     */
    uuid?: UuidOptions
  }
  /**
   * The fields, under each table's export name in the schema, and then the column's key. After a change, run `friendly
   * generate`.
   *
   * @example
   * defineConfig({ tables: { posts: { slug: slug({ from: 'title' }), code: random() } } })
   */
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
