import { DEFAULT_RANDOM_LENGTH, type RandomOptions } from '@drizzle-friendly/core'
import { randomField } from '@drizzle-friendly/drizzle'
import { literal, RUNTIME } from '../../emit/code'
import type { KindModel } from '../model'
import { columnNameFor } from '../names'
import { historySpec, sideNames, sideTable } from '../side-table'
import { pick } from '../spec'
import { isText } from '../table-context'

export const randomKind: KindModel<RandomOptions> = {
  factory: randomField,
  columns: (key, options) => [
    { key, name: columnNameFor(key, options), type: 'text', ...pick(options, 'notNull', 'primaryKey') },
  ],

  resolve(key, options, table) {
    const { prefix = '', length = DEFAULT_RANDOM_LENGTH } = options
    table.checkAdopted(key, key, 'text or varchar', isText, [...prefix].length + length)
    const { index, indexes } = table.uniqueOrKey(key)
    const draw = pick(options, 'prefix', 'alphabet', 'length')
    const purpose = `Every code that ${table.name}.${key} has had. It outlives the rows, so that none comes back.`
    const history = options.neverReuse
      ? sideTable(table, { ...sideNames(table, key, 'history'), purpose, scope: [], key: 'value' })
      : undefined
    return {
      spec: {
        ...draw,
        scope: [],
        findById: options.findById ?? false,
        index,
        ...(history && { history: historySpec(history) }),
      },
      summary: `a random code of ${length} symbols${prefix && ` after ${prefix}`}`,
      modifier: { text: `.$defaultFn(randomCodes(${literal(draw)}))`, imports: { [RUNTIME]: ['randomCodes'] } },
      indexes,
      sideTables: history ? [history] : [],
      prefix,
      watched: pick(options, 'prefix'),
      shape: { optional: [key], filled: [key] },
    }
  },
}
