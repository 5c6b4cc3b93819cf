export const DEFAULT_MAX_LENGTH = 100
export const DEFAULT_SEPARATOR = '--'

/** Cuts a slug to a length, at a word boundary where there is one, and never inside a surrogate pair. */
export function cut(slug: string, maxLength: number): string {
  if (slug.length <= maxLength) return slug
  const boundary = Math.max(slug.lastIndexOf('-', maxLength), slug.lastIndexOf('_', maxLength))
  if (boundary > 0) return slug.slice(0, boundary).replace(/[-_]+$/, '')
  return slug.slice(0, Math.max(maxLength, 0)).replace(/\p{Surrogate}$/u, '')
}

/** All that stands before a suffix of so many digits, or undefined where none of the base would fit. */
export function stem(base: string, digits: number, separator: string, maxLength: number): string | undefined {
  const head = cut(base, maxLength - separator.length - digits)
  return head ? head + separator : undefined
}

/** Splits `words--7` into its parts. Only the caller can know whether the digits came from a title. */
export function splitSuffix(slug: string, separator: string): { head: string; suffix: number } | undefined {
  const at = slug.lastIndexOf(separator)
  const digits = slug.slice(at + separator.length)
  return at > 0 && /^[1-9]\d{0,9}$/.test(digits) ? { head: slug.slice(0, at), suffix: Number(digits) } : undefined
}
