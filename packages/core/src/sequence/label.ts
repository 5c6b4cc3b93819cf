import { type Day, tokenOfDay } from './calendar'
import type { FormatPart } from './format'
import type { ScopeReset } from './options'

/** What a label shows besides its number. */
export interface LabelValues {
  reset: ScopeReset | undefined
  /** Undefined where the row's date is none of the calendar's. */
  day: Day | undefined
  /** The scope's own, or null. */
  prefix: string | null
  pad: number | null
  /** The text of each of the format's columns. */
  columns: Record<string, string | null>
}

export function formatLabel(parts: FormatPart[], number: number, values: LabelValues): string {
  const { reset, day, prefix, pad, columns } = values
  const textOf = (part: FormatPart): string => {
    if (part.type === 'text') return part.text
    if (part.type === 'number') return String(number).padStart(pad ?? part.pad, '0')
    if (part.type === 'prefix') return prefix ?? ''
    if (part.type === 'date') return day ? tokenOfDay(part.token, reset, day) : ''
    // A scope's own format may name a column that the config's no longer has.
    return Object.hasOwn(columns, part.key) ? (columns[part.key] ?? '') : `{${part.key}}`
  }
  return parts.map(textOf).join('')
}
