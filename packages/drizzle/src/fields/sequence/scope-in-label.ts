// Reads the scope out of a label, for finders with `fromParam`.
import { type FormatPart, isUnpadded } from '@drizzle-friendly/core'

// Only a format that can be read in two ways has several.
const MAX_READINGS = 16
const MAX_STEPS = 5000

/** The lengths that the part could have at the start of the text. Letter case is left to the look-up. */
function lengthsOf(part: FormatPart, text: string): number[] {
  const upTo = (most: number, least: number): number[] =>
    Array.from({ length: Math.max(most - least + 1, 0) }, (_, i) => most - i)
  const digits = /^\d*/.exec(text)?.[0].length ?? 0
  if (part.type === 'text')
    return text.slice(0, part.text.length).toLowerCase() === part.text.toLowerCase() ? [part.text.length] : []
  if (part.type === 'number') return upTo(digits, 1)
  if (part.type !== 'date') return upTo(text.length, 0)
  if (isUnpadded(part.token)) return upTo(Math.min(digits, 2), 1)
  const width = part.token.startsWith('YYYY') ? 4 : 2
  return digits >= width ? [width] : []
}

/** The texts that these columns could have in the label, as a list for each way to read it. */
export function scopesIn(label: string, parts: FormatPart[], keys: string[]): string[][] {
  const readings = new Map<string, string[]>()
  let steps = 0
  function read(place: number, rest: string, values: Map<string, string>): void {
    const part = parts[place]
    if (readings.size >= MAX_READINGS || steps++ > MAX_STEPS) return
    if (!part) {
      const scope = keys.map((key) => values.get(key) as string)
      if (rest === '') readings.set(JSON.stringify(scope), scope)
      return
    }
    for (const length of lengthsOf(part, rest))
      read(
        place + 1,
        rest.slice(length),
        part.type === 'column' ? new Map(values).set(part.key, rest.slice(0, length)) : values,
      )
  }
  read(0, label, new Map())
  return [...readings.values()]
}
