// Adds the generated tables to `schema` in drizzle.config.ts.
import type { Node, Program } from '@babel/types'
import { followed, nameOf } from '../load/syntax'
import type { Source } from './source'

function exported(program: Program): Node | undefined {
  for (const statement of program.body) {
    if (statement.type === 'ExportDefaultDeclaration') return statement.declaration
    const value = statement.type === 'ExpressionStatement' ? statement.expression : undefined
    if (value?.type !== 'AssignmentExpression' || value.left.type !== 'MemberExpression') continue
    if (nameOf(value.left.object) === 'module') return value.right
  }
  return undefined
}

/** The object within any `defineConfig(…)`. */
function configIn(program: Program, node: Node | undefined): Node | undefined {
  const value = node && followed(program, node)
  return value?.type === 'CallExpression' ? configIn(program, value.arguments[0]) : value
}

/** `isList` is what running the file showed. False where `schema` is not set in the file's own object. */
export function listTables(source: Source, path: string, isList: boolean): boolean {
  const config = configIn(source.program, exported(source.program))
  if (config?.type !== 'ObjectExpression') return false
  const property = config.properties.find((each) => each.type === 'ObjectProperty' && nameOf(each.key) === 'schema')
  if (property?.type !== 'ObjectProperty') return false
  const { value, shorthand } = property
  const item = source.string(path)
  const spread = isList ? '...' : ''
  if (value.type === 'ArrayExpression') source.append(value, value.elements as Node[], item)
  else if (shorthand) source.insert(value.end, `: [${spread}schema, ${item}]`)
  else {
    source.insert(value.start, `[${spread}`)
    source.insert(value.end, `, ${item}]`)
  }
  return true
}
