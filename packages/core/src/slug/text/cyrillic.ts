import type { Letters } from './latin'

/** Russian as it is commonly romanised, and the letters that its neighbours add. */
const LETTERS: Letters = {
  ...{ а: 'a', б: 'b', в: 'v', г: 'g', д: 'd', е: 'e', ё: 'yo', ж: 'zh', з: 'z', и: 'i', й: 'y', к: 'k', л: 'l' },
  ...{ м: 'm', н: 'n', о: 'o', п: 'p', р: 'r', с: 's', т: 't', у: 'u', ф: 'f', х: 'kh', ц: 'ts', ч: 'ch', ш: 'sh' },
  ...{ щ: 'shch', ъ: '', ы: 'y', ь: '', э: 'e', ю: 'yu', я: 'ya', ґ: 'g', є: 'ye', і: 'i', ї: 'yi', ў: 'u' },
  ...{ ђ: 'dj', ѓ: 'g', ѐ: 'e', ѕ: 'dz', ѝ: 'i', ј: 'j', љ: 'lj', њ: 'nj', ћ: 'c', ќ: 'k', џ: 'dz' },
}

const BULGARIAN: Letters = { х: 'h', щ: 'sht', ъ: 'a', ь: 'y' }
const SERBIAN: Letters = { х: 'h', ц: 'c' }
/** By the national standard, Resolution 55 of 2010. At the start of a word, the last five are as in LETTERS. */
const UKRAINIAN: Letters = { г: 'h', и: 'y', є: 'ie', ї: 'i', й: 'i', ю: 'iu', я: 'ia' }

const spell = (text: string, own: Letters = {}): string =>
  text.replace(/[а-џґ]/g, (letter) => own[letter] ?? LETTERS[letter] ?? letter)

function fromUkrainian(text: string): string {
  const starts = text.replace(/(?<![\p{L}\p{M}])[єїйюя]/gu, (letter) => spell(letter))
  // "zh" would read as ж.
  return spell(starts.replaceAll('зг', 'zgh'), UKRAINIAN)
}

const SOUTH_SLAVIC = ['sr', 'mk', 'bs', 'cnr']
const ONLY_SERBIAN = /[ђѓѕјљњћќџ]/

/** Whether the rest of a text decides how the letter is spelt, or the letter how the rest is. */
export function dependsOnOthers(letter: string, language: string): boolean {
  if (language === 'uk') return 'єїйюяг'.includes(letter)
  return language !== 'bg' && !SOUTH_SLAVIC.includes(language) && (letter === 'ъ' || ONLY_SERBIAN.test(letter))
}

export function fromCyrillic(text: string, language: string): string {
  if (language === 'uk') return fromUkrainian(text)
  if (language === 'bg') return spell(text, BULGARIAN)
  if (SOUTH_SLAVIC.includes(language) || ONLY_SERBIAN.test(text)) return spell(text, SERBIAN)
  // Russian has no hard sign before a consonant. There it is the Bulgarian vowel.
  return spell(text.replace(/ъ(?=[бвгджзклмнпрстфхцчшщ])/g, 'u'))
}
