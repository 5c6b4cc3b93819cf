// The set operations of a statement. For one row each comes to nothing, which spares the server a sort.

import { type SQL, sql } from 'drizzle-orm'
import { integer, list, where } from '../../dialects/postgres/sql/fragments'
import type { Aggregate, WriteStatement } from './allocator'

type RowSets = Pick<WriteStatement, 'groups' | 'joinGroups' | 'repeats' | 'sumOfLater' | 'groupNumber'>

function mapValues<From>(values: Record<string, From>, map: (value: From, name: string) => SQL): never {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, map(value, name)])) as never
}

/** A shard of Citus takes a CTE for a thousand rows, and a few joins of those would set off its JIT compiler. */
export const onlyRowOf = (cte: SQL): SQL => sql`(select * from ${cte} limit 1) as ${cte}`

export function oneRow(rows: () => SQL): RowSets {
  return {
    groups: (key, values, condition) => ({
      from: sql`${rows()}${where(condition)}`,
      key,
      values: mapValues<Aggregate>(values, ([, value]) => value),
    }),
    joinGroups: (cte, on, isCertain) =>
      isCertain ? sql`cross join ${onlyRowOf(cte)}` : sql`left join ${onlyRowOf(cte)} on ${on}`,
    repeats: () => undefined,
    sumOfLater: () => undefined,
    groupNumber: () => sql`'1'`,
  }
}

export function severalRows(rows: () => SQL, position: SQL): RowSets {
  function aggregate([how, value]: Aggregate): SQL {
    if (how === 'constant') return value
    return how === 'first' ? sql`(array_agg(${value} order by ${position}))[1]` : sql`${sql.raw(how)}(${value})::bigint`
  }
  return {
    groups(key, values, condition) {
      const names = key.map((_, i) => sql.raw(`_key_${i + 1}`))
      const places = list(key.map((_, i) => integer(i + 1)))
      const selection = [
        ...key.map((value, i) => sql`${value} as ${names[i]}`),
        ...Object.entries<Aggregate>(values).map(([name, value]) => sql`${aggregate(value)} as _${sql.raw(name)}`),
      ]
      return {
        from: sql`(
    select ${list(selection)}
    from ${rows()}${where(condition)}
    group by ${places} order by ${places}) as _group`,
        key: names.map((name) => sql`_group.${name}`),
        values: mapValues<Aggregate>(values, (_, name) => sql.raw(`_group._${name}`)),
      }
    },
    joinGroups: (cte, on) => sql`left join ${cte} on ${on}`,
    repeats: (key, order = []) =>
      sql`row_number() over (partition by ${list(key)} order by ${list([...order, position])}) > 1`,
    sumOfLater: (value, key, order) =>
      sql`(sum(${value}) over (partition by ${list(key)} order by ${order && sql`${order} desc, `}${position} desc) - ${value})::bigint`,
    groupNumber: (key) => (key.length > 0 ? sql`(dense_rank() over (order by ${list(key)}))::text` : sql`'1'`),
  }
}
