import { v4, v7 } from 'uuid'

/** A function that makes one UUID on each call. Generated columns use it as their `$defaultFn`. */
export function uuids(version: 4 | 7 = 7): () => string {
  return version === 4 ? () => v4() : () => v7()
}
