// The public functions, helpers and options, with the comments that they have in the built package's types.
import { join } from 'node:path'
import ts from 'typescript'
import { MANIFEST, REPOSITORY } from './consumer'

/** Where the search starts. It follows their parameters, so that a new option or helper is found by itself. */
const STARTS = {
  '.': ['defineConfig', 'slug', 'natural', 'sequence', 'encoded', 'random', 'uuid', 'toSlug', 'FriendlyError'],
  './runtime': ['TableHelpers', 'Lookup', 'LookupIn', 'backfill', 'audit', 'prune', 'reset'],
}

/** What a builder returns, what a callback gets, and the `db`: the members of these are no options. */
const NOT_OPTIONS = ['Rule', 'Callback', 'DbIn', 'AnyDatabase', 'SourceDatabase', 'DatabaseOf', 'SourceContext']

const tagsOf = (node, name) => (node.jsDoc?.at(-1).tags ?? []).filter(({ tagName }) => tagName.text === name)

export const examplesOf = (node) => tagsOf(node, 'example').map(({ comment }) => ts.getTextOfJSDocComment(comment))

/** `{ fromParam?: false }` and `{ other?: undefined }` only tell the sides of a union apart. */
const isRuledOut = ({ type }) => /^(false \| )?undefined$/.test(type.getText())

function describe(node) {
  const name = node.name?.text
  const owner = ts.findAncestor(node.parent, (each) => each.name && !ts.isParameter(each))?.name.text
  return {
    name,
    place: [owner, name].filter(Boolean).join('.'),
    text: ts.getTextOfJSDocComment(node.jsDoc?.at(-1).comment) ?? '',
    examples: examplesOf(node),
  }
}

/** `format` is 'import' or 'require'. */
export function publicOptions(format) {
  const pathOf = (entry) => join(REPOSITORY, MANIFEST.exports[entry][format].types)
  // The classic resolution finds only relative imports, which spares the time to read Drizzle's types.
  const settings = { noLib: true, types: [], moduleResolution: ts.ModuleResolutionKind.Classic }
  const program = ts.createProgram(Object.keys(STARTS).map(pathOf), settings)
  const checker = program.getTypeChecker()
  const seen = new Set()
  const found = []

  function follow(symbol) {
    const original = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
    if (seen.has(original) || NOT_OPTIONS.includes(symbol.name)) return
    seen.add(original)
    for (const declaration of original.declarations ?? []) visit(declaration)
  }

  function visit(node) {
    if (ts.isTypeParameterDeclaration(node) || ts.isFunctionTypeNode(node)) return
    if (ts.isConditionalTypeNode(node)) return [node.trueType, node.falseType].forEach(visit)
    if (ts.isVariableDeclaration(node)) {
      found.push({ ...describe(node.parent.parent), name: node.name.text, place: node.name.text })
      return node.type.parameters.forEach(visit)
    }
    if (ts.isFunctionLike(node) || ts.isClassDeclaration(node)) {
      if (!ts.isIndexSignatureDeclaration(node)) found.push(describe(node))
      return node.parameters?.forEach(visit)
    }
    if (ts.isPropertySignature(node)) {
      if (isRuledOut(node) || tagsOf(node, 'deprecated').length > 0) return
      found.push(describe(node))
    }
    const reference = ts.isExpressionWithTypeArguments(node) ? node.expression : node.typeName
    const symbol = reference && checker.getSymbolAtLocation(reference)
    if (symbol) follow(symbol)
    ts.forEachChild(node, visit)
  }

  for (const [entry, names] of Object.entries(STARTS)) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(pathOf(entry)))
    for (const name of names) follow(checker.tryGetMemberInModuleExports(name, module))
  }
  return found
}
