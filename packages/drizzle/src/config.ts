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
import type { withReplicas } from 'drizzle-orm/pg-core'

/** The `db` that a `from` function gets. Drizzle 1.0 renamed the class, so it is taken from a function that both have. */
export type SourceDatabase = Parameters<typeof withReplicas>[0]

type Fields<R> = Record<string, Rule<R, SourceDatabase>>

type Tables<Schema> = [Schema] extends [never]
  ? Record<string, Fields<Row>>
  : {
      [Name in keyof Schema as Schema[Name] extends { $inferInsert: unknown } ? Name : never]?: Schema[Name] extends {
        $inferSelect: infer R
      }
        ? Fields<R>
        : never
    }

export interface Config<Schema = never> {
  /** The schema: a file, folder, glob or list. Default: from drizzle.config.ts. */
  schema?: string | string[]
  /** Where to write the generated files. Default: friendly/ beside the schema. */
  out?: string
  /**
   * Whether helpers use named prepared statements. By default, node-postgres does on a direct connection and not behind
   * a pooler, and a driver with a `prepare` option of its own follows that. Set it to true behind a pooler that tracks them.
   */
  prepare?: boolean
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
