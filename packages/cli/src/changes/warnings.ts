// Changes of the config that drizzle-kit would carry out at the cost of data, or not at all.

import { qualified } from '../dialect'
import { literal } from '../emit/code'
import type { FieldRecord } from '../emit/manifest'
import { declares, isSame } from '../model/declared'
import type { ColumnPlan } from '../model/plans'
import { portableRisks } from '../portable/risks'
import { type Change, relationOf, spreadColumns, triggersOf } from './former'
import { columnLines, isOnlyRemoved, removalWarning } from './removed'

const MANUAL = "drizzle-friendly's docs/reference/changes.md"

export const NOT_NULL_STEPS = `For a table with rows:
  1. Remove notNull, then run \`friendly generate\` and \`drizzle-kit push\`.
  2. Run \`friendly backfill\`.
  3. Put notNull back, then generate and push again.`

const differ = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b)

export function droppedColumnsWarning(place: string, columns: ColumnPlan[]): string[] {
  if (columns.length === 0) return []
  return [
    `${place}: the next push or migration would DROP ${columns.map(({ name }) => `"${name}"`).join(', ')}. To keep the values, declare in the table:${columnLines(columns)}`,
  ]
}

function renames({ former, place, table, renamed }: Change): string[] {
  const before = table && relationOf(former, table.relation)
  const pairs = [
    ...(before && !isSame(before, table.relation) ? [`${qualified(before)} is now ${qualified(table.relation)}`] : []),
    ...[...renamed].map(([from, to]) => `"${from}" is now "${to}"`),
  ]
  return pairs.length > 0 ? [`${place}: ${pairs.join(', and ')}. A push could DROP what has the old name.`] : []
}

function changedTables({ former, place, all }: Change, isRenamed: boolean): string[] {
  const current = new Map(all.flatMap(({ tables = {} }) => Object.entries(tables)))
  return Object.entries(former.tables ?? {}).flatMap(([name, columns]) => {
    const now = current.get(name)
    if (isRenamed || (now && !differ(now, columns))) return []
    if (!now)
      return `${place}: "${name}" is no longer generated, so the next push or migration would DROP it with its rows.`
    return `${place}: the scope and owner columns of "${name}" changed from (${columns.join(', ')}) to (${now.join(', ')}), for which a push would TRUNCATE it. See "Changing a scope" in ${MANUAL}.`
  })
}

function changedTypes({ former, place, now }: Change): string[] {
  return Object.entries(former.types ?? {}).flatMap(([key, type]) => {
    const wanted = now?.types?.[key] ?? type
    if (wanted === type) return []
    return `${place}: ${key} was ${type}, and is now ${wanted}. Our tables have a copy of it, for which a push would TRUNCATE them.`
  })
}

function changedDistribution({ former, place, now }: Change): string[] {
  if (!now || now.distributedBy === former.distributedBy) return []
  const what = now.distributedBy ? `is now distributed by ${now.distributedBy}` : 'is no longer distributed'
  return [
    `${place}: its table ${what}. That changes the keys of its counters and history, for which a push could DROP or TRUNCATE them.`,
  ]
}

function changedOptions({ former, place, now }: Change): string[] {
  if (!now) return []
  const [before, after] = [former.watched ?? {}, now.watched ?? {}]
  const risks: string[] = []
  if (after.namespace && after.namespace !== before.namespace)
    risks.push(
      `${place}: it joins the namespace "${after.namespace}", where another table may have some of its slugs. See "Joining a namespace" in ${MANUAL}.`,
    )
  else if (before.namespace && !after.namespace)
    risks.push(`${place}: it leaves the namespace "${before.namespace}", whose counters and triggers still go by it.`)
  if (before.releasedBy && !after.releasedBy)
    risks.push(
      `${place}: deleted rows keep their slugs again. If one shares its slug with another row, a push would drop the unique index, and fail to make the new one.`,
    )
  if (before.configurable && !after.configurable)
    risks.push(
      `${place}: it is no longer configurable, so the next push or migration would DROP every scope's own format and time zone.`,
    )
  if (before.ownResets && !after.ownResets)
    risks.push(
      `${place}: a scope can no longer have its own reset, and the next push or migration would DROP those. First configure reset: null for each that has one, so that its count goes on.`,
    )
  return risks
}

