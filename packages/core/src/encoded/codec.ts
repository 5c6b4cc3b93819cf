import { codeReader, symbolsOf } from '../codes/alphabet'
import type { CodecOptions } from './options'
import { makeScramble, permute, type Scramble, shuffleSymbols } from './scramble'

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b))

// A weight coprime to the base catches every wrong symbol. The less that weight - 1 shares with it, the more swaps.
function checkWeight(base: number): number {
  const coprime = Array.from({ length: base - 1 }, (_, i) => i + 1).filter((weight) => gcd(weight, base) === 1)
  return coprime.reduce((best, weight) => (gcd(weight - 1, base) < gcd(best - 1, base) ? weight : best))
}

/** Whole numbers to codes and back. The generated column computes the same in SQL. */
export class Codec {
  readonly prefix: string
  readonly symbols: string[]
  readonly base: bigint
  readonly length: number
  readonly check: boolean
  readonly scramble: Scramble | undefined
  /** How many codes a scrambled field has. Others never run out. */
  readonly capacity: bigint | undefined
  readonly read: (typed: string) => string | undefined
  private readonly weight: number

  constructor(options: CodecOptions) {
    const symbols = symbolsOf(options.alphabet)
    const key = options.scramble
    this.prefix = options.prefix ?? ''
    this.symbols = key ? shuffleSymbols(symbols, key) : symbols
    this.base = BigInt(symbols.length)
    this.length = options.length ?? (key ? this.width(2n ** 31n - 1n) : 1)
    this.check = options.check ?? false
    this.weight = checkWeight(symbols.length)
    this.read = codeReader(options)
    const half = (round: (n: number) => number): bigint => this.base ** BigInt(round(this.length / 2))
    this.scramble = key ? makeScramble(key, half(Math.floor), half(Math.ceil)) : undefined
    this.capacity = key ? this.base ** BigInt(this.length) : undefined
  }

  /** The number of symbols that a value needs. */
  width(value: bigint): number {
    return value < this.base ? 1 : 1 + this.width(value / this.base)
  }

  /** The weight in the check symbol of the digit at this place, counted from the right. */
  weightAt(place: number): number {
    return place % 2 === 0 ? this.weight : 1
  }

  /** The value must be at least 0, and below `capacity`. */
  encode(value: bigint): string {
    let rest = this.scramble ? permute(value, this.scramble, 1n) : value
    const digits: number[] = []
    for (; rest > 0n || digits.length < this.length; rest /= this.base) digits.push(Number(rest % this.base))
    if (this.check) {
      const sum = digits.reduce((total, digit, place) => total + digit * this.weightAt(place), 0)
      digits.unshift((this.symbols.length - (sum % this.symbols.length)) % this.symbols.length)
    }
    return this.prefix + digits.reduceRight((text, digit) => text + this.symbols[digit], '')
  }

  decode(typed: string): bigint | undefined {
    const code = this.read(typed)
    if (code === undefined) return undefined
    const body = [...code.slice(this.prefix.length)].slice(0, this.check ? -1 : undefined)
    const plain = body.reduce((total, symbol) => total * this.base + BigInt(this.symbols.indexOf(symbol)), 0n)
    if (this.capacity !== undefined && plain >= this.capacity) return undefined
    const value = this.scramble ? permute(plain, this.scramble, -1n) : plain
    // One comparison refuses a wrong check symbol, missing padding and extra padding.
    return this.encode(value) === code ? value : undefined
  }
}
