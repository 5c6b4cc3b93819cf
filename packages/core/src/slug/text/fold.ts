// Brings text to lower case and to one spelling, in its own script.
import { APOSTROPHES } from './corrections'

const INVISIBLE = /\p{Default_Ignorable_Code_Point}|\p{Enclosing_Mark}/gu
// These would turn into letters under NFKC.
const TRADE_MARKS = /[™℠]/g
// Persian sets the parts of a word apart with a non-joiner. In other scripts, one only changes how letters are drawn.
const WORD_BREAKS = /\u200b|(?<=\p{Script=Arabic}\p{M}*)\u200c|\u200c(?=\p{Script=Arabic})/gu

// Older Malayalam and Bengali spell these letters with a virama and a joiner. Without the joiner they are others.
const JOINED = /[ണനരലളകত][\u0d4d\u09cd]\u200d/g
const wholeLetter = (joined: string): string => 'ൺൻർൽൾൿৎ'.charAt('ണനരലളകত'.indexOf(joined.charAt(0)))

/** The usual form of a half-width Korean letter. NFKC would go on to the one that joins into syllables. */
function fullWidth(letter: string): string {
  const all = Array.from({ length: 51 }, (_, i) => String.fromCharCode(0x3131 + i))
  return all.find((each) => each.normalize('NFKC') === letter.normalize('NFKC')) ?? letter
}

/** NFKC, apart from letters that it would turn into others which nobody types: Thai and Lao, and `asTyped` Korean and Armenian. */
export function compatible(text: string, asTyped: boolean): string {
  return (asTyped ? text.replace(/[\uffa1-\uffdc]/g, fullWidth) : text)
    .replace(asTyped ? /[^ໜໝㄱ-ㆎև]+/g : /[^ໜໝ]+/g, (part) => part.normalize('NFKC'))
    .replace(/\u0e4d([\u0e48-\u0e4b]?)\u0e32/g, '$1\u0e33')
    .replace(/\u0ecd([\u0ec8-\u0ecb]?)\u0eb2/g, '$1\u0eb3')
}

export const hasDotlessI = (language: string): boolean => language === 'tr' || language === 'az'

export function fold(text: string, language: string, asTyped: boolean): string {
  const visible = text.replace(WORD_BREAKS, ' ').replace(JOINED, wholeLetter).replace(INVISIBLE, '')
  const bare = compatible(visible.replace(TRADE_MARKS, ' ').normalize('NFC').replace(APOSTROPHES, ''), asTyped)
  const lower = (hasDotlessI(language) ? bare.replaceAll('I', 'ı') : bare).toLowerCase()
  // Folding can uncover new apostrophes, and removing those can let marks compose, hence the second pass.
  // The lower case of İ is an i with a second dot.
  return compatible(lower.replace(APOSTROPHES, '').replace(/i\u0307+/g, 'i'), asTyped)
}
