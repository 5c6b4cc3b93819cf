// The pieces of SQL on a sequence's counters that several steps share.

import type { SequenceSpec } from '@drizzle-friendly/core'
import { highestIssued, qualified, quoteName } from '../../dialect'
import { type Member, type Side, sequenceSpecOf } from '../../model/sides'
import { columnIn, type LiveTable } from '../catalog'
import { type Context, liveOf } from '../context'

/** What several counters `_old` come to as one, after `first`. The highest wins, so that none of their numbers comes back. */
export const MERGED_COLUMNS = 'last, skipped_from, skipped_to, prefix, pad'
export const MERGED = {
  last: 'max(_old.last)',
  issued: `max(${highestIssued('_old')})`,
  jump: `case when max(_old.last) > max(${highestIssued('_old')}) then max(_old.last) end`,
  settings: 'min(_old.prefix), max(_old.pad)',
}

/** The columns in which a configurable field keeps a scope's own format, time zone and reset, where the table has them. */
export const ownSettingsIn = (...tables: LiveTable[]): string[] =>
  ['_format', '_time_zone', '_reset'].filter((name) => tables.every((table) => columnIn(table, name)))

/** What follows MERGED_COLUMNS and MERGED for those. */
export const moreColumns = (settings: string[]): string => settings.map((name) => `, ${name}`).join('')
export const moreMerged = (settings: string[]): string => settings.map((name) => `, min(_old.${name})`).join('')

/** For an insert into the counters `_c`, where one may be there already. */
export function onConflictRaise({ plan }: Side): string {
  const parts = plan.unique?.parts ?? [{ key: 'period' }]
  const key = parts.map((part) =>
    'wrap' in part && part.wrap ? `(array[${quoteName(part.key)}])` : quoteName(part.key),
  )
  return `on conflict (${key.join(', ')}) do update set first = least(_c.first, excluded.first), last = greatest(_c.last, excluded.last),
  skipped_from = greatest(${highestIssued('_c')}, excluded.skipped_from), prefix = coalesce(_c.prefix, excluded.prefix), pad = coalesce(_c.pad, excluded.pad)`
}

/** A table of a series, with its columns as SQL on the alias `_r`. */
export interface LiveMember extends Member {
  live: LiveTable
  spec: SequenceSpec
  from: string
  scope: string[]
  number: string
  /** Undefined for a column that the table does not have. */
  column(key: string | undefined): string | undefined
}

export function liveMembers(context: Context, { members }: Side): LiveMember[] {
  return members.flatMap((member) => {
    const live = liveOf(context, member.table)
    const spec = sequenceSpecOf(member.field) as SequenceSpec
    const column = (key: string | undefined): string | undefined => {
      const found = columnIn(live, key && member.table.context.nameOf(key))
      return found && `_r.${quoteName(found.name)}`
    }
    const [number, ...scope] = [member.field.key, ...spec.scope].map(column)
    if (!live || !number || scope.includes(undefined)) return []
    return {
      ...member,
      live,
      spec,
      from: `${qualified(live.relation)} as _r`,
      scope: scope as string[],
      number,
      column,
    }
  })
}

/** The history of a table's numbers, where it has one in the database. */
export function historyOf({ plan }: Context, { spec }: LiveMember): LiveTable | undefined {
  return spec.history && plan.catalog.find(spec.history)
}
