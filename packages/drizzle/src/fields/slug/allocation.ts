// How a slug is allocated: the first that is free among those a row wants, or else a suffix from its base's counter,
// which costs the same however many rows share the title. The look-ups can be stale, so the unique index and the
// history's key have the last word.
import { type SQL, sql } from 'drizzle-orm'
import { allOf, anyOf, coalesce, list, literal, when } from '../../db/fragments'
import type { Allocation, AllocationSql, Input, WriteStatement } from '../../table/allocation'
import type { Unique } from '../../table/field'
import type { History } from '../../table/history'
import type { SlugColumn } from './column'
import type { Wanted } from './decide'

/** The counter is an integer. */
const MAX_SUFFIX_DIGITS = 10

export interface SlugChange {
  /** Absent where the row is left with no slug. */
  wanted?: Wanted | undefined
  /** The base of the slug that the row gives up, in case history has no entry for it. */
  oldBase?: string | undefined
  /** How far the row's suffix is above the one before it, where it must step over some. */
  advance?: number
}

/** What stands before a suffix of each length, as JSON. Only a long base, which is cut to fit, needs it. */
function stemsOf({ slugger }: SlugColumn, { base, exact }: Wanted): string | undefined {
  if (exact || base.length + slugger.separator.length + MAX_SUFFIX_DIGITS <= slugger.maxLength) return undefined
  return JSON.stringify(Array.from({ length: MAX_SUFFIX_DIGITS }, (_, i) => slugger.stem(base, i + 1)))
}

function inputsOf(column: SlugColumn, candidates: number): Record<string, Input<SlugChange>> {
  const inputs: Record<string, Input<SlugChange>> = {
    base: ['text', ({ wanted }) => wanted?.base],
    reserved: ['boolean', ({ wanted }) => wanted && !wanted.bare],
    exact: ['boolean', ({ wanted }) => wanted?.exact],
    chosen: ['boolean', ({ wanted }) => column.hasHistory && wanted?.chosen],
    own: ['text', ({ wanted }) => wanted?.own?.slug],
    own_base: ['text', ({ wanted }) => column.hasHistory && wanted?.own?.base],
    old_base: ['text', ({ oldBase }) => oldBase],
    stems: ['jsonb', ({ wanted }) => wanted && stemsOf(column, wanted)],
    advance: ['bigint', ({ advance }) => advance],
  }
  for (let i = 0; i < candidates; i++) inputs[`candidate_${i + 1}`] = ['text', ({ wanted }) => wanted?.candidates[i]]
  return inputs
}

/** `locksAll` locks the counter of every base, and not only of those that need a suffix. See `takeSuffixes`. */
export function slugAllocation(
  column: SlugColumn,
  decisions: (SlugChange | undefined)[],
  locksAll: boolean,
): Allocation<SlugChange> {
  const candidates = decisions.reduce((most, each) => Math.max(most, each?.wanted?.candidates.length ?? 0), 0)
  return {
    unique: column.unique as Unique,
    decisions,
    inputs: inputsOf(column, candidates),
    reads: column.scope.keys,
    fills: [column.key],
    shape: String(locksAll),
    isChosen: decisions.every((each) => each?.wanted?.exact),
    sql: (statement) => slugSql(column, statement, candidates, locksAll),
    taken: ({ wanted }, cause) => column.takenError(wanted?.base ?? '', cause),
  }
}

/** Each row's first free slug without a suffix, or null. Within a batch, a chosen slug and then the earlier row wins. */
function firstFree(column: SlugColumn, statement: WriteStatement, base: SQL, candidates: number): SQL {
  const { input, many } = statement
  const scope = column.scope.of(statement)
  const self = statement.updates ? column.table.primaryKey.storedIn(statement) : undefined
  const [reserved, exact] = [input('reserved'), input('exact')]
  const tries = [
    { slug: input('own'), label: 'own' },
    { slug: base, label: 'bare', condition: reserved && sql`not ${reserved}` },
    ...Array.from({ length: candidates }, (_, i) => ({
      slug: input(`candidate_${i + 1}`),
      label: `candidate_${i + 1}`,
    })),
  ]
  let won: SQL | undefined
  for (const { slug, label, ...rest } of tries) {
    if (!slug) continue
    const isFree = allOf(['condition' in rest && rest.condition, sql`not ${column.isTaken(scope, slug, self)}`])
    const { free } = statement.extend(label, { free: coalesce(won, when(isFree, slug)) }, { once: many })
    const order = [...(won ? [sql`${won} is null`] : []), ...(exact ? [sql`${exact} desc`] : [])]
    const isRepeat = statement.repeats([...column.scope.collated(scope, many), free], order)
    won = isRepeat ? statement.extend(`${label}_first`, { free: when(sql`not ${isRepeat}`, free) }).free : free
  }
  return won as SQL
}

/**
 * Moves the counters of the rows that need a suffix, and gives each row its slug.
 *
 * The upsert locks those counters in the order of their keys, and reads their latest values. A create on its own locks
 * one only for a suffix. A batch, an update, or a create in a transaction locks the counter of every base: holding a
 * bare slug and then asking for its counter would deadlock with a writer that holds the counter and wants the slug.
 */
