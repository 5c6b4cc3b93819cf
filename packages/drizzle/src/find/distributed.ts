// Finders on a distributed table, whose statements must each be for one tenant.
import { sql } from 'drizzle-orm'
import type { Db } from '../db/adapter'
import { arrayText } from '../db/fragments'
import { run } from '../db/statement'
import type { Probe } from '../table/field'
import { type DistributedFinders, type Found, firstInOne } from './first'
import type { Search } from './search'

/**
 * The key of a row that left the tenant before the table was distributed. No foreign key reaches across shards, so the
 * entry of such a link has that key in `moved_to`.
 */
async function movedTo(db: Db, search: Search, probe: Probe): Promise<string[] | undefined> {
  if (!probe.history) return undefined
  const values = probe.values.map((value) => sql`${value}`)
  const entries = search.entries(probe, values, search.scope.typed(search.texts))
  const [row] = await run<[string]>(
    db,
    sql`select to_json(_h.moved_to)::text from ${entries} and _h.moved_to is not null limit 1`,
    { isFinder: true },
  )
  return row && JSON.parse(row[0])
}

async function followMoved(db: Db, search: Search, probes: Probe[], wholeRow: boolean): Promise<Found | undefined> {
  const { keys } = search.table.primaryKey
  for (const probe of probes) {
    const values = await movedTo(db, search, probe)
    const found =
      values && (await firstInOne(db, search, [{ ...probe, keys, values, isList: false, hasScope: false }], wholeRow))
    if (found) return found
  }
  return undefined
}

/** Citus plans a query of one table far more quickly, and most parameters are current. So the best probe goes alone. */
async function firstInTenant(db: Db, search: Search, probes: Probe[], wholeRow: boolean): Promise<Found | undefined> {
  const [best] = probes as [Probe]
  const current = probes.length > 1 && !best.isList ? await firstInOne(db, search, [best], wholeRow) : undefined
  const found = current ?? (await firstInOne(db, search, probes, wholeRow))
  return (await followMoved(db, search, probes.slice(0, found?.rank), wholeRow)) ?? found
}

/** Whether `findMany` would have to look into more than the one tenant of its scope. */
async function spansTenants(db: Db, search: Search, params: unknown[]): Promise<boolean> {
  if (search.scope.tenantPlace < 0) return true
  const probes = params.flatMap((param) => search.probes(param)).filter(({ history }) => history)
  for (const probe of new Map(probes.map((each) => [each.history?.name, each])).values()) {
    const values = [arrayText(probes.map((each) => each.values[0] as string))]
    if (await movedTo(db, search, { ...probe, values, isList: true })) return true
  }
  return false
}

/** Generated code hands this to `friendlyTable`, so that an app with no distributed table does not bundle it. */
export const distributedFinders: DistributedFinders = { first: firstInTenant, followMoved, spansTenants }
