// Finds the app's writes that the plugin would refuse: those that fill a field, and must be sent as one statement.
import type { Node, Program } from '@babel/types'
import { toList } from '@drizzle-friendly/core'
import { calledName, chainOf, childrenOf, isCall, lastName, nameOf, nodesIn, parseSource } from '../load/syntax'
import type { Model, TableModel } from '../model/model'
import { shown } from '../output'
import type { AppFile } from './app-files'

/** The methods that take the SQL of the queries that they are given. */
const TAKERS = new Map([
  ['batch', 'in db.batch'],
  ['execute', 'in db.execute'],
  ['as', 'in a CTE'],
])

class Module {
  readonly path: string
  readonly nodes: Node[]
  /** The exported name of each imported one. */
  readonly imported = new Map<string, string>()
  /** All that is assigned or pushed to each name, in any scope. */
  readonly values = new Map<string, Node[]>()

  constructor(path: string, program: Program) {
    this.path = path
    this.nodes = nodesIn(program)
    for (const node of this.nodes) {
      if (node.type === 'ImportSpecifier') this.imported.set(node.local.name, nameOf(node.imported) as string)
      else if (node.type === 'VariableDeclarator' && node.init) this.add(node.id, [node.init])
      else if (node.type === 'AssignmentExpression') this.add(node.left, [node.right])
      else if (node.type === 'FunctionDeclaration' && node.id) this.add(node.id, [node.body])
      else if (isCall(node) && 'object' in node.callee && /^(push|unshift)$/.test(calledName(node) ?? ''))
        this.add(node.callee.object, node.arguments)
    }
  }

  private add(target: Node, values: Node[]): void {
    const name = nameOf(target)
    if (name) this.values.set(name, [...(this.values.get(name) ?? []), ...values])
  }
}

/** Whether an update with these values may concern a field. */
function concernsFields({ context, fields }: TableModel, values: Node | undefined): boolean {
  if (values?.type !== 'ObjectExpression') return true
  const named = fields.flatMap(({ key, columns, options, spec }) => [
    key,
    ...columns.map((column) => column.key),
    ...[options.from, options.scope, options.date, spec.releasedBy].flatMap((each) => toList<unknown>(each)),
  ])
  if (named.some((each) => typeof each !== 'string')) return true
  const watched = [...named, ...context.primaryKey]
  return values.properties.some(
    (each) => each.type === 'SpreadElement' || each.computed || watched.includes(nameOf(each.key)),
  )
}

class Search {
  private readonly model: Model
  private readonly modules: Module[]

  constructor(model: Model, modules: Module[]) {
    this.model = model
    this.modules = modules
  }

  /** How a node of the module makes the plugin refuse a write, if it does. */
  refusalAt(module: Module, node: Node): string | undefined {
    if (!isCall(node) || !('object' in node.callee)) return undefined
    const method = calledName(node) ?? ''
    const bulk = /^bulk(Insert|Update)$/.test(method) && this.tableOf(module, node.arguments[0])
    if (bulk) return `${method} on ${bulk.name}`
    const queries = method === 'toSQL' ? [node.callee.object] : TAKERS.has(method) ? node.arguments : []
    const table = this.writtenWithin(module, queries, new Set())
    return table && `a write to ${table.name} ${TAKERS.get(method) ?? 'whose toSQL() is called'}`
  }

  private tableOf(module: Module, node: Node | undefined): TableModel | undefined {
    const local = (node && lastName(node)) ?? ''
    return this.model.tables.find(({ name }) => name === local || name === module.imported.get(local))
  }

  private writtenBy(module: Module, node: Node): TableModel | undefined {
    if (!isCall(node) || !('object' in node.callee)) return undefined
    if (calledName(node) === 'insert') return this.tableOf(module, node.arguments[0])
    const [update] = calledName(node) === 'set' ? chainOf(node.callee.object) : []
    const table = update && calledName(update) === 'update' ? this.tableOf(module, update.arguments[0]) : undefined
    return table && concernsFields(table, node.arguments[0]) ? table : undefined
  }

  /** Follows names to what they hold, also in other files. What is awaited has run by itself. */
  private writtenWithin(module: Module, nodes: Node[], seen: Set<Node>): TableModel | undefined {
    for (const node of nodes) {
      if (seen.has(node) || node.type === 'AwaitExpression') continue
      seen.add(node)
      // A property's name is no variable.
      const parts =
        node.type === 'ObjectProperty'
          ? [node.value]
          : node.type === 'MemberExpression'
            ? [node.object]
            : childrenOf(node)
      const found =
        node.type === 'Identifier'
          ? this.heldBy(module, node.name, seen)
          : (this.writtenBy(module, node) ?? this.writtenWithin(module, parts, seen))
      if (found) return found
    }
    return undefined
  }

  private heldBy(module: Module, name: string, seen: Set<Node>): TableModel | undefined {
    const exported = module.imported.get(name)
    for (const each of exported ? this.modules : [module]) {
      const found = this.writtenWithin(each, each.values.get(exported ?? name) ?? [], seen)
      if (found) return found
    }
    return undefined
  }
}

/** Each as `file:line: what it is`. */
export function refusedWrites(model: Model, files: AppFile[]): string[] {
  const modules = files.flatMap(({ path, text }) => {
    const program = /\.\s*(insert|update|batch|execute|\$with|toSQL|bulk\w+)\b/.test(text) && parseSource(text, path)
    return program ? new Module(path, program) : []
  })
  const search = new Search(model, modules)
  return modules.flatMap((module) =>
    module.nodes
      .flatMap((node) => {
        const what = search.refusalAt(module, node)
        return what ? { line: node.loc?.start.line ?? 0, what } : []
      })
      .sort((a, b) => a.line - b.line)
      .map(({ line, what }) => `${shown(module.path)}:${line}: ${what}`),
  )
}
