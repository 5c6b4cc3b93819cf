// Which row of `friendly_locks` a scope or a value locks.

import type { Text } from '../../../table/column-text'

/** Each purpose has rows of its own. A write takes those in turn, and one that served two could deadlock two writes. */
const RANGES = {
  upsert: { first: 0, count: 512 },
  counter: { first: 512, count: 1024 },
  slug: { first: 1536, count: 3072 },
  unindexed: { first: 4608, count: 512 },
}
export const LOCK_ROWS = 5120
export const MARK_LENGTH = 4

export interface Lock {
  /** Of the row, which many names share. */
  id: number
  /** More of the name's hash, which tells those apart. */
  mark: string
}

const ALIKE: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
}
const shifted =
  (by: number) =>
  (letter: string): string =>
    String.fromCharCode(letter.charCodeAt(0) + by)

/** Texts that the default collations take for equal must share a lock, as no index may be there to keep them apart. */
const folded = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/[\p{M}\p{Cf}\s]/gu, '')
    .toLowerCase()
    .replace(/[ßæœøłđðħıς]/g, (letter) => ALIKE[letter] as string)
    .replace(/[ァ-ヶ]/g, shifted(-0x60))
    .replace(/[ぁぃぅぇぉっゃゅょゎ]/g, shifted(1))

function hashOf(parts: Text[]): number {
  let hash = 0x811c9dc5
  for (const character of folded(parts.join('\0')))
    hash = Math.imul(hash ^ (character.codePointAt(0) as number), 0x1000193)
  return (hash ^ (hash >>> 15)) >>> 0
}

export function lockFor(purpose: keyof typeof RANGES, ...name: Text[]): Lock {
  const { first, count } = RANGES[purpose]
  const hash = hashOf(name)
  const rest = Math.floor(hash / count).toString(36)
  return { id: first + (hash % count), mark: rest.padStart(MARK_LENGTH, '0').slice(-MARK_LENGTH) }
}
