// How a write learns the highest number in adopted labels, for each of its counters.
import { type SQL, sql } from 'drizzle-orm'
import type { Series } from '../../../dialects/postgres/sequence/series'
import { topOfLabels, topsByPeriod, unlessIssued } from '../../../dialects/postgres/sequence/stored-labels'
import { allOf, list } from '../../../dialects/postgres/sql/fragments'
import { equalities } from '../../../dialects/postgres/sql/scope'
import type { WriteStatement } from '../allocator'
import type { Counted } from './counted'

/** The value for a counter of `statement.groups`, and what must be joined to those for it. */
interface LabelTops {
  top: SQL | undefined
  join?: SQL
}

/** A batch may span many periods of a scope, so its labels are read once for all of them. */
export function labelTops(series: Series, statement: WriteStatement, counted: Counted, key: SQL[]): LabelTops {
  const [scope, period] = [key.slice(0, -1), key.at(-1) as SQL]
  const { scan } = counted
  if (!statement.many || !series.spec.reset || (!series.readsLabels && counted.scan === 'once'))
    return { top: topOfLabels(series, scope, period, scan) }
  const isWanted = unlessIssued(series, counted.scope, counted.period, scan, sql`true`)
  const scopes = statement.groups([...counted.scope, sql`''::text`], {}, isWanted)
  const asked = scopes.key.slice(0, -1)
  const names = asked.map((_, i) => sql.raw(`_in_${i + 1}`))
  const tops = statement.with(
    'label_tops',
    sql`select ${list([...asked.map((value, i) => sql`${value} as ${names[i]}`), sql`_tops.*`])}
  from ${scopes.from} cross join lateral (${topsByPeriod(series, asked, scan)}) as _tops`,
  )
  const on = allOf([...equalities(series.scope, names, scope), sql`_period = ${period}`])
  return {
    top: unlessIssued(series, scope, period, scan, sql`${tops}._top`),
    // Counters are locked in the order of their keys, which a join need not keep.
    join: sql` left join ${tops} on ${on} order by ${list(key)}`,
  }
}
