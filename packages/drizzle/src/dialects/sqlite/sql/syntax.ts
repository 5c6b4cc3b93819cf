import { getTableConfig, type SQLiteTable } from 'drizzle-orm/sqlite-core'
import { quoteName } from '../../../table/column-types'
import type { Syntax } from '../../portable/sql/syntax'
import { keyIn } from '../../portable/sql/table'
import { joined, param, q } from '../../portable/sql/text'
import { holdsBytes, ignoresCase } from '../../portable/sql/values'
import { fromQuoted, sentEvaluated } from './values'

export const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`

export const sqliteSyntax: Syntax = {
  quoteName,
  literal,
  is: 'is',
  thenJoin: 'cross join',
  greatest: 'max',
  insertOrIgnore: 'insert or ignore',
  textType: 'text',
  entryOrder: 'rowid',
  afterDigits: ':',
  hasCollations: false,
  byIndex: () => '',
  primaryKeyOf: (source) => keyIn(source, getTableConfig(source as SQLiteTable)),

  // A driver would round a large number.
  output: (name, { columnType }) => (columnType === 'SQLiteNumericBigInt' ? `cast(${name} as text)` : name),
  text(name, column) {
    if (holdsBytes(column)) return `iif(typeof(${name}) = 'blob', '\\x' || lower(hex(${name})), cast(${name} as text))`
    return ignoresCase(column) ? `lower(${name})` : `cast(${name} as text)`
  },
  quoted: (name) => `quote(${name})`,
  unquoted: (dialect, column, quoted) => sentEvaluated(column, fromQuoted(dialect, column, quoted, false)),
  keyText: (texts) => q`json_array(${joined(texts)})`,
  textAt: (keyText, place) => q`(${keyText} ->> ${place})`,
  asValue: (text, column) => (holdsBytes(column) ? q`unhex(substr(${text}, 3))` : q`${text}`),

  differs: (one, other) => q`${one} is not ${other}`,
  concat: (one, other) => q`${one} || ${other}`,
  lengthOf: (text) => q`length(${text})`,
  isDigits: (text) => q`${text} not glob '*[^0-9]*'`,
  isNotBlank: (name) => `trim(${name}, char(32, 9, 10, 11, 12, 13)) <> ''`,
  isAmong: (text, texts) => q`${text} in (select value from json_each(${param(JSON.stringify(texts))}))`,

  nested: (json) => q`json(${json})`,
  gathered: (json) => q`json_group_array(${json})`,
  jsonText: (json) => q`${json}`,
}
