// Writes values as TypeScript. All of the user's text reaches generated code through here.
import { MARK } from '../generated'
import { IDENTIFIER } from '../model/names'
import type { Code } from '../model/plans'

export const RUNTIME = 'drizzle-friendly/runtime'
export const PG_CORE = 'drizzle-orm/pg-core'

/** What a file for another database imports in place of those. */
const IN_PLACE: Record<string, Record<string, string>> = {
  sqlite: { [RUNTIME]: 'drizzle-friendly/sqlite', [PG_CORE]: 'drizzle-orm/sqlite-core' },
  mysql: { [RUNTIME]: 'drizzle-friendly/mysql', [PG_CORE]: 'drizzle-orm/mysql-core' },
}

const WIDTH = 110

/** Code that `literal` writes as it is. */
export class Raw {
  readonly text: string

  constructor(text: string) {
    this.text = text
  }
}

export function quoted(text: string): string {
  const json = JSON.stringify(text).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`)
  return `'${json.slice(1, -1).replace(/\\.|'/g, (piece) => (piece === '\\"' ? '"' : piece === "'" ? "\\'" : piece))}'`
}

export const property = (key: string): string =>
  key === '__proto__' ? `[${quoted(key)}]` : IDENTIFIER.test(key) ? key : quoted(key)
export const member = (object: string, key: string): string =>
  IDENTIFIER.test(key) ? `${object}.${key}` : `${object}[${quoted(key)}]`
export const union = (texts: readonly string[]): string => [...new Set(texts)].map(quoted).join(' | ') || 'never'

/** Items between brackets: on one line where they fit, and otherwise one to a line. */
export function block(open: string, items: string[], close: string, width = WIDTH): string {
  const pad = open.endsWith('{') && items.length > 0 ? ' ' : ''
  const line = `${open}${pad}${items.join(', ')}${pad}${close}`
  if (items.length === 0 || (line.length <= width && !line.includes('\n'))) return line
  return `${open}\n${items.map((item) => `  ${item.replaceAll('\n', '\n  ')},\n`).join('')}${close}`
}

export function literal(value: unknown): string {
  if (value instanceof Raw) return value.text
  if (typeof value === 'string') return quoted(value)
  if (Array.isArray(value)) return block('[', value.map(literal), ']', 90)
  if (typeof value !== 'object' || value === null || value instanceof RegExp) return String(value)
  const entries = Object.entries(value).filter(([, each]) => each !== undefined)
  return block(
    '{',
    entries.map(([key, each]) => `${property(key)}: ${literal(each)}`),
    '}',
    90,
  )
}

export function docComment(...lines: string[]): string {
  const safe = lines.map((line) => line.replaceAll('*/', '*\\/').replace(/[\p{Cc}\u2028\u2029]/gu, ' '))
  return safe.length === 1
    ? `/** ${safe[0]} */`
    : ['/**', ...safe.map((line) => ` * ${line}`.trimEnd()), ' */'].join('\n')
}

/** A call of a column builder, in which @ stands for the column's name. */
export function pgCode(template: string, name: string): Code {
  return {
    text: template.replace('@', () => quoted(name)),
    imports: { [PG_CORE]: [template.slice(0, template.search(/[(<]/))] },
  }
}

/** For the long files. Their exports keep their types, and tsc takes a third less time in all. */
export const NO_CHECK = '// @ts-nocheck'

/** One generated file, which gathers its imports as it is written. */
export class SourceFile {
  private readonly named = new Map<string, Set<string>>()

  private readonly modules: Record<string, string>

  constructor(dialect?: string) {
    this.modules = IN_PLACE[dialect ?? ''] ?? {}
  }

  /** Imports a name, which may start with "type ", and returns it bare. */
  use(given: string, name: string): string {
    const module = this.modules[given] ?? given
    this.named.set(module, (this.named.get(module) ?? new Set<string>()).add(name))
    return name.replace(/^type /, '')
  }

  add({ text, imports }: Code): string {
    for (const [module, names] of Object.entries(imports)) for (const name of names) this.use(module, name)
    return text
  }

  text(otherImports: string[], declarations: string[], pragmas: string[] = []): string {
    const bare = (name: string): string => name.replace(/^type /, '').toLowerCase()
    const imports = [...this.named.keys()].sort().map((module) => {
      const names = [...(this.named.get(module) ?? [])].sort((a, b) => (bare(a) < bare(b) ? -1 : 1))
      return `${block('import {', names, '}', 85)} from ${quoted(module)}`
    })
    const header = [`// ${MARK} Do not edit: change the config, and run \`friendly generate\`.`, '/* eslint-disable */']
    const body = declarations.length > 0 ? declarations : ['export {}']
    return `${[[...header, ...pragmas, ...imports, ...otherImports].join('\n'), ...body].join('\n\n')}\n`
  }
}
