// The engine is a third of the runtime, and most requests only read. So a bundler may keep it out of an app's first chunk.
import { imported } from '@drizzle-friendly/core'

export type Engine = typeof import('./engine-parts')

let loaded: Engine | undefined

/** Runs a write. Only a process's first has to wait for the engine. */
export function withEngine<T>(write: (engine: Engine) => Promise<T>): Promise<T> {
  if (loaded) return write(loaded)
  return imported(import('./engine-parts')).then((engine) => {
    loaded = engine
    return write(engine)
  })
}
