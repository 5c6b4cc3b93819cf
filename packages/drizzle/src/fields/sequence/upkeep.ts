import { type SQL, sql } from 'drizzle-orm'
import type { Db } from '../../db/adapter'
import { allOf, cell, integer, list, type Text, unnest } from '../../db/fragments'
import { perform, run } from '../../db/statement'
import { describeScope, FIX, type Gap, NEAR_CAPACITY, type Problem, sample } from '../../table/finding'
import { pruneHistory } from '../../table/prune-history'
import type { Upkeep } from '../../table/upkeep'
import type { SequenceField } from './field'
import type { Series } from './series'
import { triggerSql } from './trigger'

/** A CTE "_rows" of every number on a row, with the counters' own column names, and pieces for reading it as "_n". */
function numbers(series: Series): { cte: SQL; key: SQL; scope: SQL[]; texts: SQL; counter: SQL } {
  const names = series.scope.in(series.spec.counters)
  const scope = series.scope.in(series.spec.counters, '_n')
  const selects = series.members.map(
    ({ source, scope: own, period, number }) =>
      sql`select ${list([...own.columns, period ?? sql`''::text`])}, ${number}::bigint from ${source}
        where ${allOf([sql`${number} is not null`, period && sql`${period} is not null`])}`,
  )
  return {
    cte: sql`_rows (${list([...names, sql`period, _number`])}) as (${sql.join(selects, sql` union all `)})`,
    key: list([...names, sql`period`]),
    scope,
    texts: list([...scope.map((value) => sql`${value}::text`), sql`_n.period`]),
    counter: sql`left join ${series.counters} on ${series.at(scope, sql`_n.period`)}`,
  }
}

/** Rows of scope, period, highest number and counter. */
function countersBehind(db: Db, series: Series): Promise<Text[][]> {
  const { cte, key, texts, counter } = numbers(series)
  return run<Text[]>(
    db,
    sql`with ${cte} select ${texts}, _n._top::text, _c.last::text
      from (select ${key}, max(_number) as _top from _rows group by ${key}) as _n ${counter}
      where _c.last is null or _c.last < _n._top order by ${texts}`,
  )
}

// One counter to a statement would be slow, and all in one would hold every scope's lock at once.
const COUNTERS_PER_STATEMENT = 200

async function catchUp(db: Db, series: Series): Promise<void> {
  const behind = await countersBehind(db, series)
  const width = series.scope.keys.length
  const { startAt = 1 } = series.spec
  const last = sql`${cell(width + 1)}::bigint`
  const key = list(Array.from({ length: width + 1 }, (_, i) => integer(i + 1)))
  for (let start = 0; start < behind.length; start += COUNTERS_PER_STATEMENT) {
    // A start that only a row can give is unknown here, so the series is taken to start at its lowest number.
    const first =
      typeof startAt === 'function'
        ? series.top(series.scope.cells(), cell(width), { end: 'min', issuing: false })
        : integer(startAt)
    await perform(
      db,
      sql`insert into ${series.counters} (${series.counterColumns})
        select ${list([...series.scope.cells(), cell(width), first])}, greatest(${last}, ${first} - ${integer(series.step)})
        from ${unnest(behind.slice(start, start + COUNTERS_PER_STATEMENT))} order by ${key}
        on conflict (${series.counterKey}) do update set last = greatest(_c.last, excluded.last)`,
    )
  }
}

/**
 * Missing numbers before, between and after the rows. A jump that `configure` has made, and nothing follows, is not one.
 * Nor is the way from adopted numbers up to where the series starts.
 */
async function gaps(db: Db, series: Series): Promise<Problem[]> {
  const { cte, key, texts, counter, scope } = numbers(series)
  const step = integer(series.step)
  const { startAt = 1 } = series.spec
  const rows = await run<Text[]>(
    db,
    sql`with ${cte}, _points as (
        select ${key}, _number from _rows
        union all select ${key}, case when last = skipped_to then skipped_from else last end + ${step} from ${series.counters}
          where ${series.spec.reset ? sql`period <> ''` : sql`period = ''`}
      )
      select ${texts}, _from::text, (_n._number - ${step})::text
      from (select *, lag(_number) over (partition by ${key} order by _number) as _previous from _points) as _n ${counter},
      lateral (select coalesce(_c.first, ${typeof startAt === 'function' ? sql`null` : integer(startAt)}) as _first) as _series,
      lateral (select case when _n._number >= _first then greatest(_previous + ${step}, _first)
        else coalesce(_previous + ${step}, _first) end as _from) as _start
      where _from <= _n._number - ${step} order by ${list([...scope, sql`_n.period, _n._number`])}`,
  )
  if (rows.length === 0) return []
  const width = series.scope.keys.length
  const found = rows.map(
    (row): Gap => ({
      scope: Object.fromEntries(series.scope.keys.map((name, i) => [name, row[i]])),
      period: row[width] || null,
      from: Number(row[width + 1]),
      to: Number(row[width + 2]),
    }),
  )
  const bySeries = new Map<string, string[]>()
  for (const [i, { period, from, to }] of found.entries()) {
    const name = describeScope(series.scope, rows[i] as Text[], period)
    if (!bySeries.has(name)) bySeries.set(name, [])
    bySeries.get(name)?.push(from === to ? `${from}` : `${from}-${to}`)
  }
  const actual = [...bySeries].map(([name, ranges]) => `${name}: missing ${ranges.join(', ')}`).join('\n')
  const remedy =
    'Account for each range: deleted or moved rows, reserved numbers, or a raised next. Nothing is ever renumbered. ' +
    'To start an emptied table again, as for a seed, call reset(db, friendly).'
  return [{ check: 'gaps', expected: 'an unbroken series', actual, remedy, gaps: found }]
}

