import { Codec, type EncodedOptions, toList } from '@drizzle-friendly/core'
import { encodedField } from '@drizzle-friendly/drizzle'
import { encodedExpression, INTEGER_LIMITS, isAutoIncrement, isPortable, sqlType } from '../../dialect'
import { literal } from '../../emit/code'
import { type FieldParts, type KindModel, OPTIONAL_IN_INSERT } from '../model'
import { columnNameFor } from '../names'
import { pick } from '../spec'
import { isInteger, isText, type TableContext } from '../table-context'

function sourceOf(key: string, options: EncodedOptions, table: TableContext): string {
  const [from = '', ...rest] = options.from === undefined ? table.primaryKey : [options.from]
  const column = table.column(from, key, '"from"')
  if (rest.length > 0 || !isInteger(column) || column.generated) {
    const what = options.from === undefined ? 'the primary key' : `"${from}"`
    throw table.error(
      key,
      `encoded() needs one plain integer column, which ${what} is not. Name one in "from", or use random().`,
    )
  }
  const field = table.fields.find((each) => each.key === from)
  if (toList(field?.options.scope).length > 0 || field?.options.reset) {
    throw table.error(
      key,
      `"${from}" repeats across scopes or periods, and so would its codes. Give it a format instead.`,
    )
  }
  return from
}

export const encodedKind: KindModel<EncodedOptions> = {
  factory: encodedField,
  // drizzle-kit cannot keep a generated column on SQLite, and on MySQL one cannot read an auto-increment id.
  columns: (key, options, dialect) => [
    {
      key,
      name: columnNameFor(key, options),
      type: 'text',
      ...(!isPortable(dialect) && { generated: true }),
      ...pick(options, 'notNull'),
    },
  ],

  resolve(key, options, table) {
    const from = sourceOf(key, options, table)
    const isWritten = isPortable(table.dialect)
    const wanted = isWritten ? 'a plain text column' : 'a generated text column'
    table.checkAdopted(key, key, wanted, (column) => isText(column) && (column.generated === undefined) === isWritten)
    if (table.dialect === 'mysql' && table.column(key).notNull && isAutoIncrement(table.column(from)))
      throw table.error(
        key,
        `MySQL gives "${from}" only once the row is in, so its code is filled just after. Remove notNull.`,
      )
    const codec = new Codec(options)
    const limit = INTEGER_LIMITS[sqlType(table.column(from))] as bigint
    const { index, indexes } = table.uniqueOrKey(key)
    const negative = { name: table.objectName(key, '_negative_source'), key: from, condition: '>= 0' }
    const capacity =
      codec.capacity !== undefined && codec.capacity <= limit
        ? { name: table.objectName(key, '_past_capacity'), key: from, condition: `< ${codec.capacity}` }
        : undefined
    const written = pick(options, 'prefix', 'alphabet', 'length', 'scramble', 'check')
    const parts: FieldParts = {
      spec: {
        ...written,
        from,
        scope: [],
        findById: options.findById ?? false,
        index,
        ...(isWritten && { isWritten }),
        checks: { negative: negative.name, ...(capacity && { capacity: capacity.name }) },
      },
      summary: `${from} as a code, in which 1 is ${codec.encode(1n)}`,
      indexes,
      prefix: options.prefix,
      fixed: { from, ...written },
      shape: { reads: [from], derived: [key], filled: table.column(from).notNull ? [key] : [] },
    }
    if (isWritten) return { ...parts, modifier: options.notNull ? OPTIONAL_IN_INSERT : undefined }
    const expression = encodedExpression(codec, table.nameOf(from), limit)
    return {
      ...parts,
      modifier: { text: `.generatedAlwaysAs(sql.raw(${literal(expression)}))`, imports: { 'drizzle-orm': ['sql'] } },
      expression,
      checks: capacity ? [negative, capacity] : [negative],
    }
  },
}
