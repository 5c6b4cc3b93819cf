export const DEFAULT_MAX_LENGTH = 100
export const DEFAULT_SEPARATOR = '--'
export const DEFAULT_RESERVED: readonly string[] = ['new', 'edit', 'index']

/** Cuts a slug to a length, at a word boundary where there is one. Version 0.1.0 cut every slug so. */
export function cutAnywhere(slug: string, maxLength: number): string {
  if (slug.length <= maxLength) return slug
  const boundary = Math.max(slug.lastIndexOf('-', maxLength), slug.lastIndexOf('_', maxLength))
  if (boundary > 0) return slug.slice(0, boundary).replace(/[-_]+$/, '')
  return slug.slice(0, Math.max(maxLength, 0)).replace(/\p{Surrogate}$/u, '')
}

// Marks, and the Thai and Lao vowel AM, belong to the letter before them.
const JOINS_BACK = /^[\p{M}\u0e33\u0eb3]/u
// A virama that stacks two consonants, and a Thai or Lao vowel that is written first, belong to the letter after them.
const JOINS_ON = /(?:\u094d|\u09cd|\u0a4d|\u0acd|\u0b4d|\u0c4d|\u0ccd|\u0d4d|\u1039|\u17d2|[เ-ไເ-ໄ])$/

/** The same, and never between letters and marks that are read as one, unless nothing would be left. */
export function cut(slug: string, maxLength: number): string {
  const longest = cutAnywhere(slug, maxLength)
  if (longest === slug || /[-_]/.test(slug.charAt(longest.length))) return longest
  let head = longest
  while (head && (JOINS_BACK.test(slug.slice(head.length)) || JOINS_ON.test(head))) head = head.replace(/.$/su, '')
  return head || longest
}

/** A cut may leave one of `keepCharacters` at the end, where it stands between nothing. */
export const withoutLast = (slug: string, kept = ''): string =>
  kept.includes(slug.slice(-1)) ? slug.slice(0, -1) : slug

/** Splits `words--7` into its parts. Only the caller can know whether the digits came from a title. */
export function splitSuffix(slug: string, separator: string): { head: string; suffix: number } | undefined {
  const at = slug.lastIndexOf(separator)
  const digits = slug.slice(at + separator.length)
  return at > 0 && /^[1-9]\d{0,9}$/.test(digits) ? { head: slug.slice(0, at), suffix: Number(digits) } : undefined
}
