// How a slug is allocated: the first that is free among those a row wants, or else a suffix from its base's counter,
// which costs the same however many rows share the title. The look-ups can be stale, so the unique index and the
// history's key have the last word.
import type { SideTable, Slugger, Wanted } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import { mayHaveAdopted } from '../../../dialects/postgres/slug/adopted-suffixes'
import { isSlugTaken } from '../../../dialects/postgres/slug/is-taken'
import { suffixCounters } from '../../../dialects/postgres/slug/suffix-counters'
import { allOf, anyOf, type Condition, coalesce, list, literal, when } from '../../../dialects/postgres/sql/fragments'
import { historyOf } from '../../../dialects/postgres/sql/history'
import { newValues, sideColumns, storedValues } from '../../../dialects/postgres/sql/scope'
import type { SlugAllocation, SlugChange, SlugPeek } from '../../../fields/slug/allocation'
import type { SlugColumn } from '../../../fields/slug/column'
import type { AllocationSql, Allocator, InputTypes, InputValues, WriteStatement } from '../allocator'
import { groupKey, joinsOn } from '../scopes'
import { recordSlugs, retireOldSlug, takingOver } from './entries'

/** The counter is an integer. */
const MAX_SUFFIX_DIGITS = 10

/** What stands before a suffix of each length, as JSON. Only a long base, which is cut to fit, needs it. */
function stemsOf(slugger: Slugger, { base, exact }: Wanted): string | undefined {
  if (exact || base.length + slugger.separator.length + MAX_SUFFIX_DIGITS <= slugger.maxLength) return undefined
  return JSON.stringify(Array.from({ length: MAX_SUFFIX_DIGITS }, (_, i) => slugger.stem(base, i + 1)))
}

function inputsOf(
  column: SlugColumn,
  { wanted, oldBase, stays, yields, advance, isDraft, dropsOld, prefix }: SlugChange,
): InputValues {
  if (!wanted) return { old_base: oldBase, drops_old: dropsOld }
  const { hasHistory, slugger } = column
  const inputs: InputValues = {
    base: wanted.base,
    reserved: !wanted.bare,
    exact: wanted.exact,
    chosen: hasHistory && wanted.chosen,
    takes_over: column.takingOver(wanted),
    draft: isDraft,
    drops_old: dropsOld,
    prefix,
    own: wanted.own?.slug,
    own_base: wanted.own?.base,
    old_base: oldBase,
    stays,
    yields,
    stems: stemsOf(slugger, wanted),
    advance,
  }
  for (let i = 0; i < wanted.candidates.length; i++) inputs[`candidate_${i + 1}`] = wanted.candidates[i]
  return inputs
}

const INPUT_TYPES: InputTypes = {
  reserved: 'boolean',
  exact: 'boolean',
  chosen: 'boolean',
  draft: 'boolean',
  drops_old: 'boolean',
  stays: 'boolean',
  yields: 'boolean',
  stems: 'jsonb',
  advance: 'bigint',
}

/** What the SQL depends on, besides its statement. */
interface Variant extends Pick<SlugAllocation, 'locksAll' | 'locksReleased' | 'meetsIndex'> {
  /** Whether two rows try the same text. If none do, the statement need not sort them. */
  overlaps: boolean
  /** False where every slug is the caller's own. Citus can lose a row over look-ups that a constant rules out. */
  maySuffix: boolean
}

function anyOverlap(changes: (SlugChange | undefined)[]): boolean {
  const tried = new Set<string>()
  const textsOf = ({ base, own, candidates }: Wanted): string[] =>
    own && own.slug !== base ? [base, own.slug, ...candidates] : [base, ...candidates]
  const isRepeat = (slug: string): boolean => tried.size === tried.add(slug).size
  return changes.length > 1 && changes.some((each) => each?.wanted && textsOf(each.wanted).some(isRepeat))
}

