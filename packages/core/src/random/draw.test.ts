import { expect, test } from 'vitest'
import { randomCodes } from './draw'

test('symbols are uniform', () => {
  const symbols = Array.from({ length: 100 }, (_, i) => String.fromCodePoint(0x4e00 + i)).join('')
  const draw = randomCodes({ alphabet: { symbols }, length: 20 })
  const counts = new Map()
  for (let i = 0; i < 10_000; i++) for (const symbol of draw()) counts.set(symbol, (counts.get(symbol) ?? 0) + 1)
  const chiSquare = [...counts.values()].reduce((sum, count) => sum + (count - 2000) ** 2 / 2000, 0)
  expect(counts.size).toBe(100)
  // A fair draw passes 220 less than once in a billion runs. Taking bytes modulo 100 scores about 7,500.
  expect(chiSquare).toBeLessThan(220)
})

test('offensive words are skipped, and nothing else is', () => {
  const draw = randomCodes({ alphabet: { symbols: 'HIST' }, length: 4 })
  const codes = new Set(Array.from({ length: 20_000 }, draw))
  expect(codes.has('SHIT')).toBe(false)
  expect(codes.has('THIS')).toBe(true)
  expect(codes.size).toBeGreaterThan(240)
})
