// What the text of a period can be.
import { ALL_TIME, type ScopeReset } from '@drizzle-friendly/core'
import type { SequenceField } from './field'

type Kind = Extract<ScopeReset, string>

const FORMS: Record<Kind, [pattern: RegExp, example: string]> = {
  year: [/^\d{4}$/, '2026'],
  month: [/^\d{4}-\d\d$/, '2026-03'],
  week: [/^\d{4}-W\d\d$/, '2026-W14'],
  day: [/^\d{4}-\d\d-\d\d$/, '2026-03-31'],
  never: [/^all$/, ALL_TIME],
}

const formOf = (reset: ScopeReset): [RegExp, string] => FORMS[typeof reset === 'object' ? 'year' : reset]

/** The reset that has periods like this one. A scope may have had another than it has now. */
export function resetOfPeriod(
  { spec, hasOwnResets }: SequenceField,
  period: unknown,
  present: ScopeReset | undefined = spec.reset,
): ScopeReset | undefined {
  const all = [present, spec.reset, ...(hasOwnResets ? (Object.keys(FORMS) as Kind[]) : [])]
  return all.find((reset) => reset && typeof period === 'string' && formOf(reset)[0].test(period))
}

export const examplePeriod = (reset: ScopeReset): string => formOf(reset)[1]