export function slugAllocator(allocation: SlugAllocation): Allocator<SlugChange> {
  const { column, decisions, locksAll, locksReleased, meetsIndex } = allocation
  const maySuffix = decisions.some((each) => each?.wanted && !each.wanted.exact)
  const variant = { locksAll, locksReleased, meetsIndex, maySuffix, overlaps: anyOverlap(decisions) }
  return {
    allocation,
    inputs: (change) => inputsOf(column, change),
    inputTypes: INPUT_TYPES,
    shape: Object.values(variant).map(Number).join(''),
    sql: (statement) => slugSql(column, statement, variant),
    peeked: ([group, free = null, last, ...scope]): SlugPeek => ({
      group: group as string,
      scope,
      free,
      last: Number(last ?? 1),
    }),
  }
}

/** What the steps of the SQL share. */
interface Slugging extends Variant {
  column: SlugColumn
  statement: WriteStatement
  base: SQL
  /** The scope, as the key of groups. */
  group: SQL[]
}

// A window needs only to tell equal slugs from others, and this is the quickest way to sort them.
const bytewise = (slug: SQL): SQL => sql`${slug} collate "C"`

/** The reserved words that a suffix could spell. */
function reservedSuffixes({ spec, slugger }: SlugColumn): string[] {
  const words = spec.reserved?.filter((word) => typeof word === 'string') ?? []
  return words.filter((word) => word.includes(slugger.separator) && /\d$/.test(word))
}

/** Each row's first free slug without a suffix, or null. It is core's `firstFree` in SQL. */
function firstFreeSql({ column, statement, base, group, overlaps, locksReleased }: Slugging): SQL {
  const { input, many } = statement
  const scope = newValues(column.scope, statement)
  const self = statement.updates ? storedValues(column.table.primaryKey, statement) : undefined
  const [reserved, exact, yields] = [input('reserved'), input('exact'), input('yields')]
  // There is a candidate for each source beyond the first, and one for the row's own slug, which may come last.
  const candidates = column.sources.map((_, i) => `candidate_${i + 1}`)
  const firstChoice = when(reserved && sql`not ${reserved}`, base, input('candidate_1'))
  let won: SQL | undefined
  for (const label of ['own', 'base', ...candidates]) {
    const slug = label === 'base' ? firstChoice : input(label)
    if (!slug) continue
    const isFree = sql`not ${isSlugTaken(column, scope, slug, self, { locks: locksReleased, takesOver: takingOver(statement, slug) })}`
    const { free } = statement.extend(label, { free: coalesce(won, when(isFree, slug)) }, { once: many })
    const order = [
      ...(won ? [sql`${won} is null`] : []),
      ...(exact ? [sql`${exact} desc`] : []),
      ...(yields ? [yields] : []),
    ]
    const isRepeat = overlaps && statement.repeats([...group, bytewise(free)], order)
    won = isRepeat ? statement.extend(`${label}_first`, { free: when(sql`not (${isRepeat})`, free) }).free : free
  }
  return won as SQL
}

/**
 * Moves the counters of the rows that need a suffix, and gives each row its slug.
 *
 * The upsert locks those counters in the order of their keys, and reads their latest values.
 */
