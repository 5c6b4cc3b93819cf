export const ALPHABETS = {
  readable: 'abcdefghkmnpqrstwxyz23456789',
  decimal: '0123456789',
  hex: '0123456789ABCDEF',
  crockford: '0123456789ABCDEFGHJKMNPQRSTVWXYZ',
  base58: '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz',
} as const

export type Alphabet =
  | keyof typeof ALPHABETS
  | {
      /**
       * Your own 2 to 256 symbols, each given once.
       *
       * @example
       * random({ alphabet: { symbols: 'ACGT' } })
       */
      symbols: string
    }

export interface CodeOptions {
  /**
   * Text before every code, by which `friendly.lookup` finds the table. No prefix may start with another. If you change
   * it, the codes with the old one are no longer found.
   *
   * @example
   * random({ prefix: 'ORG-' })
   * encoded({ prefix: 'O-', alphabet: 'decimal' }) // id 1928 is O-1928
   */
  prefix?: string
  /**
   * The symbols of a code. Finders ignore letter case where they have only one. Default: `'readable'`, which leaves out
   * letters and digits that look alike.
   *
   * @example
   * random({ alphabet: 'hex', length: 8 }) // such as 3FA9C10B
   * encoded({ alphabet: 'decimal' })
   */
  alphabet?: Alphabet
}

const CROCKFORD_LOOK_ALIKES: [string, string][] = [
  ['O', '0'],
  ['I', '1'],
  ['L', '1'],
]

export function symbolsOf(alphabet: Alphabet = 'readable'): string[] {
  return [...(typeof alphabet === 'string' ? ALPHABETS[alphabet] : alphabet.symbols)]
}

/** A reader from what a person typed to the code that they meant, or to undefined where it cannot be one. */
export function codeReader({ prefix = '', alphabet }: CodeOptions): (typed: string) => string | undefined {
  const symbols = symbolsOf(alphabet)
  const meant = new Map<string, string>(alphabet === 'crockford' ? CROCKFORD_LOOK_ALIKES : [])
  for (const symbol of symbols) meant.set(symbol, symbol)
  const all = symbols.join('')
  if (all === all.toLowerCase() || all === all.toUpperCase()) {
    for (const [typed, symbol] of [...meant]) {
      for (const other of [typed.toLowerCase(), typed.toUpperCase()]) if (!meant.has(other)) meant.set(other, symbol)
    }
  }
  return (typed) => {
    const text = typed.trim()
    if (text.length > prefix.length + 512 || text.length <= prefix.length) return undefined
    if (text.slice(0, prefix.length).toLowerCase() !== prefix.toLowerCase()) return undefined
    const body = [...text.slice(prefix.length)].map((symbol) => meant.get(symbol))
    return body.includes(undefined) ? undefined : prefix + body.join('')
  }
}
