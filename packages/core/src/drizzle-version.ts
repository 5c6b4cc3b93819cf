/** The oldest drizzle-orm that works. The peer range in package.json starts here too. */
export const OLDEST_DRIZZLE = '0.36.4'

function rank(version: string): number {
  const [major = 0, minor = 0, patch = 0] = version.split('.').map((part) => Number.parseInt(part, 10))
  return (major * 1000 + minor) * 1000 + patch
}

/** What to tell a project that has this version of drizzle-orm. Undefined where it is new enough. */
export function tooOldDrizzle(version: string): string | undefined {
  if (!(rank(version) < rank(OLDEST_DRIZZLE))) return undefined
  return (
    `drizzle-orm ${version} is too old for drizzle-friendly. The oldest version that works is ${OLDEST_DRIZZLE}. ` +
    'Upgrade it, and drizzle-kit with it.'
  )
}
