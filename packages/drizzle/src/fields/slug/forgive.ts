import { NotLoaded, type Slugger } from '@drizzle-friendly/core'
import { withoutEnding } from '../../find/typed-text'

// No slug is cut, as a longer text is not a slip of a shorter one.
const UNCUT = Number.POSITIVE_INFINITY

/** The text by the field's rules. Those would make `tea-2` of `tea--2`, which is another row's, so a suffix stays apart. */
function byRules(slugger: Slugger, text: string): string {
  const { separator } = slugger
  const bare = withoutEnding(text.normalize('NFKC'))
  const at = bare.lastIndexOf(separator)
  const digits = bare.slice(at + separator.length)
  if (at < 0 || !/^\d+$/.test(digits)) return slugger.normalize(text, UNCUT)
  const head = slugger.normalize(bare.slice(0, at), UNCUT)
  return head && head + separator + digits
}

/** The config's `normalize` may refuse a text, and no URL makes a finder throw. The slug is then empty. */
export function unlessRefused(normalize: () => string): string {
  try {
    return normalize()
  } catch (error) {
    if (error instanceof NotLoaded) throw error
    return ''
  }
}

/** The slugs that a parameter may have meant, best first. The last two are for those that no rule of ours has made. */
export function meantSlugs(slugger: Slugger, text: string): string[] {
  const bare = withoutEnding(text.trim())
  return [unlessRefused(() => byRules(slugger, text)), bare, bare.toLowerCase()]
}

/** The same for a path, a segment at a time. Slashes at either end and doubled ones do not count. */
export function meantPaths(slugger: Slugger, text: string): string[] {
  const segments = text.trim().split('/').filter(Boolean)
  // A stop or a bracket may follow the last slash.
  if (withoutEnding(segments.at(-1) ?? '') === '') segments.pop()
  const byEachRule = segments.map((segment) => unlessRefused(() => byRules(slugger, segment)))
  const bare = withoutEnding(segments.join('/'))
  return [segments.join('/'), byEachRule.includes('') ? '' : byEachRule.join('/'), bare, bare.toLowerCase()]
}
