import { stableHash } from './text'

const MAX_NAME_BYTES = 63

const byteLength = (text: string): number => new TextEncoder().encode(text).length

/**
 * A name that PostgreSQL keeps whole. It cuts longer ones in silence, which drizzle-kit then takes for a rename.
 * Users' databases hold these names, so the rule can never change.
 */
export function sqlName(stem: string, suffix = ''): string {
  if (byteLength(stem + suffix) <= MAX_NAME_BYTES) return stem + suffix
  const tail = `_${stableHash(stem).toString(16).padStart(8, '0')}${suffix}`
  const kept = [...stem]
  while (byteLength(kept.join('') + tail) > MAX_NAME_BYTES) kept.pop()
  return kept.join('') + tail
}
