import { closest, distance } from 'fastest-levenshtein'

/** The sentence that follows "unknown name": the nearest known one, or else the list. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return 'There are none.'
  const folded = known.map((each) => each.toLowerCase())
  const nearest = closest(name.toLowerCase(), folded)
  if (distance(name.toLowerCase(), nearest) <= Math.max(2, name.length / 2)) {
    return `Did you mean "${known[folded.indexOf(nearest)]}"?`
  }
  return `Use one of: ${known.slice(0, 30).join(', ')}${known.length > 30 ? ', …' : ''}.`
}
