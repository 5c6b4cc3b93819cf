import type { Column } from 'drizzle-orm'
import { getTableConfig, type MySqlTable } from 'drizzle-orm/mysql-core'
import { hexOf } from '../../../table/column-text'
import { INTEGER_LIMITS, sqlType } from '../../../table/column-types'
import { holdsBigInt } from '../../../table/drizzle'
import type { Syntax } from '../../portable/sql/syntax'
import { keyIn } from '../../portable/sql/table'
import { joined, type Part, param, q, type Sql } from '../../portable/sql/text'
import { hasFraction, holdsBytes, sent } from '../../portable/sql/values'

/** A text that takes the collation of the column that it is compared with, as a parameter does. */
export const loose = (text: Part): Sql => q`json_unquote(json_quote(${text}))`

const unicode = (text: Part): Sql => q`convert(${text} using utf8mb4)`

/** The driver would take a question mark for a parameter, and what a backslash means depends on the server's mode. */
const literal = (text: string): string =>
  /^[\w(),.:/ -]*$/.test(text) ? `'${text}'` : `_utf8mb4 x'${hexOf(new TextEncoder().encode(text)).slice(2)}'`

/** A value as a text that loses nothing. */
export const exactText = (value: Part, column: Column): Sql =>
  holdsBytes(column) ? q`concat(${literal('\\x')}, lower(hex(${value})))` : unicode(value)

function text(name: string, column: Column): string {
  const exact = exactText(name, column).text
  if (!hasFraction(column)) return exact
  return `if(locate('.', ${exact}), trim(trailing '.' from trim(trailing '0' from ${exact})), ${exact})`
}

function asValue(value: Part, column: Column): Sql {
  if (holdsBytes(column)) return q`unhex(substr(${value}, 3))`
  // Beside a text, a number would be compared as a float.
  return sqlType(column) in INTEGER_LIMITS ? q`cast(${value} as decimal(20))` : q`${value}`
}

export const mysqlSyntax: Syntax = {
  quoteName: (name) => `\`${name.replaceAll('`', '``')}\``,
  literal,
  is: '<=>',
  thenJoin: 'straight_join',
  greatest: 'greatest',
  insertOrIgnore: 'insert ignore',
  textType: 'char',
  entryOrder: 'turn',
  // Unicode's collations put all punctuation before the digits.
  afterDigits: 'a',
  hasCollations: true,
  // While a table's statistics are young, MySQL may take any index that starts with the scope.
  byIndex: (name) => (/^\w+$/.test(name) ? `/*+ index(_o ${name}) */ ` : ''),
  primaryKeyOf: (source) => keyIn(source, getTableConfig(source as MySqlTable)),

  // The driver would round a large number, and give bytes for a binary string.
  output: (name, column) =>
    holdsBigInt(column) || /^MySql(Var)?Binary$/.test(column.columnType) ? unicode(name).text : name,
  text,
  quoted: (name, column) => exactText(name, column).text,
  unquoted: (_, column, quoted) => sent(column, quoted),
  keyText(texts) {
    // MySQL's own JSON has a space after each comma.
    const items = texts.map((each) => q`ifnull(json_quote(${unicode(each)}), 'null')`)
    return loose(q`concat('[', ${items.length > 0 && q`${joined(items, ", ',', ")}, `}']')`)
  },
  textAt: (keyText, place) => loose(q`json_value(${unicode(keyText)}, '$[${place}]')`),
  asValue,

  differs: (one, other) => q`not (cast(${one} as binary) <=> cast(${other} as binary))`,
  concat: (one, other) => loose(q`concat(${unicode(one)}, ${other})`),
  lengthOf: (each) => q`char_length(${each})`,
  isDigits: (each) => q`${unicode(each)} not regexp '[^0-9]'`,
  isNotBlank: (name) => `${unicode(name).text} regexp '[^[:space:]]'`,
  isAmong: (each, texts) => (texts.length > 0 ? q`cast(${each} as binary) in (${param(texts)})` : q`false`),

  nested: (json) => q`json_extract(${json}, '$')`,
  gathered: (json) => q`ifnull(json_arrayagg(${json}), json_array())`,
  jsonText: (json) => q`cast(${json} as char)`,
}
