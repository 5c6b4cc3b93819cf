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

/** As PostgreSQL cuts a name. */
export function shortened(name: string, bytes = 63): string {
  const kept = [...name]
  while (Buffer.byteLength(kept.join('')) > bytes) kept.pop()
  return kept.join('')
}

/** What PostgreSQL calls a primary key that is declared on its column. */
export const defaultKeyName = (table: string): string => `${shortened(table, 58)}_pkey`
