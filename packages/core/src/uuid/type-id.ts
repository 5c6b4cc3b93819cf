// A TypeID is a prefix and any 128 bits in base 32. The package typeid-js throws on bits that are no UUID of a known version.
const ALPHABET = '0123456789abcdefghjkmnpqrstvwxyz'

/** Undefined where the text is not a UUID. */
export function toTypeId(uuid: string, prefix: string): string | undefined {
  const hex = uuid.replaceAll('-', '')
  if (!/^[0-9a-f]{32}$/i.test(hex)) return undefined
  const digits = BigInt(`0x${hex}`).toString(32).padStart(26, '0')
  return `${prefix}_${Array.from(digits, (digit) => ALPHABET[Number.parseInt(digit, 32)]).join('')}`
}

/** The UUID in a TypeID with this prefix, or undefined for any other text. */
export function fromTypeId(text: string, prefix: string): string | undefined {
  const suffix = text.slice(prefix.length + 1)
  if (!text.startsWith(`${prefix}_`) || !/^[0-7][0-9a-hjkmnp-tv-z]{25}$/.test(suffix)) return undefined
  const bits = Array.from(suffix).reduce((high, letter) => high * 32n + BigInt(ALPHABET.indexOf(letter)), 0n)
  const hex = bits.toString(16).padStart(32, '0')
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
}
