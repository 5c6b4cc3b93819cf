// Adds text to one of the user's files in that file's own style, and takes it out again. It reformats nothing.
import type { Node, Program } from '@babel/types'
import { quoted } from '../emit/code'
import { nodesIn, parseSource } from '../load/syntax'

export class Source {
  readonly program: Program
  readonly text: string
  private readonly edits: { at: number; end: number; text: string }[] = []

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
    const lines = text.replaceAll('\n', this.text.includes('\r\n') ? '\r\n' : '\n')
    this.edits.push({ at: at as number, end: at as number, text: lines })
  }

  remove(start: number | null | undefined, end: number | null | undefined): void {
    this.edits.push({ at: start as number, end: end as number, text: '' })
  }

  /** Takes a statement or an item out with its line, where it has one to itself. */
  private removeLine(node: Node): boolean {
    const start = this.text.slice(0, node.start as number).search(/(?<=^\uFEFF?|\n)[ \t]*$/)
    const rest = /^[ \t]*,?[ \t]*\r?\n/.exec(this.text.slice(node.end as number))?.[0]
    if (start < 0 || rest === undefined) return false
    this.remove(start, (node.end as number) + rest.length)
    return true
  }

  /** Takes one item out of an array, an object, arguments or imported names, with its comma. Comments stay. */
  removeItem(items: Node[], item: Node): void {
    const previous = items[items.indexOf(item) - 1]
    const after = /^\s*,[ \t]*/.exec(this.text.slice(item.end as number))?.[0]
    const hadLine = this.removeLine(item)
    if (!hadLine) this.remove(item.start, (item.end as number) + (after?.length ?? 0))
    if (after || !previous) return
    const end = this.endOf(previous)
    const before = (hadLine ? /^\s*,/ : /^\s*,[ \t]*/).exec(this.text.slice(end))?.[0]
    this.remove(end, end + (before?.length ?? 0))
  }

  /** Takes out an imported name that nothing uses, and its import if that was the last. False where there is none. */
  removeImport(name: string): boolean {
    const imports = this.program.body.filter((statement) => statement.type === 'ImportDeclaration')
    const others = this.program.body.filter((statement) => statement.type !== 'ImportDeclaration')
    if (others.flatMap(nodesIn).some((node) => node.type === 'Identifier' && node.name === name)) return false
    for (const statement of imports) {
      const found = statement.specifiers.find(({ local }) => local.name === name)
      if (!found) continue
      if (statement.specifiers.length > 1) this.removeItem(statement.specifiers, found)
      else if (!this.removeLine(statement)) this.remove(statement.start, statement.end)
      return true
    }
    return false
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
    const sorted = [...this.edits].sort((a, b) => a.at - b.at)
    const pieces = sorted.map(({ at, text }, i) => this.text.slice(sorted[i - 1]?.end ?? 0, at) + text)
    return pieces.join('') + this.text.slice(sorted.at(-1)?.end ?? 0)
  }

  /** A node ends before any brackets around it. */
  private endOf(node: Node): number {
    const end = node.end as number
    return node.extra?.parenthesized ? this.text.indexOf(')', end) + 1 : end
  }
}
