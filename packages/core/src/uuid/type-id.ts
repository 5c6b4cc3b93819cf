import { fromString, fromUUID, toUUID } from 'typeid-js'

export function toTypeId(uuid: string, prefix: string): string {
  return fromUUID(uuid, prefix)
}

/** The UUID in a TypeID with this prefix, or undefined for any other text. */
export function fromTypeId(text: string, prefix: string): string | undefined {
  const wellFormed =
    text.startsWith(`${prefix}_`) && /^[0-7][0-9a-hjkmnp-tv-z]{25}$/.test(text.slice(prefix.length + 1))
  return wellFormed ? toUUID(fromString(text, prefix)) : undefined
}