function takeSuffixes(slugging: Slugging, bare: SQL): { slug: SQL; startsTooLow: Condition } {
  const { column, statement, base, group, locksAll, overlaps } = slugging
  const { slugger } = column
  const counter = suffixCounters(column)
  const { input, mode, many } = statement
  const [exact, stems] = [input('exact'), input('stems')]
  const needsSuffix = allOf([sql`${bare} is null`, exact && sql`not ${exact}`])
  const advance = mode === 'lock' ? sql`0` : when(needsSuffix, coalesce(input('advance'), sql`1`), sql`0`)
  const hasBase = many && sql`${base} is not null`
  const onlyIf = locksAll || mode === 'lock' ? hasBase : allOf([hasBase, needsSuffix])
  const { from, key, values } = statement.groups([...group, base], { total: ['sum', advance] }, onlyIf)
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

  const later = overlaps && statement.sumOfLater(advance, [...group, bytewise(sql`(${when(needsSuffix, base)})`)])
  const suffix = later ? sql`(${counters}.last - ${later})` : sql`${counters}.last`
  const plainStem = sql`${base} || ${literal(slugger.separator)}`
  const stem = stems
    ? when(sql`${stems} is null`, plainStem, sql`${stems} ->> (length(${suffix}::text) - 1)`)
    : plainStem
  let suffixed = sql`${stem} || ${suffix}`
  for (const word of reservedSuffixes(column)) suffixed = sql`nullif(${suffixed}, ${literal(word)})`
  const inScope = joinsOn(sideColumns(column.counters as SideTable, counters), group)
  // One row has one counter at most.
  const isOwnCounter = allOf([sql`${counters}.base = ${base}`, ...(many ? inScope : [])])
  const join = statement.joinGroups(counters, isOwnCounter, !onlyIf)
  const { value, taken } = statement.extend(
    'allocated',
    { value: when(exact && sql`not ${exact}`, coalesce(bare, suffixed), base), taken: suffix },
    { join },
  )
  // An advance comes of a look at the slugs that are there, adopted ones included.
  const startsTooLow =
    mode === 'write' && slugging.maySuffix && !input('advance') && mayStartTooLow(slugging, needsSuffix, taken)
  return { slug: value, startsTooLow }
}

/** The condition that a counter gives its first suffix, where adopted slugs may have higher ones. */
function mayStartTooLow({ column, statement, base }: Slugging, needsSuffix: SQL, suffix: SQL): SQL {
  const isFirst = allOf([needsSuffix, sql`${suffix} = 2`])
  return when(isFirst, mayHaveAdopted(column, newValues(column.scope, statement), base), sql`false`)
}

function slugSql(column: SlugColumn, statement: WriteStatement, variant: Variant): AllocationSql {
  const { key, leaf, scope } = column
  const history = historyOf(column)
  const counter = suffixCounters(column)
  const { input, many, updates } = statement
  const [base, exact, own, prefix] = [input('base'), input('exact'), input('own'), input('prefix')]
  if (!base) {
    retireOldSlug(column, statement, sql`null::text`)
    return { columns: { [key]: sql`null::text`, [leaf]: sql`null::text` } }
  }
  const slugging = { ...variant, column, statement, base, group: groupKey(scope, statement) }
  const bare = firstFreeSql(slugging)
  const { slug, startsTooLow } = takeSuffixes(slugging, bare)
  // No index keeps deleted rows of one batch apart.
  const repeats = column.deleted && statement.repeats([...slugging.group, bytewise(slug)])
  const isRepeat = repeats && statement.extend('checked', { repeats: sql`${repeats} and ${slug} is not null` }).repeats
  retireOldSlug(column, statement, slug)
  const madeFrom =
    own || input('candidate_1')
      ? coalesce(own && when(sql`${slug} = ${own}`, input('own_base') as SQL), bare, base)
      : undefined
  const values = newValues(scope, statement)
  const scopeTexts = values.map((value) => sql`(${value})::text`)
  // A suffix may have no room, or be a reserved word.
  const mayLackSuffix = input('stems') !== undefined || reservedSuffixes(column).length > 0
  const lacksSuffix = mayLackSuffix && allOf([many && sql`${base} is not null`, sql`${slug} is null`])
  return {
    columns: { [leaf]: prefix ? sql`substr(${slug}, length(${prefix}) + 1)` : slug, [key]: slug },
    refusals: {
      taken: exact && !variant.meetsIndex && sql`${exact} and ${bare} is null`,
      collided: anyOf([lacksSuffix, isRepeat, startsTooLow]),
    },
    // A new row's entry is made from the row as written, so its slug is sound in whatever scope a trigger puts it.
    ...(updates && { unchanged: (row) => [...newValues(scope, row), row.column(key)] }),
    ...(history && { record: recordSlugs(column, history, statement, slug, madeFrom) }),
    forPeek: [
      statement.groupNumber(slugging.group),
      bare,
      sql`(select last::text from ${counter.from} where ${counter.at(values, base)})`,
      ...scopeTexts,
    ],
  }
}
