import type { UuidOptions } from '@drizzle-friendly/core'
import { uuidField } from '@drizzle-friendly/drizzle'
import type { Column } from 'drizzle-orm'
import { sqlType } from '../../dialect'
import { RUNTIME } from '../../emit/code'
import type { KindModel } from '../model'
import { columnNameFor } from '../names'
import { pick } from '../spec'

export const uuidKind: KindModel<UuidOptions> = {
  factory: uuidField,
  columns: (key, options) => [
    { key, name: columnNameFor(key, options), type: 'uuid', ...pick(options, 'notNull', 'primaryKey') },
  ],

  resolve(key, options, table) {
    const { version = 7, prefix } = options
    const type = { postgresql: 'uuid', sqlite: 'text', mysql: 'varchar' }[table.dialect]
    const isChar = (column: Column): boolean => table.dialect === 'mysql' && sqlType(column) === 'bpchar'
    if (!isChar(table.column(key))) table.checkAdopted(key, key, type, (column) => sqlType(column) === type, 36)
    const { index, indexes } = table.uniqueOrKey(key)
    return {
      spec: { ...pick(options, 'version', 'prefix'), scope: [], findById: options.findById ?? false, index },
      summary: `a version ${version} UUID${prefix ? `, shown as the TypeID ${prefix}_…` : ''}`,
      modifier: { text: `.$defaultFn(uuids(${version}))`, imports: { [RUNTIME]: ['uuids'] } },
      indexes,
      prefix: prefix && `${prefix}_`,
      watched: pick(options, 'prefix'),
      shape: { optional: [key], filled: [key] },
    }
  },
}
