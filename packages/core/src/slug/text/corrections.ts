// A rule that was wrong is not rewritten. Its correction is a step of its own, which the rules of an earlier release
// leave out. They can so tell the slugs that the release has made from those that somebody chose, with no copy of them.

/** Whose rules apply: 1 is 0.1.0, 2 is 0.2.0, and 3 is 0.3.0. */
export type Release = 1 | 2 | 3
export const TODAY: Release = 3
export const EARLIER: Release[] = [2, 1]

export const APOSTROPHES = /['`´‘’ʼ]/g

/** The languages in which an apostrophe stands between two words, as in l'hiver. */
export const ELIDING: string[] =
  /* @__PURE__ */ 'an ast ca co fr frp fur ga ht it lb lij lmo mt nap oc pms rm sc scn vec wa'.split(' ')

/** Any apostrophe but those of 1'000 and of McDonald's. PostgreSQL reads it alike. */
export const ELISION = /(?<![0-9])'(?![sS](?:$|[\t-\r -/:-@\u00a0\u00ab\u00bb\u2000-\u206f]))/g

/** A fraction, a power or a circled number, which would run into the digits beside it: 1½ is not 11/2. */
const NUMERAL = /[⁰¹²³⁴-⁹]+|[₀-₉]+|(?=\p{Script=Common})\p{No}/gu
const ENDS_IN_NUMBER = /\p{N}\p{Default_Ignorable_Code_Point}*$/u
const STARTS_WITH_DIGIT = /^\p{Default_Ignorable_Code_Point}*\p{Nd}/u

function withNumeralsApart(text: string): string {
  return text.replace(NUMERAL, (numeral, at: number) => {
    const end = at + numeral.length
    const before = ENDS_IN_NUMBER.test(text.slice(Math.max(at - 4, 0), at)) ? ' ' : ''
    return before + numeral + (STARTS_WITH_DIGIT.test(text.slice(end, end + 4)) ? ' ' : '')
  })
}

/** Sets apart the words that 0.2.0 ran together. */
export function withWordsApart(text: string, language: string): string {
  const apart = withNumeralsApart(text)
  return ELIDING.includes(language) ? apart.normalize('NFC').replace(APOSTROPHES, "'").replace(ELISION, ' ') : apart
}
