import type { ExportNamedDeclaration, Program } from '@babel/types'
import { readText } from '../read-text'
import { nameOf, parseSource, variable } from './syntax'

/** Where a value is declared, and what it is called there. */
export interface Declaration {
  file: string
  local: string
}

/** Which of the user's files imports what. */
export class ImportGraph {
  /** By file, then by specifier: another file, or the name of a package or a generated file. */
  private readonly imports: Map<string, Map<string, string>>
  private readonly programs = new Map<string, Program | undefined>()

  constructor(imports: Map<string, Map<string, string>>) {
    this.imports = imports
  }

  specifiersIn(file: string): string[] {
    return [...(this.imports.get(file)?.keys() ?? [])]
  }

  /** All that loading these files loads. One of them is among it only where it is imported. */
  reachedFrom(files: string[]): Set<string> {
    const next = (file: string): string[] => [...(this.imports.get(file)?.values() ?? [])]
    const reached = new Set(files.flatMap(next))
    for (const file of reached) for (const each of next(file)) reached.add(each)
    return reached
  }

  /** The packages and generated files among that. */
  packagesOf(files: string[]): string[] {
    return [...this.reachedFrom(files)].filter((each) => !this.imports.has(each))
  }

  /** Follows an export through every file that only passes it on. */
  declarationOf(file: string, name: string, seen = new Set<string>()): Declaration | undefined {
    if (seen.has(`${name} ${file}`) || !this.imports.has(file)) return undefined
    seen.add(`${name} ${file}`)
    if (!this.programs.has(file)) this.programs.set(file, parseSource(readText(file) ?? '', file))
    const program = this.programs.get(file)
    if (!program) return undefined
    const from = (specifier: string, exported: string): Declaration | undefined =>
      this.declarationOf(this.imports.get(file)?.get(specifier) ?? '', exported, seen)

    const local = (own: string): Declaration | undefined => {
      const value = variable(program, own)
      if (value) return value.type === 'Identifier' && value.name !== own ? local(value.name) : { file, local: own }
      for (const statement of program.body) {
        if (statement.type !== 'ImportDeclaration') continue
        const found = statement.specifiers.find((each) => each.local.name === own)
        if (found) return from(statement.source.value, ('imported' in found && nameOf(found.imported)) || 'default')
      }
      return undefined
    }
    const named = (statement: ExportNamedDeclaration): Declaration | undefined => {
      const { declaration, specifiers, source } = statement
      if (declaration?.type === 'VariableDeclaration')
        return declaration.declarations.some(({ id }) => nameOf(id) === name) ? local(name) : undefined
      const found = specifiers.find(({ exported }) => nameOf(exported) === name)
      if (found?.type !== 'ExportSpecifier') return undefined
      return source ? from(source.value, found.local.name) : local(found.local.name)
    }

    for (const statement of program.body) {
      const isDefault = statement.type === 'ExportDefaultDeclaration' && name === 'default'
      const found = isDefault
        ? local(nameOf(statement.declaration) ?? '')
        : statement.type === 'ExportNamedDeclaration' && named(statement)
      if (found) return found
    }
    for (const statement of program.body) {
      const found = statement.type === 'ExportAllDeclaration' && from(statement.source.value, name)
      if (found) return found
    }
    return undefined
  }
}
