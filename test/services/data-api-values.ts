// How the Data API types its parameters and its results.
import pg from 'pg'

const { builtins, getTypeParser } = pg.types

const HINTS = { DATE: 'DATE', DECIMAL: 'NUMERIC', JSON: 'JSONB', TIME: 'TIME', TIMESTAMP: 'TIMESTAMP', UUID: 'UUID' }
const KINDS = {
  stringValue: 'TEXT',
  longValue: 'INT8',
  doubleValue: 'FLOAT8',
  booleanValue: 'BOOL',
  blobValue: 'BYTEA',
}

/** Unlike other drivers' strings, one with no hint is text, and fits no column of another type. */
function typed({ value, typeHint }) {
  const [kind, content] = Object.entries(value)[0]
  if (kind === 'isNull') return [null, 0]
  return [kind === 'blobValue' ? Buffer.from(content, 'base64') : content, builtins[HINTS[typeHint] ?? KINDS[kind]]]
}

// A string, a quoted name, a dollar quote, a comment, a cast, or else a parameter.
const TOKENS = /'[^']*'|"[^"]*"|(\$[a-z_]*\$)[\s\S]*?\1|--.*|\/\*[\s\S]*?\*\/|::|:(\w+)/g

export function bind(sql, parameters) {
  const byName = new Map(parameters.map((each) => [each.name, each]))
  const places = new Map()
  const text = sql.replace(TOKENS, (token, _, name) => {
    if (name === undefined) return token
    if (!byName.has(name)) throw new Error(`Cannot find parameter: ${name}`)
    if (!places.has(name)) places.set(name, places.size + 1)
    return `$${places.get(name)}`.padEnd(token.length)
  })
  const pairs = [...places.keys()].map((name) => typed(byName.get(name)))
  return { text, values: pairs.map(([value]) => value), types: pairs.map(([, type]) => type) }
}

export class UnsupportedType extends Error {}

// The types that the service's manual lists for results, alone and in arrays of one dimension. It takes any enum alone.
const IN_BOTH =
  'bool date numeric float4 float8 int2 int4 int8 json jsonb text bpchar varchar name time timestamp timestamptz uuid'
const ALONE = `${IN_BOTH} bytea cidr inet vector enum`.split(' ')
const IN_ARRAYS = `${IN_BOTH} bit`.split(' ')

function check(types, type) {
  if (!types.includes(type)) throw new UnsupportedType(`The result contains the unsupported data type "${type}".`)
}

/** The service gives a time with a zone in UTC, and leaves the zone out. */
const inUtc = (text) => getTypeParser(builtins.TIMESTAMPTZ)(text).toISOString().replace('T', ' ').replace('Z', '')

function scalarOf(text, type, { longReturnType } = {}) {
  if (type === 'bool') return ['boolean', text === 't']
  // Drizzle 1.0 asks for strings, and counts on that reaching only bigints.
  if (/^int[24]$/.test(type) || (type === 'int8' && longReturnType !== 'STRING')) return ['long', Number(text)]
  if (/^float[48]$/.test(type)) return ['double', Number.isFinite(Number(text)) ? Number(text) : text]
  if (type === 'bytea') return ['blob', Buffer.from(text.slice(2), 'hex').toString('base64')]
  return ['string', type === 'timestamptz' ? inUtc(text) : text]
}

const TEXT_ARRAY = 1009

export function fieldOf(text, type, elementType, options) {
  if (text === null) return { isNull: true }
  check(elementType ? IN_ARRAYS : ALONE, elementType ?? type)
  if (elementType && text.startsWith('{{')) throw new UnsupportedType('The result contains a multidimensional array.')
  if (!elementType) {
    const [kind, value] = scalarOf(text, type, options)
    return { [`${kind}Value`]: value }
  }
  const elements = getTypeParser(TEXT_ARRAY)(text).map((each) => scalarOf(each, elementType, options))
  return { arrayValue: { [`${elements[0]?.[0] ?? 'string'}Values`]: elements.map(([, value]) => value) } }
}
