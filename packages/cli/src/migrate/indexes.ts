// Our unique indexes on the user's tables. They change in the same step as our tables, so uniqueness never lapses.
import { sqlName } from '@drizzle-friendly/core'
import { qualified, quoteName } from '../dialect'
import type { IndexPlan } from '../model/plans'
import { fieldsOf, type Member } from '../model/sides'
import { columnIn, friendlyIndexes, type LiveTable } from './catalog'
import { type Context, liveOf } from './context'
import { indexPart, inSqlNames } from './ddl'
import type { Plan } from './plan'

interface Replaced extends Member {
  live: LiveTable
  /** Its keys are SQL names. */
  index: IndexPlan
}

function guardDuplicates(plan: Plan, { table, field, live, index }: Replaced): void {
  const columns = index.parts.map(({ key }) => columnIn(live, key)?.was)
  if (columns.includes(undefined)) return
  const values = index.parts.map(({ wrap }, i) =>
    indexPart(quoteName(columns[i] as string), wrap === 'lower' ? wrap : undefined),
  )
  const isIndexed = (index.partial ?? []).flatMap(({ key, condition }) => {
    const column = columnIn(live, key)?.was
    return column ? ` and ${quoteName(column)} ${condition}` : []
  })
  const remedy =
    field.kind === 'sequence'
      ? 'Numbers are never changed, so keep the scope and the reset, or add a new field.'
      : 'Under the old config, give each of those rows a value of its own.'
  plan.guards.push({
    cases: `select concat_ws(' ', ${values.join(', ')}) || ' (' || count(*) || ' rows)' from ${qualified(live.was)}
  where ${values.at(-1)} is not null${isIndexed.join('')} group by ${values.join(', ')} having count(*) > 1 order by 1`,
    problem: `${table.name}.${field.key}: these values would be on several rows`,
    remedy,
  })
}

/** Under `parent`, the index of a slug becomes that of its path. */
const isSameValue = (before = '', now = ''): boolean =>
  before === now || sqlName(before, '_path') === now || before === sqlName(now, '_path')

/** Renames the indexes that stay as they are, and drops those that change. Gives the ones to make in their place. */
export function dropChangedIndexes(context: Context): Replaced[] {
  const { plan, model } = context
  const wanted = model.tables.flatMap(({ fields }) => fields.flatMap(({ indexes }) => indexes.map(({ name }) => name)))
  return fieldsOf(model).flatMap(({ table, field }) =>
    field.indexes.flatMap((keyed) => {
      const live = liveOf(context, table)
      const { name, parts, partial } = inSqlNames(table.context, keyed)
      if (keyed.isPlain) return []
      const old = (live ? friendlyIndexes(live) : []).find(
        (index) => !wanted.includes(index.name) && isSameValue(index.parts.at(-1)?.column?.name, parts.at(-1)?.key),
      )
      if (!live || !old) return []
      plan.explain(`The index of ${table.name}.${field.key} changes.`)
      const isThere = live.objects.some((object) => object.name === name)
      const isSame =
        old.partialOn?.map((column) => column?.name).join() === partial?.map(({ key }) => key).join() &&
        JSON.stringify(old.parts.map(({ column, wrap }) => [column?.name, wrap])) ===
          JSON.stringify(parts.map(({ key, wrap }) => [key, wrap]))
      if (isSame && !isThere) plan.renameObject(live, old, name)
      else plan.dropObject(live, old)
      if (isSame || isThere) return []
      const replaced = { table, field, live, index: { name, parts, partial } }
      guardDuplicates(plan, replaced)
      return replaced
    }),
  )
}

export function addIndexes(plan: Plan, replaced: Replaced[]): void {
  plan.explain('Values are unique within their new scopes.')
  for (const { live, index } of replaced)
    if ([...index.parts, ...(index.partial ?? [])].every(({ key }) => columnIn(live, key)))
      plan.addUniqueIndex(live, index)
}
