import { stableHash } from '../text'

// Printed codes depend on every constant and step in this file.
export const PRIME_A = 2147483647n
export const PRIME_B = 2147483629n
const ROUNDS = 4

export interface Round {
  multiply: bigint
  add: bigint
  mask: bigint
  remix: bigint
  /** Stretches the 31-bit mix over a wider half. */
  spread: bigint
}

/** A Feistel network over two halves of a code, whose sizes are `high` and `low`. */
export interface Scramble {
  high: bigint
  low: bigint
  rounds: Round[]
}

function keyed(key: string, label: string): number {
  const hash = stableHash(`${label}:${key}:${label}`)
  const mixed = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d)
  return (mixed ^ (mixed >>> 13)) >>> 0
}

export function makeScramble(key: string, high: bigint, low: bigint): Scramble {
  const rounds = Array.from({ length: ROUNDS }, (_, i): Round => {
    const constant = (name: string): bigint => BigInt(2 ** 29 + (keyed(key, `${name}${i}`) % 2 ** 30))
    const size = i % 2 === 0 ? high : low
    const spread = size > PRIME_B ? size / PRIME_B + 1n : 1n
    return { multiply: constant('m'), add: constant('a'), mask: constant('x'), remix: constant('r'), spread }
  })
  return { high, low, rounds }
}

/** Reorders the symbols by the key, which is all the scrambling that a code of one symbol can have. */
export function shuffleSymbols(symbols: string[], key: string): string[] {
  const ranked = symbols.map((symbol, i) => ({ symbol, rank: keyed(key, `s${i}`) }))
  return ranked.sort((a, b) => a.rank - b.rank).map(({ symbol }) => symbol)
}

// It reads its input once, since a generated column cannot name a subexpression and each use is written out.
function mix(half: bigint, { multiply, add, mask, remix, spread }: Round): bigint {
  return ((((((half % PRIME_A) * multiply + add) % PRIME_A) ^ mask) * remix) % PRIME_B) * spread
}

/** Applies the permutation, or with direction -1n undoes it. */
export function permute(value: bigint, { high, low, rounds }: Scramble, direction: 1n | -1n): bigint {
  let [left, right] = [value / low, value % low]
  const steps = [...rounds.entries()]
  for (const [i, round] of direction === 1n ? steps : steps.reverse()) {
    if (i % 2 === 0) left = (left + high + direction * (mix(right, round) % high)) % high
    else right = (right + low + direction * (mix(left, round) % low)) % low
  }
  return left * low + right
}
