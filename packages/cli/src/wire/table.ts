// Adds the two spreads to a table's declaration.
import type { CallExpression, Node } from '@babel/types'
import { bare, nameOf, returned, variable } from '../load/syntax'
import type { Source } from './source'

export interface Spreads {
  /** The table's key in the config, and its variable. */
  name: string
  local: string
  specifier: string
  needsColumns: boolean
  needsIndexes: boolean
  /** Whether the table declares any of our columns itself, and so must have the last word. */
  adopts: boolean
}

/** The call that takes the table's name and columns, under any such as `.enableRLS()`. */
function tableCall(node: Node | undefined): CallExpression | undefined {
  if (node?.type !== 'CallExpression') return undefined
  if (node.arguments.length >= 2) return node
  return node.callee.type === 'MemberExpression' ? tableCall(bare(node.callee.object)) : undefined
}

/** The builder of a column that the table's declaration spells out. */
export function columnIn(source: Source, local: string, key: string): Node | undefined {
  const argument = tableCall(variable(source.program, local))?.arguments[1]
  const columns = argument && (returned(bare(argument)) ?? bare(argument))
  if (columns?.type !== 'ObjectExpression') return undefined
  const found = columns.properties.findLast((each) => each.type === 'ObjectProperty' && nameOf(each.key) === key)
  return found?.type === 'ObjectProperty' ? found.value : undefined
}

/** In an object, a list would not compile, so its items get keys. */
export const indexesSpread = (name: string, parameter: string, inObject: boolean): string =>
  inObject ? `...Object.fromEntries(${name}Indexes(${parameter}).entries())` : `...${name}Indexes(${parameter})`

/** Whether the table's third argument returns an object, as older schemas' do. */
export function listsInObject(source: Source, local: string): boolean {
  const third = tableCall(variable(source.program, local))?.arguments[2]
  return third !== undefined && returned(bare(third))?.type === 'ObjectExpression'
}

function addColumns(source: Source, argument: Node, { name, adopts }: Spreads): boolean {
  const spread = `...${name}Columns()`
  const columns = returned(argument) ?? argument
  if (columns.type === 'Identifier') {
    source.insert(columns.start, adopts ? `{ ${spread}, ...` : '{ ...')
    source.insert(columns.end, adopts ? ' }' : `, ${spread} }`)
    // A function's result would need brackets around it.
    return columns === argument
  }
  if (columns.type !== 'ObjectExpression') return false
  const [first] = columns.properties
  if (adopts && first) source.prepend(columns, first, spread)
  else source.append(columns, columns.properties, spread)
  return true
}

function addIndexes(source: Source, call: CallExpression, { name }: Spreads): boolean {
  const third = call.arguments[2] && bare(call.arguments[2])
  if (!third) {
    source.append(call, call.arguments, `(t) => [${indexesSpread(name, 't', false)}]`)
    return true
  }
  const list = returned(third)
  if (!list || !('params' in third)) return false
  let parameter = third.params[0] && nameOf(third.params[0])
  if (third.params.length === 0) {
    // A name that the file lacks can hide nothing.
    parameter = ['t', 'table', 'columns', 'ownColumns'].find((each) => !new RegExp(`\\b${each}\\b`).test(source.text))
    source.insert(source.text.indexOf('(', third.start as number) + 1, parameter ?? '')
  }
  if (!parameter) return false
  if (list.type === 'ArrayExpression')
    source.append(list, list.elements as Node[], indexesSpread(name, parameter, false))
  else if (list.type === 'ObjectExpression') source.append(list, list.properties, indexesSpread(name, parameter, true))
  else return false
  return true
}

/** False where the declaration has a shape that we cannot add to. The source is then of no further use. */
export function wireTable(source: Source, spreads: Spreads): boolean {
  const { name, local, specifier, needsColumns, needsIndexes } = spreads
  const call = tableCall(variable(source.program, local))
  if (!call || call.arguments.some(({ type }) => type === 'SpreadElement')) return false
  if (needsColumns && !addColumns(source, bare(call.arguments[1] as Node), spreads)) return false
  if (needsIndexes && !addIndexes(source, call, spreads)) return false
  source.addImport(
    [...(needsColumns ? [`${name}Columns`] : []), ...(needsIndexes ? [`${name}Indexes`] : [])],
    specifier,
  )
  return true
}
