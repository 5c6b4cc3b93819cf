// What a change of the config means on SQLite and MySQL.
import type { Change, Former } from '../changes/former'
import { tableConfig } from '../load/table-config'
import type { Model } from '../model/model'

const namesOf = ({ sides = [] }: Pick<Former, 'sides'>): string[] =>
  sides.filter(({ kind }) => kind !== 'suffixes').map(({ table, name }) => `${table} ${name}`)

/** No push drops a field's rows in our tables. But they go by its names, and are not seen under others. */
export function portableRisks({ former, now, place, table }: Change): string[] {
  if (!former.sides) return []
  const lost = namesOf(former).filter((name) => !namesOf(now ?? {}).includes(name))
  const hasOtherKey =
    now && lost.length === 0 && former.sides.some(({ kind }) => kind === 'history') && keyOf(former) !== keyOf(now)
  if (hasOtherKey) return [`${place}: its table's primary key has changed, and its old links go by the old one.`]
  if (lost.length === 0 || (!now && table && !table.configured)) return []
  const [before, after] = [former, now].map((each) => [each?.scope ?? []].flat().join(', ') || 'none')
  if (!now || before === after)
    return [
      `${place}: its table or column has another name, or compares differently. Its counters and old links are not seen until \`friendly migrate\` has carried them over.`,
    ]
  return [
    `${place}: its scope has changed from ${before} to ${after}, and its counters and old links are not seen there. ` +
      'Run `friendly doctor` first: drizzle-kit fails where rows share a value in the new scope, and that lists them.',
  ]
}

const keyOf = ({ primaryKey = [], names }: Pick<Former, 'primaryKey' | 'names'>): string =>
  primaryKey.map((key) => names?.[key]).join()

/** SQLite can change NOT NULL only by making the table anew. */
export function rebuildWarnings(model: Model, changes: Change[], fresh: Former[]): string[] {
  const isRequired = ({ columns }: Pick<Former, 'columns'>): boolean => columns.some(({ notNull }) => notNull)
  const changed = changes
    .filter(({ former, now }) => now && isRequired(former) !== isRequired(now))
    .map(({ now }) => now as Former)
  return [...new Set([...fresh, ...changed])].map(({ table, key }) => {
    const own = model.schema.get(table)?.table
    const isChild = (other: Parameters<typeof tableConfig>[0]): boolean =>
      tableConfig(other).foreignKeys.some(
        (each) => each.onDelete === 'cascade' && each.reference().foreignTable === own,
      )
    const children = [...model.schema].flatMap(([name, each]) => (isChild(each.table) ? name : []))
    const emptied =
      children.length > 0
        ? ` A migration that rebuilds it would EMPTY ${children.join(', ')}, by their foreign keys.`
        : ''
    return `${table}.${key}: notNull is new or gone, for which drizzle-kit rebuilds the table. If that has rows, a push can DELETE them.${emptied} Change notNull only on a table with no rows.`
  })
}