/** What `friendly migrate` has to see to. */
export function risksOf(change: Change): string[] {
  const { former, place, table, renamed, now, all } = change
  const gone = spreadColumns(former).filter(({ name }) => !declares(table, name) && !renamed.has(name))
  if (isOnlyRemoved(change)) return removalWarning(change, gone)
  const named = renames(change)
  const distribution = changedDistribution(change)
  const risks = [
    ...named,
    ...distribution,
    ...(now || !table ? droppedColumnsWarning(place, gone) : removalWarning(change, gone)),
    ...changedTables(change, named.length + distribution.length > 0),
    ...changedTypes(change),
    ...(former.sides ? portableRisks(change) : changedOptions(change)),
  ]
  if (now?.watched?.parent && !former.watched?.parent)
    risks.push(
      `${place}: it gains a parent, so links go by its path, which is empty until \`friendly migrate\` and then \`friendly backfill\` have run. See "Adding a parent" in ${MANUAL}.`,
    )
  if (now && differ(former.watched?.reset, now.watched?.reset))
    risks.push(
      `${place}: reset has changed. Counters go by period, so numbers could be issued again. See "Changing a reset" in ${MANUAL}.`,
    )
  if (former.counters && now?.counters && former.counters !== now.counters && risks.length === 0)
    risks.push(
      `${place}: its counters were "${former.counters}", and are now "${now.counters}", so numbers could be issued again.`,
    )
  const kept = all.flatMap(triggersOf)
  if (named.length === 0 && triggersOf(former).some((name) => !kept.includes(name)))
    risks.push(
      `${place}: the database keeps its trigger, which makes writes fail once its column or its own tables are gone.`,
    )
  return risks
}

const CONSEQUENCES: Record<string, string> = {
  prefix: 'friendly.lookup will not find codes that have the old one, and old TypeIDs will not resolve.',
  selfHealing: 'URLs of the old form will stop resolving.',
}

/** A source that is gone from the table has only been renamed. */
function changesCodes(before: FieldRecord['fixed'], now: FieldRecord['fixed'], table: Change['table']): boolean {
  if (!before || !now) return false
  const isRenamed = !table?.columns.has(before.from as string)
  return differ(isRenamed ? { ...before, from: now.from } : before, now)
}

/** What no migration can mend. It is said once. */
export function consequencesOf({ former, place, table, now }: Change): string[] {
  if (!now) return []
  const options = Object.keys(CONSEQUENCES).filter((option) => differ(former.watched?.[option], now.watched?.[option]))
  const hasOtherParent =
    former.watched?.parent && now.watched?.parent && differ(former.watched.parent, now.watched.parent)
  const overridden = spreadColumns(now).filter((column) => former.adopted?.includes(column.key))
  const codes = `${place}: its options changed from ${literal(former.fixed)} to ${literal(now.fixed)}. ${former.sides ? 'Stored codes stay as they are, and a new one could repeat one of those.' : 'drizzle-kit push will not apply that to an existing column, and a migration would change codes that are already printed.'} If the column exists, put the options back and add a new field instead.`
  return [
    ...(changesCodes(former.fixed, now.fixed, table) ? [codes] : []),
    ...(hasOtherParent
      ? [`${place}: parent has changed. Run \`friendly backfill\` after the push, to mend the paths.`]
      : []),
    ...options.map((option) => `${place}: ${option} has changed. ${CONSEQUENCES[option]}`),
    ...overridden.map(
      ({ key }) =>
        `${place}: "${key}" was your own column, and now comes from the spread, so push would change its type and constraints. To keep yours, declare it after ...${table?.name}Columns().`,
    ),
  ]
}
