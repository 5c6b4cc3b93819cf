/** A test for reserved words, which match whatever their case, and regular expressions. */
export function reservedTest(reserved: readonly (string | RegExp)[]): (value: string) => boolean {
  const words = new Set(reserved.flatMap((entry) => (typeof entry === 'string' ? [entry.toLowerCase()] : [])))
  const patterns = reserved.filter((entry) => typeof entry !== 'string')
  // `search` ignores lastIndex, which makes `test` alternate under the g flag.
  return (value) => words.has(value.toLowerCase()) || patterns.some((pattern) => value.search(pattern) >= 0)
}
