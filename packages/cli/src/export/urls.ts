// The URL of a link, for a file of redirects. It starts with a slash or a scheme, and holds nothing that such a file reads
// as a separator, a pattern or a formula.
import type { Row } from '@drizzle-friendly/core'
import { CliError } from '../errors'

const ORIGIN = /^https?:\/\/[\w.:-]+/i
const PLACEHOLDER = /\{([^{}]*)\}/g

/** `_redirects` takes * and : for patterns, and a shell may see the others. */
const encoded = (text: string): string =>
  encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\ufffd')).replace(
    /[!'()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  )

const textOf = (value: unknown): string => (value instanceof Date ? value.toISOString() : String(value ?? ''))

/** The option `--prefix`. */
export class Prefix {
  /** The names between braces. */
  readonly names: string[]
  private readonly origin: string
  private readonly segments: string[]

  constructor(text: string, allowed: string[]) {
    this.origin = ORIGIN.exec(text)?.[0] ?? ''
    this.segments = text.slice(this.origin.length).split('/')
    this.names = Array.from(text.matchAll(PLACEHOLDER), ([, name]) => name as string)
    const unknown = this.names.find((name) => !allowed.includes(name))
    const choices = allowed.length > 0 ? `Use ${allowed.map((name) => `{${name}}`).join(' or ')}.` : 'Take it out.'
    if (unknown !== undefined)
      throw new CliError(`--prefix has {${unknown}}, which is no scope column or locale of the field. ${choices}`)
    if (/^https?:/i.test(text) && !/^(\/|$)/.test(text.slice(this.origin.length) || '/'))
      throw new CliError(
        '--prefix can have braces only in its path. For a host of each scope, export each with --scope.',
      )
  }

  /** Undefined where a browser would resolve a segment away, as it does "..". */
  url(values: Row, param: string[]): string | undefined {
    const fill = (segment: string): string =>
      segment
        .split(PLACEHOLDER)
        // What the owner has encoded already stays so.
        .map((part, i) => (i % 2 ? encoded(textOf(values[part])) : encoded(part).replace(/%25(?=[\da-f]{2})/gi, '%')))
        .join('')
    const segments = [...this.segments.map(fill).filter(Boolean), ...param.map(encoded)]
    // Two slashes at the start would name another host.
    while (segments[0] === '') segments.shift()
    return segments.length === 0 || segments.some((each) => /^\.\.?$/.test(each))
      ? undefined
      : `${this.origin}/${segments.join('/')}`
  }
}
