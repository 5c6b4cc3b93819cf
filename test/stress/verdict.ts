import { expect } from 'vitest'

/** No fault was found, in a run that had every kind of trouble. */
export function expectSound(result) {
  const none = {
    lostWrites: [],
    duplicates: [],
    gaps: [],
    sharedSlugs: [],
    staleSlugs: [],
    brokenLinks: [],
    errors: [],
  }
  expect(result.faults).toEqual(none)
  for (const count of [result.kills, result.cuts, result.crashes, result.interrupted, result.checked.links])
    expect(count).toBeGreaterThan(0)
}