function takeSuffixes(column: SlugColumn, statement: WriteStatement, base: SQL, bare: SQL, locksAll: boolean): SQL {
  const { counter, slugger } = column
  const { input, mode, many } = statement
  const [exact, stems] = [input('exact'), input('stems')]
  const scope = column.scope.collated(column.scope.of(statement), many)
  const needsSuffix = allOf([sql`${bare} is null`, exact && sql`not ${exact}`])
  const advance = mode === 'lock' ? sql`0` : when(needsSuffix, coalesce(input('advance'), sql`1`), sql`0`)
  const hasBase = many && sql`${base} is not null`
  const isLocked = locksAll || mode === 'lock' ? hasBase : allOf([hasBase, needsSuffix])
  const { from, key, values } = statement.groups([...scope, base], { total: ['sum', advance] }, isLocked)
  const last = sql`(select last from ${counter.from} where ${counter.at(key, key.at(-1))})`
  const counters = statement.with(
    'counters',
    mode === 'peek'
      ? sql`select * from (select ${list(key)}, coalesce(${last}, 1) + ${values.total} from ${from}) as _peeked(${counter.key}, last)`
      : sql`insert into ${counter.from} (${counter.key}, last)
  select ${list(key)}, 1 + ${values.total} from ${from}
  on conflict (${counter.target}) do update set last = _c.last + excluded.last - 1
  returning ${counter.key}, last`,
  )

  const later = statement.sumOfLater(advance, [...scope, base])
  const suffix = later ? sql`(${counters}.last - ${later})` : sql`${counters}.last`
  const plainStem = sql`${base} || ${literal(slugger.separator)}`
  const stem = stems
    ? when(sql`${stems} is null`, plainStem, sql`${stems} ->> (length(${suffix}::text) - 1)`)
    : plainStem
  let suffixed = when(exact && sql`not ${exact}`, sql`${stem} || ${suffix}`)
  for (const word of column.spec.reserved ?? []) {
    if (typeof word === 'string' && word.includes(slugger.separator) && /\d$/.test(word))
      suffixed = sql`nullif(${suffixed}, ${literal(word)})`
  }
  const join = sql`left join ${counters} on ${counter.at(scope, base, counters)}`
  return statement.extend('allocated', { value: coalesce(bare, suffixed) }, { join }).value
}

/** Enters new slugs in history, whose key is what keeps a slug to one row across current and old values. */
function record(
  column: SlugColumn,
  history: History,
  statement: WriteStatement,
  slug: SQL,
  base: SQL,
): AllocationSql['record'] {
  const { primaryKey } = column.table
  return (written) => {
    // If an update changes the key, the foreign key then carries this entry along with the row's others.
    const owner = statement.updates ? primaryKey.storedIn(statement) : primaryKey.of(written)
    const values = [
      ...column.scope.of(written),
      written.column(column.key),
      ...owner,
      base,
      statement.input('chosen') ?? sql`false`,
    ]
    return {
      insert: sql`insert into ${history.from} (${history.columns}, base, chosen)\n  select ${list(values)}`,
      rows: allOf([statement.applies, sql`${slug} is not null`]),
      onConflict: statement.updates
        ? sql`on conflict (${history.target}) do update set retired_at = null, base = excluded.base, chosen = excluded.chosen
    where (${history.owner}) = (${history.ownerIn('excluded')})`
        : undefined,
    }
  }
}

function retireOldSlug(column: SlugColumn, statement: WriteStatement, slug: SQL): void {
  const { scope, history, key } = column
  if (!history || !statement.updates || statement.mode !== 'write') return
  const old = statement.stored(key)
  const isGivenUp = scope.differ([...scope.storedIn(statement), old], [...scope.of(statement), slug])
  history.retire(statement, old, [statement.applies, sql`${old} <> ''`, isGivenUp], statement.input('old_base'))
}

function slugSql(column: SlugColumn, statement: WriteStatement, candidates: number, locksAll: boolean): AllocationSql {
  const { key, history, scope, counter } = column
  const { input, many, updates } = statement
  const [base, exact, own] = [input('base'), input('exact'), input('own')]
  if (!base) {
    retireOldSlug(column, statement, sql`null::text`)
    return { columns: { [key]: sql`null::text` } }
  }
  const bare = firstFree(column, statement, base, candidates)
  const slug = takeSuffixes(column, statement, base, bare, locksAll)
  retireOldSlug(column, statement, slug)
  const madeFrom = coalesce(own && when(sql`${slug} = ${own}`, input('own_base') ?? own), candidates > 0 && bare, base)
  const values = scope.of(statement)
  // A suffix may be a reserved word, or have no room. One that is an old link would be caught only after the insert.
  const isOldLink = statement.skips && history && sql`(${bare} is null and ${history.has(values, slug)})`
  return {
    columns: { [key]: slug },
    refusals: {
      taken: exact && sql`${exact} and ${slug} is null`,
      collided: anyOf([allOf([many && sql`${base} is not null`, sql`${slug} is null`]), isOldLink]),
    },
    ...((many || updates) && { unchanged: scope.keys }),
    ...(history && { record: record(column, history, statement, slug, madeFrom) }),
    details: [
      statement.groupNumber(scope.collated(values, many)),
      bare,
      sql`(select last::text from ${counter.from} where ${counter.at(values, base)})`,
      ...values.map((value) => sql`${value}::text`),
    ],
  }
}
