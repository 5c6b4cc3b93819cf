import { type SQL, sql } from 'drizzle-orm'
import type { Db } from '../db/adapter'
import { allOf, cell, list, ORDINAL, type Text, unnest } from '../db/fragments'
import { perform, run } from '../db/statement'
import type { Change } from '../field'
import { Collision } from '../write/retry'
import type { SlugColumn, Spot } from './column'

/** A slug that a row holds or has held. `base` is null where it was not written by the helpers. */
export interface Entry {
  slug: string
  base: string | null
  chosen: boolean
}

export interface Owned {
  /** The entry of the row's current slug. */
  current?: Entry
  /** The row's slugs in the scope that it will be in, latest first. */
  inScope: Entry[]
}

/** Reads what history knows of stored rows' own slugs. */
export async function ownedSlugs(tx: Db, column: SlugColumn, changes: Change[]): Promise<Owned[]> {
  const owned = changes.map((): Owned => ({ inScope: [] }))
  const { history, scope, table } = column
  if (!history || changes.length === 0) return owned
  const width = scope.keys.length
  const inScope = (offset: number): SQL =>
    allOf(scope.equal(scope.in(history.spec, '_h'), scope.typed(scope.keys.map((_, i) => cell(offset + i)))))
  const owner = table.primaryKey.typed(table.primaryKey.keys.map((_, i) => cell(2 * width + i)))
  const rows = await run<[string, string, Text, string, string, string]>(
    tx,
    sql`select ${ORDINAL}::text, _h.value, _h.base, _h.chosen::text, (${inScope(0)})::text, (${inScope(width)})::text
      from ${unnest(changes.map(({ before = {}, row, key = [] }) => [...scope.texts(before), ...scope.texts(row), ...key]))}
      join ${history.from} on (${history.owner}) = (${list(owner)})
      order by _h.retired_at desc nulls first`,
  )
  for (const [place, slug, base, chosen, inOldScope, inNewScope] of rows) {
    const index = Number(place) - 1
    const entry = { slug, base, chosen: chosen === 'true' }
    const own = owned[index] as Owned
    if (inOldScope === 'true' && slug === changes[index]?.before?.[column.key]) own.current = entry
    if (inNewScope === 'true') own.inScope.push(entry)
  }
  return owned
}

/** Enters rows' new slugs in history, whose key is what keeps a slug to one row across current and old values. */
export async function claimSlugs(tx: Db, column: SlugColumn, claims: (Spot & Entry)[], stored: boolean): Promise<void> {
  const { history, scope, table } = column
  if (!history || claims.length === 0) return
  const width = scope.keys.length
  // The owner is read from the table, as only the database knows a key exactly.
  const insert = sql`insert into ${history.from} (${history.columns}, base, chosen)
    select _held.*, coalesce(${cell(width + 1)}, ${cell(width)}), ${cell(width + 2)}::boolean
    from ${column.rows(claims, ({ slug, base, chosen }) => [base === slug ? null : base, chosen ? 't' : 'f'])},
    lateral (select ${list([...scope.columns, column.column, ...table.primaryKey.columns])} from ${table.source}
      where ${column.heldBy(scope.cells(), cell(width))} limit 1) as _held`
  if (!stored) return perform(tx, insert)
  const claimed = await run(
    tx,
    sql`${insert} on conflict (${history.target})
      do update set retired_at = null, base = excluded.base, chosen = excluded.chosen
      where (${history.owner}) = (${history.ownerIn('excluded')})
      returning 1`,
  )
  if (claimed.length < claims.length) throw new Collision()
}
