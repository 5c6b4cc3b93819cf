import { getTsconfig, type TsConfigResult } from 'get-tsconfig'

/** The nearest tsconfig.json. Nuxt's and SvelteKit's extend a file that is not there until they have run. */
export function nearestTsconfig(folder: string): TsConfigResult | 'unreadable' | undefined {
  try {
    return getTsconfig(folder) ?? undefined
  } catch {
    return 'unreadable'
  }
}
