// A statement is kept under a shape that is put together by hand, and a shape that forgets something reuses the wrong SQL.
// So the suites build a kept statement again when it is used, and a test fails where the two differ.
import { isDeepStrictEqual } from 'node:util'
import { afterAll, afterEach, beforeAll, expect } from 'vitest'
import { emptyRoom, StatementCache } from './internals'

// To check every use would make the whole of `npm test` 6% slower. Any other run does.
const ONE_IN = ['rules', 'variants'].includes(process.env.FRIENDLY_PART) ? 3 : 1

/** All that decides what is sent: a parameter is one of the call's values, or a constant. */
const asSent = ({ text, binders, typings, userRanges }) => ({
  text,
  parameters: binders.map(({ place, read }) => (place === undefined ? { constant: read([]) } : place)),
  typings,
  userRanges,
})

/** Wraps the cache's `get`. It gives the list to which that adds each mismatch, since the caller might swallow an error. */
function watchCache() {
  const mismatches = []
  let uses = 0
  const { get } = StatementCache.prototype
  StatementCache.prototype.get = function (dialect, shape, build, options) {
    let isBuilt = false
    const noteAndBuild = () => {
      isBuilt = true
      return build()
    }
    const statement = get.call(this, dialect, shape, noteAndBuild, options)
    if (isBuilt || ++uses % ONE_IN !== 0) return statement
    const fresh = asSent(get.call(new StatementCache(), dialect, shape, build, options))
    const kept = asSent(statement)
    if (!isDeepStrictEqual(kept, fresh)) mismatches.push({ shape, kept, fresh })
    return statement
  }
  return mismatches
}

// This file runs again for each test file, and the package stays loaded.
StatementCache.mismatches ??= watchCache()

function expectNoMismatch() {
  const [first] = StatementCache.mismatches.splice(0)
  if (first) expect(first.kept, `The shape ${JSON.stringify(first.shape)} names two statements`).toEqual(first.fresh)
}

beforeAll(emptyRoom)
afterEach(expectNoMismatch)
afterAll(expectNoMismatch)
