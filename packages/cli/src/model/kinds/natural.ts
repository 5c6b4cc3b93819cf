import type { NaturalOptions } from '@drizzle-friendly/core'
import { toList } from '@drizzle-friendly/core'
import { naturalField } from '@drizzle-friendly/drizzle'
import { isPortable } from '../../dialect'
import type { KindModel } from '../model'
import { columnNameFor } from '../names'
import { pick, within } from '../spec'
import { isPlainValue, isText } from '../table-context'

export const naturalKind: KindModel<NaturalOptions> = {
  factory: naturalField,
  // drizzle-kit keeps no index on an expression stable on SQLite or MySQL.
  columns: (key, { caseInsensitive }, dialect) =>
    caseInsensitive && isPortable(dialect)
      ? [{ key: `${key}Lower`, name: columnNameFor(key, {}, '_lower'), type: 'text' }]
      : [],

  resolve(key, options, table) {
    const column = table.column(key, key, 'natural()')
    if (!(options.caseInsensitive ? isText(column) : isPlainValue(column))) {
      const wanted = options.caseInsensitive ? 'text, for caseInsensitive' : 'text, an integer, a uuid or an enum'
      throw table.error(
        key,
        `the column is ${column.getSQLType()}, but natural() needs ${wanted}. Choose another column.`,
      )
    }
    const scope = table.scope(key, options.scope)
    const folded = naturalKind.columns(key, options, table.dialect)[0]?.key
    const own = table.uniqueIndex(scope, [key], options.caseInsensitive && !folded ? 'lower' : undefined)
    const index = folded ? table.uniqueIndex(scope, [folded]) : own
    return {
      spec: {
        ...pick(options, 'caseInsensitive', 'reserved', 'forgive'),
        scope,
        findById: options.findById ?? true,
        index: index.name,
        ...(folded && { folded }),
      },
      summary: `your own value, unique${within(scope)}`,
      indexes: [...new Set([index, own])],
      shape: { scope, derived: toList(folded) },
    }
  },
}
