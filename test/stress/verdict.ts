import { expect } from 'vitest'
import { report } from './report'

/** Prints the result. No fault was found, in a run that had every kind of trouble. */
export function expectSound(result) {
  console.log(report(result))
  const { faults, kills, cuts, crashes, interrupted, checked } = result
  expect(Object.keys(faults).filter((name) => faults[name].length > 0)).toEqual([])
  for (const count of [kills, cuts, crashes, interrupted, checked.links, checked.undone])
    expect(count).toBeGreaterThan(0)
}