/** No index spans the tables of a shared series. */
async function sharedDuplicates(db: Db, series: Series): Promise<Problem[]> {
  if (series.members.length === 1) return []
  const { cte, key, texts } = numbers(series)
  const rows = await run<Text[]>(
    db,
    sql`with ${cte} select ${texts}, _number::text from _rows as _n group by ${key}, _number having count(*) > 1 limit 11`,
  )
  if (rows.length === 0) return []
  const actual = sample(rows.map((row) => `${row.at(-1)} in ${describeScope(series.scope, row, row.at(-2))}`))
  const remedy = 'Set the number to null on all but one row of each, then run `friendly backfill`.'
  return [{ check: 'duplicates', expected: 'one row for each number across the shared series', actual, remedy }]
}

async function counterProblems(db: Db, { series, table }: SequenceField): Promise<Problem[]> {
  const { scope, spec } = series
  const problems: Problem[] = []
  const behind = await countersBehind(db, series)
  if (behind.length > 0) {
    const actual = sample(
      behind.map(
        (row) =>
          `${describeScope(scope, row, row.at(-3))}: counter at ${row.at(-1) ?? 'nothing'}, rows up to ${row.at(-2)}`,
      ),
    )
    problems.push({
      check: 'counter-behind',
      expected: 'each counter at or past its rows',
      actual,
      remedy: FIX,
      // The first create in a scope starts above the numbers that came with the column, unless a policy hides some.
      isAdvice: spec.adopted === true && !table.spec.rowSecurity && behind.every((row) => row.at(-1) === null),
      fix: (primary) => catchUp(primary, series),
    })
  }
  const full = await run<Text[]>(
    db,
    sql`select ${list([...scope.in(spec.counters).map((value) => sql`${value}::text`), sql`period, last::text`])}
      from ${series.counters} where last >= ${integer(Math.ceil(spec.limit.max * NEAR_CAPACITY))} limit 11`,
  )
  if (full.length === 0) return problems
  const actual = sample(full.map((row) => `${describeScope(scope, row, row.at(-2))} is at ${row.at(-1)}`))
  const expected = `counters under ${NEAR_CAPACITY * 100}% of ${spec.limit.max}`
  return [
    ...problems,
    {
      check: 'near-capacity',
      expected,
      actual,
      remedy: "Set type: 'bigint', then run `friendly generate` and `drizzle-kit push`.",
    },
  ]
}

export function sequenceUpkeep(field: SequenceField): Upkeep {
  const { table, key, spec, series, history } = field
  const number = table.column(key)
  const incomplete = field.owns.slice(1).map((own) => sql`(${number} is not null and ${table.column(own)} is null)`)
  const empty = [...(spec.assign === 'manual' ? [] : [sql`${number} is null`]), ...incomplete]
  return {
    sideTables: [
      {
        table: spec.counters,
        columns: ['period', 'first', 'last', 'prefix', 'pad', 'skipped_from', 'skipped_to'],
        unique: ['period'],
      },
      ...(history ? [{ table: history.spec, columns: ['value', 'retired_at'], unique: ['value'] }] : []),
    ],
    sharedWith: spec.sharedWith?.map((member) => member.table) ?? [],
    ...(empty.length > 0 && { empty: sql.join(empty, sql` or `) }),
    ...(spec.period && { urgent: sql`${number} is not null and ${table.column(spec.period)} is null` }),
    ...(spec.skip && { isDue: (_db, row) => row[key] !== null || !spec.skip?.(row) }),
    ...(history && { prune: (db, options) => pruneHistory(db, history, undefined, options) }),
    trigger: (dialect) => triggerSql(field, dialect),
    sync: (db) => catchUp(db, series),
    audit: async (db) => [
      ...(await counterProblems(db, field)),
      ...(await sharedDuplicates(db, series)),
      ...(await gaps(db, series)),
    ],
  }
}
