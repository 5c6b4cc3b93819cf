import { type CommonOptions, sqlName } from '@drizzle-friendly/core'

export const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u

export function snakeCase(key: string): string {
  return key
    .replace(/([\p{Ll}\d])(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1$3_$2$4')
    .replaceAll('-', '_')
    .toLowerCase()
}

export function pascalCase(text: string): string {
  return text
    .split(/[^\p{L}\d]+/u)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('')
}

/** The SQL name of a field's column, or of a further one such as its label. */
export function columnNameFor(key: string, { column }: CommonOptions, suffix = ''): string {
  return sqlName(column ?? snakeCase(key), suffix)
}

/** What PostgreSQL calls a primary key that is declared on its column. */
export function defaultKeyName(table: string): string {
  const kept = [...table]
  while (Buffer.byteLength(kept.join('')) > 58) kept.pop()
  return `${kept.join('')}_pkey`
}
