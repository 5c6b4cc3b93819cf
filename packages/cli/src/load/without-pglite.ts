// A config or a schema may import the app's `db`. PGlite opens its folder as soon as it is made, which would corrupt it
// beside the running app, or beside our own connection. So the user's code gets a client that opens nothing.
import { CliError } from '../errors'

export const PGLITE_MODULES = ['@electric-sql/pglite', 'drizzle-orm/pglite', 'drizzle-orm/postgres/pglite']

async function refuse(): Promise<never> {
  throw new CliError(
    "Your config or schema has queried the app's own PGlite, which the CLI does not open, as a second client would corrupt its folder. In a config function, use the `db` of its second argument.",
  )
}

export interface PgliteOptions {
  dataDir?: string | undefined
}

export class Unopened {
  static create = async (...args: ConstructorParameters<typeof Unopened>): Promise<Unopened> => new Unopened(...args)
  /** What it was to be opened with, such as its extensions. */
  readonly options: PgliteOptions
  readonly waitReady = Promise.resolve()
  readonly query = refuse
  readonly sql = refuse
  readonly exec = refuse
  readonly transaction = refuse

  constructor(first?: string | PgliteOptions, options?: PgliteOptions) {
    this.options = typeof first === 'string' ? { ...options, dataDir: first } : { ...options, ...first }
  }

  async close(): Promise<void> {}
}

/** One of `PGLITE_MODULES`, as the user's code sees it. */
export function withoutPglite(module: { drizzle?(config: object): unknown }): object {
  const { drizzle } = module
  if (!drizzle) return { ...module, PGlite: Unopened }
  return {
    ...module,
    drizzle(...args: unknown[]) {
      const config = args.find((arg) => arg?.constructor === Object) as object | undefined
      return drizzle({ ...config, connection: undefined, client: new Unopened() })
    },
  }
}
