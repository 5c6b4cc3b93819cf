import { sql } from 'drizzle-orm'
import type { SequenceField } from '../../../../fields/sequence/field'
import {
  countersBehind,
  fullCounters,
  missingNumbers,
  oneOffLabels,
  sharedNumbers,
} from '../../../../maintenance/problems'
import type { FieldUpkeep } from '../../../../storage/upkeep'
import type { Text } from '../../../../table/column-text'
import type { Db } from '../../../../table/drizzle'
import { NEAR_CAPACITY, type Problem } from '../../../../table/finding'
import { perform, run } from '../../drivers/statement'
import { anyOf, cell, integer, list, unnest } from '../../sql/fragments'
import { historyOf } from '../../sql/history'
import { cellsOf, sideColumns } from '../../sql/scope'
import { ofOneTenant } from '../../sql/table'
import { pruneHistory } from '../../upkeep/prune-history'
import { runForEach } from '../../upkeep/tenants'
import { type Series, seriesOf } from '../series'
import { findGaps } from './gaps'
import { keyOf, numbersCte, tenantsToAsk } from './numbers'
import { isAdoptable, oneOffs } from './one-offs'

/** Rows of scope, period, highest number, counter and lowest number. */
async function behindRows(db: Db, series: Series): Promise<Text[][]> {
  const { key, texts, counter } = keyOf(series)
  return runForEach(
    db,
    series.table,
    await tenantsToAsk(db, series),
    sql`with ${numbersCte(series, true)} select ${texts}, _n._top::text, _c.last::text, _n._bottom::text
      from (select ${key}, max(_number) as _top, min(_number) as _bottom from _rows group by ${key}) as _n ${counter}
      where _c.last is null or _c.last < _n._top order by ${texts}`,
  )
}

// One counter to a statement would be slow, and all in one would hold every scope's lock at once.
const COUNTERS_PER_STATEMENT = 200

/** On a distributed table, each batch is of one tenant. */
function batchesOf({ scope }: Series, counters: Text[][]): Text[][][] {
  const batches: Text[][][] = []
  for (const counter of counters) {
    const last = batches.at(-1) ?? []
    const fits = last[0] && last.length < COUNTERS_PER_STATEMENT && scope.tenantIn(last[0]) === scope.tenantIn(counter)
    if (fits) last.push(counter)
    else batches.push([counter])
  }
  return batches
}

async function catchUp(db: Db, series: Series): Promise<void> {
  const behind = await behindRows(db, series)
  const width = series.scope.keys.length
  const { startAt = 1 } = series.spec
  const last = sql`${cell(width + 1)}::bigint`
  const key = list(Array.from({ length: width + 1 }, (_, i) => integer(i + 1)))
  for (const counters of batchesOf(series, behind)) {
    // A start that only a row can give is unknown here, so the series is taken to start at its lowest number.
    const first =
      typeof startAt === 'function'
        ? sql`coalesce(${series.top(cellsOf(series.scope), cell(width), { end: 'min', issuing: false })}, ${cell(width + 3)}::bigint)`
        : integer(startAt)
    await perform(
      db,
      ofOneTenant(
        series.table,
        series.scope.tenantIn(counters[0] ?? []),
        sql`insert into ${series.counters} (${series.counterColumns})
        select ${list([...cellsOf(series.scope), cell(width), first])}, greatest(${last}, ${first} - ${integer(series.step)})
        from ${unnest(counters)} order by ${key}
        on conflict (${series.counterKey}) do update set last = greatest(_c.last, excluded.last)`,
      ),
    )
  }
}

/** No index spans the tables of a shared series. */
async function sharedDuplicates(db: Db, series: Series): Promise<Problem[]> {
  if (series.members.length === 1) return []
  const { key, texts } = keyOf(series)
  const rows = await run<Text[]>(
    db,
    sql`with ${numbersCte(series, false)} select ${texts}, _number::text from _rows as _n group by ${key}, _number having count(*) > 1 limit 11`,
  )
  return sharedNumbers(series.field, rows)
}

async function counterProblems(db: Db, series: Series): Promise<Problem[]> {
  const { field, spec } = series
  const behind = (await behindRows(db, series)).map((row) => row.slice(0, -1))
  const full = await run<Text[]>(
    db,
    sql`select ${list([...sideColumns(spec.counters).map((value) => sql`${value}::text`), sql`period, last::text`])}
      from ${series.counters} where last >= ${integer(Math.ceil(spec.limit.max * NEAR_CAPACITY))} limit 11`,
  )
  return [...countersBehind(field, behind, (primary) => catchUp(primary, series)), ...fullCounters(field, full)]
}

export function sequenceUpkeep(field: SequenceField): FieldUpkeep {
  const { table, key, spec } = field
  const series = seriesOf(field)
  const history = historyOf(field)
  const number = table.column(key)
  const incomplete = field.owns.slice(1).map((own) => sql`(${number} is not null and ${table.column(own)} is null)`)
  const [{ label }] = series.members
  const adoptable = label ? [isAdoptable(series)] : []
  const lacksNumber = label ? sql`(${number} is null and ${label} is null)` : sql`${number} is null`
  const empty = [...(spec.assign === 'manual' ? [] : [lacksNumber]), ...incomplete, ...adoptable]
  const urgent = anyOf([
    spec.period !== undefined && sql`${number} is not null and ${table.column(spec.period)} is null`,
    ...adoptable,
  ])
  return {
    sideTables: [
      {
        table: spec.counters,
        columns: ['period', 'first', 'last', 'skipped_from', 'skipped_to', ...series.allSettings],
        unique: ['period'],
      },
      ...(history ? [{ table: history.spec, columns: ['value', 'retired_at'], unique: ['value'] }] : []),
    ],
    sharedWith: spec.sharedWith?.map((member) => member.table) ?? [],
    ...(empty.length > 0 && { empty: sql.join(empty, sql` or `) }),
    ...(urgent && { urgent }),
    ...(label && { looksAround: true, oneOffs: (db) => oneOffs(db, series) }),
    ...(history && { prune: (db, options) => pruneHistory(db, history, undefined, options) }),
    sync: (db) => catchUp(db, series),
    audit: async (db) => [
      ...(await counterProblems(db, series)),
      ...(await sharedDuplicates(db, series)),
      ...missingNumbers(field, await findGaps(db, series)),
      ...(label ? oneOffLabels(field, await oneOffs(db, series)) : []),
    ],
  }
}
