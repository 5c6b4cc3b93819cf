import { expect, test } from 'vitest'
import manifest from '../../../package.json' with { type: 'json' }
import { OLDEST_DRIZZLE, tooOldDrizzle } from './drizzle-version'

test('the peer range starts at the oldest version that works', () => {
  expect(manifest.peerDependencies['drizzle-orm'].split(' ')[0]).toBe(`>=${OLDEST_DRIZZLE}`)
})

test.each(['0.9.0', '0.34.1', '0.36.3', '0.36.3-abc1234'])('%s is told of it', (version) => {
  expect(tooOldDrizzle(version)).toContain('The oldest version that works is 0.36.4.')
})

test.each(['0.36.4', '0.37.0', '0.100.0', '1.0.0-beta.1', '1.0.0', 'unknown'])('%s is let in', (version) => {
  expect(tooOldDrizzle(version)).toBeUndefined()
})
