import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Slugger } from './slugger'
import expected from './text/slug-cases.json'
import { whenLoaded } from './text/tables'
import { toSlug } from './to-slug'

const ASCII_SLUG = /^[a-z0-9]+(-[a-z0-9]+)*$/
const UNICODE_SLUG = /^[\p{L}\p{N}][\p{L}\p{N}\p{M}]*(-[\p{L}\p{N}][\p{L}\p{N}\p{M}]*)*$/u
const seeded = { seed: 2026, numRuns: 3000 }

const tricky = fc.constantFrom(
  ...`aeoZ9 -_'&üÅİΣςŉßǅ\u0301\u0308\u0323\u00ad\u200d\0東한ि𝐁Iıยํา้ำໜっゃーゞαυάъЇ;#\u0307\u200cی½²ㅋㅠև`,
  '\ud800',
)
const anyText = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: 'grapheme' }), fc.string({ unit: tricky }))
const anyOptions = fc.record({
  maxLength: fc.integer({ min: 1, max: 40 }),
  unicode: fc.boolean(),
  language: fc.constantFrom(undefined, 'de', 'vi', 'sv', 'tr', 'uk', 'fr'),
})

describe('toSlug', () => {
  test.each([...expected.cases, ...expected.corrected])('$text gives $slug', ({ text, options, slug }) => {
    expect(toSlug(text, options)).toBe(slug)
  })

  test.each(expected.asciiNotEmpty)('%s gives an ASCII slug', (text) => {
    expect(toSlug(text)).toMatch(ASCII_SLUG)
  })

  test('any string gives a valid slug within maxLength, or the empty one', () => {
    const property = fc.property(anyText, anyOptions, (text, options) => {
      const slug = toSlug(text, options)
      expect(slug.length).toBeLessThanOrEqual(options.maxLength)
      if (slug) expect(slug).toMatch(options.unicode ? UNICODE_SLUG : ASCII_SLUG)
    })
    fc.assert(property, seeded)
  })

  test('normalising twice changes nothing', () => {
    const property = fc.property(anyText, anyOptions, (text, options) => {
      const slug = toSlug(text, options)
      expect(toSlug(slug, options)).toBe(slug)
    })
    fc.assert(property, seeded)
  })

  test('composed and decomposed accents agree', () => {
    const property = fc.property(anyText, anyOptions, (text, options) => {
      expect(toSlug(text.normalize('NFD'), options)).toBe(toSlug(text.normalize('NFC'), options))
    })
    fc.assert(property, seeded)
  })

  test('an ampersand is spelt in the language', () => {
    expect(toSlug('Salz & Pfeffer', { language: 'de-AT' })).toBe('salz-und-pfeffer')
  })

  test('refuses what is not text, and a length that is not whole', () => {
    expect(() => toSlug(undefined)).toThrow(/Pass a string/)
    expect(() => toSlug('a', { maxLength: 0.5 })).toThrow(/whole number/)
  })
})

describe('Slugger', () => {
  test('with tables that load as they are needed, it gives what toSlug does', async () => {
    const property = fc.asyncProperty(anyText, anyOptions, async (text, options) => {
      expect(await whenLoaded(() => new Slugger(options, {}).normalize(text))).toBe(toSlug(text, options))
    })
    await fc.assert(property, seeded)
  })

  test('only the start of a 10 MB title is ever read', () => {
    const [base] = new Slugger({}, {}).bases(['word '.repeat(2_000_000)])
    expect(base).toBe(Array(20).fill('word').join('-'))
    expect(toSlug(`${'!'.repeat(10_000_000)}late`)).toBe('')
  })

  test('a suffix fits within maxLength, or is not offered', () => {
    const slugger = new Slugger({ maxLength: 12 }, {})
    expect(slugger.withSuffix('the-quick', 2)).toBe('the-quick--2')
    expect(slugger.withSuffix('the-quick', 10)).toBe('the--10')
    expect(new Slugger({ maxLength: 4 }, {}).withSuffix('word', 10)).toBeUndefined()
  })

  test('a reserved pattern with the g flag matches every time', () => {
    const { isReserved } = new Slugger({ reserved: [/^api/g] }, {})
    expect([isReserved('api'), isReserved('api'), isReserved('new')]).toEqual([true, true, false])
  })
})
