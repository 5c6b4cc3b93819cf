// Our tables are named after the user's table and column, and so follow when either is renamed.

import { sqlName } from '@drizzle-friendly/core'
import type { Relation } from '@drizzle-friendly/drizzle'
import { qualified } from '../../dialect'
import type { Member, Side } from '../../model/sides'
import { slotsOf } from '../../model/sides'
import { columnIn, friendlyIndexes, indexEndingIn, type LiveObject, type LiveTable } from '../catalog'
import { type Context, earlierOn, isClaimed, liveOf, relationBefore } from '../context'

const stemOf = (index: LiveObject): string => index.name.slice(0, -'_friendly'.length)

/** The names that a table has had. Our indexes' names tell of one that the user has renamed already. */
function tableNames(context: Context, { table }: Member, live: LiveTable): Relation[] {
  const inIndexes = friendlyIndexes(live).flatMap((index) => {
    const words = index.parts.map(({ column, wrap }) => `_${column?.was}${wrap === 'array' ? '_or_null' : ''}`).join('')
    const stem = stemOf(index)
    if (stem.endsWith(words)) return { ...live.was, name: stem.slice(0, -words.length) }
    // Where its columns are renamed too, the name could end at any word.
    const ends = stem.startsWith(`${live.was.name}_`) ? [] : [...stem.matchAll(/_/g)].reverse()
    return ends.map(({ index: end }) => ({ ...live.was, name: stem.slice(0, end) }))
  })
  return [live.was, ...earlierOn(context, table).flatMap((each) => relationBefore(each) ?? []), ...inIndexes]
}

function columnNames(context: Context, { table }: Member, live: LiveTable, name: string): string[] {
  const renames = earlierOn(context, table).flatMap(({ renamed }) => [...renamed])
  const was = columnIn(live, name)?.was ?? name
  const index = indexEndingIn(live, name)
  const words = index && !stemOf(index).endsWith(`_${was}`) ? stemOf(index).split('_') : []
  return [
    was,
    ...renames.flatMap(([from, to]) => (to === name ? from : [])),
    ...words.map((_, i) => words.slice(i).join('_')),
  ]
}

/** The tables that have held what this side should hold for a field, and that nothing else claims. */
export function predecessorsOf(context: Context, { plan: side }: Side, member: Member): LiveTable[] {
  const live = liveOf(context, member.table)
  if (!live) return []
  // The tables of a path are named for its slug.
  const slot = slotsOf(member.field).find(({ key }) => key === side.column)
  const isSeries = side.key === 'period'
  const column = member.table.context.nameOf(isSeries ? member.field.key : (slot?.leaf ?? side.column))
  const suffix = side.key === 'value' ? '_history' : '_counters'
  const recorded = earlierOn(context, member.table)
    .filter(({ field }) => isSeries && field === member.field)
    .flatMap(({ former }) => former.counters ?? Object.keys(former.tables ?? {}))
  const candidates = tableNames(context, member, live).flatMap(({ schema, name }) =>
    [...columnNames(context, member, live, column).map((each) => sqlName(`${name}_${each}`, suffix)), ...recorded].map(
      (each) => ({ schema, name: each }),
    ),
  )
  const found = candidates.flatMap((each) => (isClaimed(context, each) ? [] : (context.plan.catalog.find(each) ?? [])))
  return [...new Set(found)].filter(
    (table) => columnIn(table, side.key) && (side.key === 'value' || columnIn(table, 'last')),
  )
}

export function renameSides(context: Context): void {
  const { plan } = context
  for (const side of context.sides) {
    if (plan.catalog.find(side.plan)) continue
    const [old] = side.members.flatMap((member) => predecessorsOf(context, side, member))
    if (!old) continue
    plan.explain(`${qualified(old.relation)} is now ${qualified(side.plan)}.`)
    plan.renameTable(old, side.plan)
  }
}
