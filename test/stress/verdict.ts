import { expect } from 'vitest'

/** No fault was found, in a run that had every kind of trouble. */
export function expectSound({ faults, kills, cuts, crashes, interrupted, checked }) {
  expect(Object.entries(faults).filter(([, found]) => found.length > 0)).toEqual([])
  for (const count of [kills, cuts, crashes, interrupted, checked.links, checked.undone])
    expect(count).toBeGreaterThan(0)
}
