// A path is the slugs of a row's ancestors and then its own, with slashes between. Its *prefix* is all before the last.

export const MAX_LEVELS = 100
export const MAX_CHARACTERS = 700
/** An entry of a PostgreSQL index holds about 2,700 bytes, the scope included. */
export const MAX_BYTES = 2000

export const prefixIn = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1)

export const leafOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1)

/** The limit that a path is past, in words. Undefined for one that fits. */
export function limitPassedBy(
  path: string,
  { maxPath = MAX_CHARACTERS }: { maxPath?: number } = {},
): string | undefined {
  if (path.length <= Math.min(2 * MAX_LEVELS, maxPath)) return undefined
  if (path.split('/').length > MAX_LEVELS) return `${MAX_LEVELS} levels`
  if (Array.from(path).length > maxPath) return `${maxPath} characters`
  return new TextEncoder().encode(path).length > MAX_BYTES ? `${MAX_BYTES} bytes` : undefined
}
