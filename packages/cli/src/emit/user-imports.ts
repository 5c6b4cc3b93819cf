import { extname } from 'node:path'
import { getTsconfig } from 'get-tsconfig'
import type { Import } from '../load/modules'
import { relativePath } from '../load/paths'
import type { TableContext } from '../model/table-context'
import { member, quoted } from './code'

/** How the project ends its relative imports. */
export type ImportStyle = 'none' | 'js' | 'ts'

/** Node's resolution needs ".js", and some bundlers cannot follow it, so the project's own habit decides. */
export function importStyle(imports: Import[], folder: string): ImportStyle {
  const written = imports
    .map(({ specifier }) => specifier)
    .filter((specifier) => specifier.startsWith('.'))
    .sort()[0]
  if (written) return written.endsWith('.js') ? 'js' : written.endsWith('.ts') ? 'ts' : 'none'
  const options = getTsconfig(folder)?.config.compilerOptions
  if (options?.rewriteRelativeImportExtensions) return 'ts'
  return !options || /^node(1[68]|20|next)$/i.test(options.moduleResolution ?? options.module ?? '') ? 'js' : 'none'
}

export function specifierOf(folder: string, file: string, style: ImportStyle): string {
  const path = relativePath(folder, file)
  const extension = extname(path)
  if (style === 'ts') return path
  // No resolver adds .mts or .cts by itself.
  const ending = style === 'js' || /^\.[cm]/.test(extension) ? extension.replace(/tsx?$/, 'js') : ''
  return path.slice(0, -extension.length) + ending
}

/** The user's files that one generated file imports. Whole modules, so that none of their names can clash with ours. */
export class UserImports {
  readonly lines: string[] = []
  private readonly names = new Map<string, string>()
  private readonly out: string
  private readonly style: ImportStyle

  constructor(out: string, style: ImportStyle) {
    this.out = out
    this.style = style
  }

  table({ file, name }: TableContext): string {
    const count = [...this.names.values()].filter((each) => each !== 'config').length
    return member(this.bind(file, count === 0 ? 'schema' : `schema${count + 1}`, '* as '), name)
  }

  config(file: string): string {
    return this.bind(file, 'config', '')
  }

  private bind(file: string, name: string, form: string): string {
    if (!this.names.has(file)) {
      this.names.set(file, name)
      if (name === 'config' && /js$/.test(file))
        this.lines.push('// @ts-ignore: a JavaScript config may have no types.')
      this.lines.push(`import ${form}${name} from ${quoted(specifierOf(this.out, file, this.style))}`)
    }
    return this.names.get(file) as string
  }
}
