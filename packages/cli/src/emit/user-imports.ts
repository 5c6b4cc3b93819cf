import { extname, join } from 'node:path'
import { projectRoot, relativePath } from '../load/paths'
import { nearestTsconfig } from '../load/tsconfig'
import type { TableContext } from '../model/table-context'
import { readText } from '../read-text'
import { member, quoted } from './code'

/** How the project ends its relative imports. */
export type ImportStyle = 'none' | 'js' | 'ts'

/**
 * Node's resolution needs ".js", and some bundlers cannot follow it, so the project's own habit decides. `specifiers` are
 * those that it has written, the most telling first.
 */
export function importStyle(specifiers: string[], folder: string): ImportStyle {
  const written = specifiers.find((specifier) => specifier.startsWith('.') && !/\.(json|[cm][jt]s)$/.test(specifier))
  if (written) return written.endsWith('.js') ? 'js' : written.endsWith('.ts') ? 'ts' : 'none'
  const tsconfig = nearestTsconfig(folder)
  if (tsconfig === 'unreadable') return 'none'
  const options = tsconfig?.config.compilerOptions
  if (options?.rewriteRelativeImportExtensions) return 'ts'
  const isNode = !options || /^node(1[68]|20|next)$/i.test(options.moduleResolution ?? options.module ?? '')
  const isModule = /"type":\s*"module"/.test(readText(join(projectRoot(folder), 'package.json')) ?? '')
  return isNode && isModule ? 'js' : 'none'
}

export function specifierOf(folder: string, file: string, style: ImportStyle): string {
  const path = relativePath(folder, file)
  const extension = extname(path)
  if (style === 'ts') return path
  // No resolver adds .mts or .cts by itself.
  const ending = style === 'js' || /^\.[cm]/.test(extension) ? extension.replace(/tsx?$/, 'js') : ''
  return path.slice(0, -extension.length) + ending
}

/** The user's files that one generated file imports. */
export class UserImports {
  readonly lines: string[] = []
  private readonly names = new Map<string, string>()
  private readonly out: string
  private readonly style: ImportStyle

  constructor(out: string, style: ImportStyle) {
    this.out = out
    this.style = style
  }

  /** Through its whole module, so that none of the user's names can clash with ours. */
  table({ source: { file, after }, name }: TableContext): string {
    if (after) this.add(`import ${this.specifier(after)}`)
    const count = [...this.names.values()].filter((each) => each !== 'config').length
    return member(this.bind(file, count === 0 ? 'schema' : `schema${count + 1}`, '* as '), name)
  }

  /** For a file that the schema may import in turn. Under CommonJS, a whole module would be copied before it is complete. */
  tableByName({ source: { file, after }, name }: TableContext): string {
    if (after) this.add(`import ${this.specifier(after)}`)
    this.add(`import { ${name} as ${name}Rows } from ${this.specifier(file)}`)
    return `${name}Rows`
  }

  config(file: string): string {
    return this.bind(file, 'config', '')
  }

  private specifier(file: string): string {
    return quoted(specifierOf(this.out, file, this.style))
  }

  private add(line: string): void {
    if (!this.lines.includes(line)) this.lines.push(line)
  }

  private bind(file: string, name: string, form: string): string {
    if (!this.names.has(file)) {
      this.names.set(file, name)
      if (name === 'config' && /js$/.test(file))
        this.lines.push('// @ts-ignore: a JavaScript config may have no types.')
      this.lines.push(`import ${form}${name} from ${this.specifier(file)}`)
    }
    return this.names.get(file) as string
  }
}
