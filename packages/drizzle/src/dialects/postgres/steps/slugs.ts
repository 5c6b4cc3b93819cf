// The small statements of a slug.

import { type SQL, sql } from 'drizzle-orm'
import type { SlugColumn } from '../../../fields/slug/column'
import type { Look, Site, SlugStatements, Value } from '../../../storage/steps/statements'
import type { Text } from '../../../table/column-text'
import { mayHaveAdopted } from '../slug/adopted-suffixes'
import { hasReleased } from '../slug/holders'
import { allHolders, isSlugTaken } from '../slug/is-taken'
import { entriesOf, type Namespace, namespaceOf } from '../slug/namespace'
import { suffixCounters } from '../slug/suffix-counters'
import { anyOf, found, list, where } from '../sql/fragments'
import { insertList } from '../statements/inserts'
import { type Cell, holdsForEach, scopeIn, selectForEach, sendOnList, sendOnRow } from '../statements/lists'
import { asTask } from '../tasks'
import { ValueCells } from './value-cells'

/** A condition on each value. */
function holdsForValues(
  site: Site,
  name: string,
  column: SlugColumn,
  values: Value[],
  build: (value: ReturnType<ValueCells['read']>) => SQL,
): Promise<boolean[]> {
  const cells = new ValueCells(column, values)
  return holdsForEach(site, `${name}\0${column.key}\0${cells.shape}`, cells.rows, (cell) => build(cells.read(cell)))
}

/** A quick look for one slug, which Citus plans far sooner. A replica may answer it, as the write would meet what that misses. */
async function looksFree(site: Site, column: SlugColumn, slug: Value): Promise<boolean> {
  const cells = new ValueCells(column, [slug])
  const statement = (cell: Cell): SQL => {
    const { scope, value, except, takesOver } = cells.read(cell)
    const lookUps = allHolders(column, scope, value, except, { takesOver })
    return sql.join(
      lookUps.flatMap((rows) => (rows ? sql`select 1 from ${rows}` : [])),
      sql`\nunion all `,
    )
  }
  const name = `free\0${column.key}\0${cells.shape}`
  return (await sendOnRow(site, name, cells.rows[0] as Text[], statement, { isFinder: true })).length === 0
}

async function areTaken(
  site: Site,
  column: SlugColumn,
  slugs: Value[],
  { locks, isFirstTry }: Look,
): Promise<boolean[]> {
  if (isFirstTry && slugs[0] && slugs.length === 1 && (await looksFree(site, column, slugs[0]))) return [false]
  return holdsForValues(site, `taken ${locks}`, column, slugs, ({ scope, value, except, takesOver }) =>
    isSlugTaken(column, scope, value, except, { locks, takesOver }),
  )
}

async function lastSuffixes(site: Site, column: SlugColumn, bases: Value[]): Promise<number[]> {
  const cells = new ValueCells(column, bases)
  const lasts = await selectForEach(site, `suffixes\0${column.key}`, cells.rows, (cell) => {
    const [{ scope, value }, counters] = [cells.read(cell), suffixCounters(column)]
    return [sql`select last from ${counters.from} where ${counters.at(scope, value)}`]
  })
  return lasts.map(([last]) => Number(last ?? 1))
}

async function moveSuffixes(site: Site, column: SlugColumn, bases: (Value & { by: number })[]): Promise<number[]> {
  const width = column.scope.keys.length
  const rows = bases.map(({ scope, value, by }) => [...scope, value, String(1 + by)])
  const lasts = await insertList(site, `move\0${column.key}`, rows, () => {
    const { from, key, target } = suffixCounters(column)
    return {
      into: sql`${from} (${key}, last)`,
      values: (cell) => [...scopeIn(column.scope, cell), cell(width), cell(width + 1, 'integer')],
      ending: sql`on conflict (${target}) do update set last = _c.last + excluded.last - 1\nreturning last::text`,
    }
  })
  return lasts.map(Number)
}

async function removeReleased(site: Site, column: SlugColumn, slugs: Value[]): Promise<void> {
  const history = entriesOf(column)
  const cells = new ValueCells(column, slugs)
  const statement = (cell: Cell, from: SQL): SQL => {
    const { scope, value, except, takesOver } = cells.read(cell)
    const isOthers = except && sql`(${history.owner}) is distinct from (${list(except)})`
    const isFree = anyOf([takesOver, hasReleased(column, history.owner, { locks: true })])
    return sql`delete from ${history.from} using ${from}${where(history.at(scope, value), isOthers, isFree)} returning 1`
  }
  await sendOnList(site, `room\0${column.key}\0${cells.shape}`, cells.rows, statement, { writes: site.table.source })
}

/** Each statement takes a new look, so the second sees whoever held a claim that the first waited for. */
async function claim(site: Site, column: SlugColumn, slugs: Value[]): Promise<boolean> {
  const namespace = namespaceOf(column) as Namespace
  const cells = new ValueCells(column, slugs)
  const renew = (fromOthers: boolean): Promise<Text[][]> =>
    insertList(site, `claim\0${column.key}\0${fromOthers}`, cells.rows, () => ({
      into: namespace.into,
      values: (cell) => [...cells.read(cell).scope, cells.read(cell).value, namespace.member, sql`null`],
      ending: sql`${namespace.onConflict(sql.raw(String(fromOthers)))}\nreturning 1`,
    }))
  // Another table's claim is only locked for now. Where a policy hides that table's rows, the look goes by it.
  const renewed = await renew(false)
  const held = await holdsForValues(site, 'elsewhere', column, slugs, ({ scope, value, takesOver }) =>
    found(...namespace.holders(scope, value, { locks: true, takesOver })),
  )
  if (held.includes(true)) return false
  if (renewed.length < slugs.length) await renew(true)
  // What is left there is released, or taken over.
  const mayBeLeft = namespace.others.filter(({ deleted }) => deleted || slugs.some(({ takesOver }) => takesOver))
  for (const history of mayBeLeft.map(entriesOf)) {
    const statement = (cell: Cell, from: SQL): SQL =>
      sql`delete from ${history.from} using ${from} where ${history.at(cells.read(cell).scope, cells.read(cell).value)} returning 1`
    await sendOnList(site, `take\0${history.spec.name}`, cells.rows, statement, { writes: site.table.source })
  }
  return true
}

export const slugStatements: SlugStatements = {
  areTaken: asTask(areTaken),
  lastSuffixes: asTask(lastSuffixes),
  moveSuffixes: asTask(moveSuffixes),
  mayHaveAdopted: asTask((site, column, bases) =>
    holdsForValues(site, 'adopted', column, bases, ({ scope, value }) => mayHaveAdopted(column, scope, value)),
  ),
  makeRoom: asTask(removeReleased),
  claim: asTask(claim),
}
