import { sql } from 'drizzle-orm'
import type { Site } from '../../../storage/steps/statements'
import type { Text } from '../../../table/column-text'
import type { Scope } from '../../../table/scope'
import { list, ORDINAL } from '../sql/fragments'
import { collated } from '../sql/scope'
import { scopeIn, sendOnList } from './lists'

/** See `RowStatements.rankScopes`. */
export async function rankScopes(site: Site, scope: Scope, texts: Text[][]): Promise<number[]> {
  const ranks = await sendOnList(site, `ranks\0${scope.keys.join('\0')}`, texts, (cell, from) => {
    const order = scopeIn(scope, cell).map((value, i) => collated(scope, i, value) ?? value)
    return sql`select (dense_rank() over (order by ${list(order)}))::text from ${from} order by ${ORDINAL}`
  })
  return ranks.map(Number)
}
