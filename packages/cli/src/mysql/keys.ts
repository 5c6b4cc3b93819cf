// What MySQL's keys cannot hold.
import type { Column } from 'drizzle-orm'
import { maxLengthOf, mysql, portable, sqlType } from '../dialect'
import type { FieldModel, Model, TableModel } from '../model/model'
import type { TableContext } from '../model/table-context'
import { hasMixedCase } from './columns'

const MAX_KEY_BYTES = 3072

function bytesIn(column: Column): number {
  const length = maxLengthOf(column)
  if (!Number.isFinite(length) || !/char|binary/i.test(column.getSQLType())) return 8
  return /binary/i.test(column.getSQLType()) ? length : length * 4
}

function checkField(table: TableContext, field: FieldModel): void {
  const refuse = (message: string): Error => table.error(field.key, message)
  for (const { parts } of field.indexes) {
    const long = parts.find(({ key }) => /text|blob|json/i.test(table.column(key).getSQLType().replace(/\(.*/, '')))
    if (long)
      throw refuse(
        `"${long.key}" is ${table.column(long.key).getSQLType()}, which MySQL cannot put in an index. Declare it as varchar({ length: 255 }).`,
      )
    const bytes = parts.reduce((sum, { key }) => sum + bytesIn(table.column(key)), 0)
    if (bytes > MAX_KEY_BYTES)
      throw refuse(
        `the index on ${parts.map(({ key }) => key).join(', ')} would take ${bytes} bytes, and MySQL allows ${MAX_KEY_BYTES}, at four to a character. Shorten one of those columns, or scope by an id.`,
      )
  }
  const rounded = (field.spec.scope as string[]).find((key) => sqlType(table.column(key)) === 'real')
  if (rounded)
    throw refuse(`"${rounded}" is a float, which MySQL cannot compare exactly. Scope by an integer or a decimal.`)
  const room = Math.min(mysql.MAX_VALUE, ...field.columns.map(({ key }) => maxLengthOf(table.column(key))))
  if (field.kind === 'slug' && Number(field.options.maxLength ?? 0) > room)
    throw refuse(
      `on MySQL its slugs can be ${room} long. Lower maxLength, or declare the column yourself, as a varchar of up to ${mysql.MAX_VALUE}.`,
    )
  if (hasMixedCase(field) && !mysql.isExact(table.column(field.key)))
    throw refuse(
      `its codes have both cases, which "${field.key}" would take for equal. Declare it as varbinary, or use an alphabet of one case.`,
    )
  const named = field.sideTables?.find((side) => Buffer.byteLength(portable.sideName(side)) > mysql.MAX_NAME)
  if (named)
    throw refuse(
      `the names of its table, column and scope are past ${mysql.MAX_NAME} bytes together. Shorten them, or use fewer columns in the scope.`,
    )
}

export function checkKeys({ context, fields }: TableModel): void {
  if (context.schema !== undefined)
    throw context.error(
      undefined,
      `it is in the database "${context.schema}", and our tables would be in the connection's. Declare it with mysqlTable, and connect to that database.`,
    )
  for (const field of fields) checkField(context, field)
}

/** What `generate` says of a tree. */
export const pathNotes = ({ dialect, tables }: Model): string[] =>
  tables.flatMap(({ name, fields }) =>
    fields.flatMap(({ key, options }) =>
      dialect === 'mysql' && options.parent !== undefined
        ? `${name}.${key}: on MySQL a path has at most ${mysql.MAX_VALUE} characters, to fit its key.`
        : [],
    ),
  )
