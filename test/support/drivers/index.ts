import { npmVersion } from 'drizzle-orm/version'
import { DRIVERS } from './list'
import { openers as native } from './native'

// An opener takes the driver's `drizzle` function, a URL, the size of the pool and Drizzle's config.
const loaded = {}

/** Makes a driver ready for `connect`. postgres.js and node-postgres always are. */
export async function load(name) {
  const { module, opener } = DRIVERS[name]
  const { drizzle } = await import(/* @vite-ignore */ `drizzle-orm/${module}`)
  const { openers } = opener ? await import(/* @vite-ignore */ `./${opener}.ts`) : { openers: native }
  loaded[name] = (url, max, config) => openers[name](drizzle, url, max, config)
}

await Promise.all(Object.keys(native).map(load))

/** A Drizzle database, with each driver's own defaults. For an embedded one, `url` is a folder. */
export const connect = (driver, url, { max = 20, ...config } = {}) => loaded[driver](url, max, config)

const parts = (version) => version.replace('beta', '0').replace('rc', '1').split(/[.-]/).map(Number)

/** Whether the installed drizzle-orm is this version, or a later one. */
export function drizzleIsAtLeast(version) {
  const [installed, wanted] = [parts(npmVersion), parts(version)]
  const i = wanted.findIndex((part, place) => part !== installed[place])
  return i === -1 || installed[i] === undefined || installed[i] > wanted[i]
}

export const DRIZZLE_1 = drizzleIsAtLeast('1.0.0-beta.1')
export const HAS_CACHE = drizzleIsAtLeast('0.44.0') && !drizzleIsAtLeast('1.0.0-rc.5')
export const HAS_WRITING_CTES = drizzleIsAtLeast('0.39.0')
