// Adds text to one of the user's files, in that file's own style. It never removes or moves a character.
import type { Node, Program } from '@babel/types'
import { quoted } from '../emit/code'
import { parseSource } from '../load/syntax'

export class Source {
  readonly program: Program
  readonly text: string
  private readonly additions: { at: number; text: string }[] = []

  private constructor(text: string, program: Program) {
    this.text = text
    this.program = program
  }

  /** Undefined where the text does not parse. */
  static of(text: string, path: string): Source | undefined {
    const program = parseSource(text, path)
    return program && new Source(text, program)
  }

  /** A string with the quotes that the file uses first. */
  string(value: string): string {
    const first = this.program.body.find((statement) => statement.type === 'ImportDeclaration')
    const quote = first ? this.text[first.source.start as number] : /['"]/.exec(this.text)?.[0]
    return quote === '"' ? JSON.stringify(value) : quoted(value)
  }

  insert(at: number | null | undefined, text: string): void {
    this.additions.push({ at: at as number, text: text.replaceAll('\n', this.text.includes('\r\n') ? '\r\n' : '\n') })
  }

  /** What precedes a node on its line, where that is only indentation. */
  indentOf(node: Node): string | undefined {
    const start = node.start as number
    const before = this.text.slice(this.text.lastIndexOf('\n', start - 1) + 1, start)
    return /^[ \t]*$/.test(before) ? before : undefined
  }

  /** Adds an item at the end of an array, an object, arguments or imported names. */
  append(list: Node, items: Node[], item: string): void {
    const last = items.at(-1)
    if (!last) {
      this.insert((list.start as number) + 1, item)
      return
    }
    const end = this.endOf(last)
    const indent = this.indentOf(last)
    // A comment after the last item stays on that item's line.
    const [rest, comma] = /^(\s*,)?[ \t]*(?:\/\/[^\r\n]*|\/\*.*?\*\/[ \t]*)?(?=\r?\n)/.exec(this.text.slice(end)) ?? []
    if (indent === undefined || rest === undefined) {
      this.insert(end, `, ${item}`)
      return
    }
    if (!comma) this.insert(end, ',')
    this.insert(end + rest.length, `\n${indent}${item}${comma ? ',' : ''}`)
  }

  /** Adds an item before the first of a list, and before that one's comments. */
  prepend(list: Node, first: Node, item: string): void {
    const indent = this.indentOf(first)
    if (indent === undefined) this.insert(first.start, `${item}, `)
    else
      this.insert(this.text.slice(list.start as number).search(/\r?\n/) + (list.start as number), `\n${indent}${item},`)
  }

  /** Adds names to the import of a module, or a new import after the last. */
  addImport(names: string[], specifier: string): void {
    const imports = this.program.body.filter((statement) => statement.type === 'ImportDeclaration')
    const known = imports.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name))
    const missing = names.filter((name) => !known.includes(name)).join(', ')
    if (!missing) return
    const same = imports.find(
      ({ source, specifiers, importKind }) =>
        source.value === specifier && importKind !== 'type' && specifiers.at(-1)?.type === 'ImportSpecifier',
    )
    if (same) {
      this.append(same, same.specifiers, missing)
      return
    }
    const last = imports.at(-1)
    const semicolon = last && this.text[(last.end as number) - 1] === ';' ? ';' : ''
    const line = `import { ${missing} } from ${this.string(specifier)}${semicolon}`
    const lineEnd = last && /^[ \t]*(\/\/[^\r\n]*)?(?=\r?\n)/.exec(this.text.slice(last.end as number))?.[0]
    if (last && lineEnd !== undefined) this.insert((last.end as number) + lineEnd.length, `\n${line}`)
    else this.insert((last ?? this.program.body[0])?.start, `${line}\n`)
  }

  toString(): string {
    const sorted = [...this.additions].sort((a, b) => a.at - b.at)
    const pieces = sorted.map(({ at, text }, i) => this.text.slice(sorted[i - 1]?.at ?? 0, at) + text)
    return pieces.join('') + this.text.slice(sorted.at(-1)?.at ?? 0)
  }

  /** A node ends before any brackets around it. */
  private endOf(node: Node): number {
    const end = node.end as number
    return node.extra?.parenthesized ? this.text.indexOf(')', end) + 1 : end
  }
}
