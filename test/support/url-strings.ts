// Seeded strings, as a visitor could put them in a URL. Most are a small step from a valid one.
import { inspect } from 'node:util'
import fc from 'fast-check'
import { expect } from 'vitest'

export const SEED = Number(process.env.FRIENDLY_SEED ?? 1)
/** Multiplies the number of strings. */
export const ROUNDS = Number(process.env.FRIENDLY_ROUNDS ?? 1)

const PIECES = [
  ...['\0', '\ud800', '\udfff', '😀', 'İ', 'ß', 'ﬃ', 'Щ', '北', '\u0301', '\u200d', '\ufeff', '٣', '²', ' ', '\n'],
  ...['%', '%00', '%2', '%2500', '%ff', '%ED%A0%80', '%C0%80', '&#0;', '&#xD800;', '&amp;'],
  ...'{}[]()"\'\\,~*?^$|.:/+-_eETZ0159',
  ...['--', '~1', '::', '\\x', '$1', 'NULL', '__proto__', 'constructor', '{"a",NULL}', '(?<', '1e400', '1e-400'],
  ...['32768', '2147483648', '9223372036854775808', '9'.repeat(400), 'NaN', 'Infinity', '-infinity', '60', '256'],
  ...['0000-01-01', '2023-02-29', '275760-09-13', '2024-01-01T24:00:00+16', '24:00:01', ' day', ' years', '/33'],
]
const piece = fc.constantFrom(...PIECES)
const typeId = fc.stringMatching(/^member_[0-8][0-9a-hjkmnp-tv-z]{25}$/)
const long = fc.tuple(piece, fc.constantFrom(99, 2700, 8192, 20_000)).map(([text, length]) => ''.padEnd(length, text))

function edited(valid) {
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.oneof(piece, fc.constantFrom('', ...'0123456789')))
  const apply = (text, [place, cut, added]) => {
    const at = place % (text.length + 1)
    return text.slice(0, at) + added + text.slice(at + cut)
  }
  return fc
    .tuple(valid, fc.array(edit, { minLength: 1, maxLength: 2 }))
    .map(([text, edits]) => edits.reduce(apply, text))
}

let draws = 0

/** So many strings, of which about half are edits of the valid ones. */
export function stringsNear(valid, count) {
  const real = fc.constantFrom(...valid)
  const strings = fc.oneof(
    { arbitrary: edited(real), weight: 10 },
    { arbitrary: fc.tuple(real, long).map((parts) => parts.join('')), weight: 1 },
    { arbitrary: piece, weight: 2 },
    fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join('')),
    real.map((text) => encodeURIComponent(text.toUpperCase())),
    fc.string({ unit: 'binary' }),
    typeId,
    long,
  )
  return fc.sample(strings, { seed: SEED * 1_000_003 + draws++, numRuns: count, unbiased: true })
}

/** Calls each finder, and gives the row that all of them agree on. `resolve` may forgive its way to one more. */
export async function findEveryWay(db, helpers, table, param, options) {
  try {
    const [row, exists, many, selected, hit, thrown] = await Promise.all([
      helpers.find(db, param, options),
      helpers.exists(db, param, options),
      helpers.findMany(db, [param], options),
      db.select().from(table).where(helpers.where(param, options)),
      helpers.resolve(db, param, options),
      helpers.findOrThrow(db, param, options).catch((error) => (error.code === 'NOT_FOUND' ? undefined : error)),
    ])
    const rows = row ? [row] : []
    expect([exists, many, selected, thrown, row && hit.row]).toEqual([Boolean(row), rows, rows, row, row])
    return row
  } catch (cause) {
    throw new Error(`For ${inspect([param, options], { maxStringLength: 200 })}, with seed ${SEED}`, { cause })
  }
}
