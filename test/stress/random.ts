import fc from 'fast-check'

/** Whole numbers below a limit, in an order that the seed fixes. */
export function seeded(seed) {
  let round = 0
  let pool = []
  return (limit) => {
    if (pool.length === 0) pool = fc.sample(fc.noBias(fc.nat()), { seed: seed * 10_007 + round++, numRuns: 1000 })
    return pool.pop() % limit
  }
}
