import { NotLoaded, type Release, type Slugger, TODAY } from '@drizzle-friendly/core'
import { withoutEnding } from '../../find/typed-text'

// No slug is cut, as a longer text is not a slip of a shorter one.
const UNCUT = Number.POSITIVE_INFINITY

const RELEASES: Release[] = [TODAY, 2]

/** The text by the field's rules. Those would make `tea-2` of `tea--2`, which is another row's, so a suffix stays apart. */
function byRules(slugger: Slugger, text: string, release: Release = TODAY): string {
  const { separator } = slugger
  const bare = withoutEnding(slugger.inOneSpelling(text, release))
  const at = bare.lastIndexOf(separator)
  const digits = bare.slice(at + separator.length)
  if (at < 0 || !/^\d+$/.test(digits)) return slugger.normalize(text, UNCUT, release)
  const head = slugger.normalize(bare.slice(0, at), UNCUT, release)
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

/** The slugs that a parameter may have meant, best first. The second is for those of 0.2.0, and the last two for those that no rule of ours has made. */
export function meantSlugs(slugger: Slugger, text: string): string[] {
  const bare = withoutEnding(text.trim())
  const byEach = RELEASES.map((release) => unlessRefused(() => byRules(slugger, text, release)))
  return [...byEach, bare, bare.toLowerCase()]
}

/** The same for a path, a segment at a time. Slashes at either end and doubled ones do not count. */
export function meantPaths(slugger: Slugger, text: string): string[] {
  const segments = text.trim().split('/').filter(Boolean)
  // A stop or a bracket may follow the last slash.
  if (withoutEnding(segments.at(-1) ?? '') === '') segments.pop()
  function pathBy(release: Release): string {
    const slugs = segments.map((segment) => unlessRefused(() => byRules(slugger, segment, release)))
    return slugs.includes('') ? '' : slugs.join('/')
  }
  const bare = withoutEnding(segments.join('/'))
  return [segments.join('/'), ...RELEASES.map(pathBy), bare, bare.toLowerCase()]
}
