import { expect, test } from 'vitest'
import { Codec } from './codec'

const range = (count) => Array.from({ length: count }, (_, i) => BigInt(i))

test('pads to the length, and grows past it', () => {
  expect(new Codec({ length: 9 }).encode(1n)).toBe('aaaaaaaab')
  expect(new Codec({ prefix: 'O-', alphabet: 'decimal', length: 2 }).encode(1928n)).toBe('O-1928')
})

test.each([1, 2, 3, 4])('scramble is one to one over all codes of length %i, with no constant step', (length) => {
  const codec = new Codec({ alphabet: 'decimal', length, scramble: 'key' })
  const values = range(10 ** length)
  const codes = values.map((value) => codec.encode(value))
  expect(new Set(codes).size).toBe(values.length)
  expect(codes.every((code) => code.length === length)).toBe(true)
  expect(codes.map((code) => codec.decode(code))).toEqual(values)
  const steps = codes.slice(1).map((code, i) => (Number(code) - Number(codes[i]) + values.length) % values.length)
  expect(new Set(steps).size).toBeGreaterThan(values.length * 0.4)
})

test.each([
  ['readable', 96.3],
  ['decimal', 88.9],
  ['hex', 93.3],
  ['crockford', 96.8],
  ['base58', 98.2],
])('the %s check symbol catches every wrong symbol, and %d percent of swapped neighbours', (alphabet, share) => {
  const codec = new Codec({ alphabet, length: 2, check: true })
  const missed = { wrong: 0, swaps: 0 }
  let swaps = 0
  for (const value of range(codec.symbols.length ** 2)) {
    const code = [...codec.encode(value)]
    const passes = (symbols) => codec.decode(symbols.join('')) !== undefined
    for (const [i, symbol] of code.entries()) {
      missed.wrong += codec.symbols.filter((other) => other !== symbol && passes(code.with(i, other))).length
      if (i === 0 || code[i - 1] === symbol) continue
      swaps++
      if (passes(code.with(i, code[i - 1]).with(i - 1, symbol))) missed.swaps++
    }
  }
  expect(missed.wrong).toBe(0)
  expect(100 * (1 - missed.swaps / swaps)).toBeCloseTo(share, 1)
})

test('decode forgives typing, and refuses all else', () => {
  const codec = new Codec({ prefix: 'P-', alphabet: 'crockford', length: 4 })
  expect(codec.decode('  p-oOlZ ')).toBe(63n)
  for (const text of ['', 'P-', '001Z', 'P-01Z', 'P-0001Z', 'P-00U0', 'P-\0'])
    expect(codec.decode(text)).toBeUndefined()
  expect(new Codec({ alphabet: 'base58' }).decode('a')).not.toBe(new Codec({ alphabet: 'base58' }).decode('A'))
})
