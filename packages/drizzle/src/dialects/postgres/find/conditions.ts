// The SQL that tries a finder's probes.

import type { HistoryTable } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { Probe, Sought } from '../../../storage/finder'
import { sqlType } from '../../../table/column-types'
import { parameterAs, textAs } from '../sql/casts'
import { allOf, arrayText, fromUser, integer, isNotBlank, list } from '../sql/fragments'
import { History } from '../sql/history'
import { differ, isInScope, typedValues } from '../sql/scope'
import { isLive } from '../sql/soft-delete'

/** A parameter, or an expression of the type text. */
type Value = SQL | { text: SQL }

function valueAt(probe: Probe, values: Value[], place: number, type = 'text'): SQL {
  const value = values[place] as Value
  if (probe.isList && place === 0) return sql`any(${'text' in value ? value.text : value}::text::text[])`
  return 'text' in value ? textAs(type, value.text) : parameterAs(type, value)
}

/** A probe's values as they are sent. */
export const valuesOfProbe = ({ values, isList }: Probe): string[] =>
  isList ? [arrayText(JSON.parse(values[0] as string)), ...values.slice(1)] : values

/** What a look-up by these probes sends, for `isRefused`. */
export const sentFor = ({ scope, texts }: Sought, probes: Probe[]): SQL[] => [
  ...typedValues(scope, texts),
  sql`${probes.flatMap(({ values }) => values).join()}::text`,
]

/** The scope in which a probe looks: its own, or else the caller's. */
const scopeOfProbe = ({ ownScope }: Sought, probe: Probe, values: Value[], given: SQL[]): SQL[] =>
  probe.hasScope ? ownScope.columns.map((column, i) => valueAt(probe, values, i + 1, sqlType(column))) : given

const historyIn = ({ table, ownScope }: Sought, spec: HistoryTable): History =>
  new History(table, table.scope(ownScope.keys.slice(0, spec.scope.length)), spec)

/** The entries that a probe of history names, as what follows FROM. */
export function entriesOfProbe(sought: Sought, probe: Probe, values: Value[], given: SQL[]): SQL {
  const history = historyIn(sought, probe.history as HistoryTable)
  return history.entryOf(scopeOfProbe(sought, probe, values, given), valueAt(probe, values, 0))
}

/** The condition for the row that a probe names. Every path gets the same scope, soft deletion and `where`. */
export function probeCondition(sought: Sought, probe: Probe, values: Value[], given: SQL[]): SQL {
  const { table, ownScope } = sought
  const value = (i: number, type?: string): SQL => valueAt(probe, values, i, type)
  const inScope = isInScope(probe.hasScope ? ownScope : sought.scope, scopeOfProbe(sought, probe, values, given))
  // An entry carries the scope, as the row may have moved out of it.
  const narrowing = inScope.slice(probe.history?.scope.length)
  // On a line of its own, as it may end in a comment.
  const callers = sought.where && sql`(${sought.where}\n)`
  const always = [...sought.softDelete.map((key) => isLive(table.column(key))), callers]
  if (probe.history && probe.keys.length === 0) {
    const owner = sql`(select ${historyIn(sought, probe.history).owner} from ${entriesOfProbe(sought, probe, values, given)})`
    const isOwner = sql`(${list(table.primaryKey.columns)}) ${sql.raw(probe.isList ? 'in' : '=')} ${owner}`
    // Such a row is still in its tenant, and Citus needs to be told so.
    return allOf([isOwner, ownScope.tenantIn(inScope), ...narrowing, ...always])
  }
  const equal = probe.keys.map((key, i) => {
    const column = table.column(key)
    return probe.ignoreCase ? sql`lower(${column}) = lower(${value(i)})` : sql`${column} = ${value(i, sqlType(column))}`
  })
  const isIndexed = probe.unlessBlank && isNotBlank(table.column(probe.keys[0] as string))
  return allOf([...narrowing, ...equal, isIndexed, ...always])
}

/** 1 for a row that an old link led to, and that is no longer in the scope. Otherwise 0. */
export function hasMoved({ scope }: Sought, probe: Probe, given: SQL[]): SQL {
  const stored = scope.columns.map((column) => sql`${column}`)
  const differs = probe.history && differ(stored, given)
  return differs ? sql`(${differs})::integer` : sql`0`
}

/**
 * The first row that the probes name: `selection`, then the probe's place. PostgreSQL runs the branches in order and
 * stops at a hit. Only a parallel plan could reorder them, and each branch's own limit rules that out.
 * Where a probe is a list, it gives the next row too, which tells whether two match.
 */
export function firstRowQuery(
  sought: Sought,
  probes: Probe[],
  selection: (probe: Probe) => SQL,
  value: (probe: number, index: number) => SQL,
  scope: SQL[],
): SQL {
  const limit = integer(probes.some(({ isList }) => isList) ? 2 : 1)
  const branches = probes.map((probe, rank) => {
    const values = probe.values.map((_, i) => value(rank, i))
    const condition = probeCondition(sought, probe, values, scope)
    return sql`select ${selection(probe)}, ${integer(rank)} from ${sought.table.source} where ${condition} limit ${limit}`
  })
  if (branches.length === 1) return branches[0] as SQL
  return sql`select * from ((${sql.join(branches, sql`) union all (`)})) as _first limit ${limit}`
}

/** For a statement of ours, which tells the caller's mistakes from a database that is out of date. */
export const withMarkedWhere = (sought: Sought): Sought =>
  sought.where ? { ...sought, where: fromUser(sought.where) } : sought
