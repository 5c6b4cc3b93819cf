// A slug in the quick list: the row's first choice if that is free, and otherwise the next suffix of its base.

import { choicesOf, type Task, type Wanted } from '@drizzle-friendly/core'
import type { SlugAllocation, SlugChange } from '../../../fields/slug/allocation'
import type { SlugColumn } from '../../../fields/slug/column'
import type { Settling } from '../../../storage/steps/settling'
import { type SlugRow, slugRows } from '../../../storage/steps/slug/rows'
import type { Value } from '../../../storage/steps/statements'
import type { Write } from '../../../storage/write'
import { groupedBy } from '../../../table/collections'
import type { Unique } from '../../../table/field-columns'
import { isLiveValue } from '../../../table/soft-delete'
import { keyOf } from '../../portable/rows/texts'
import { historyOf } from '../../portable/sql/history'
import { isHeldElsewhere, isTaken, mayHaveAdopted, type SlugSql, slugIn, suffixesOf } from '../../portable/sql/holders'
import type { List } from '../../portable/sql/list'
import { tableSql } from '../../portable/sql/table'
import { allOf, type Part, q, type Sql } from '../../portable/sql/text'
import { writtenKey } from '../rows/keys'
import { fail, failIf, takenIn } from '../sql/guards'
import { draftCell, makeRoom, putEach } from '../sql/history'
import { forEach, inPlaceOf } from '../sql/list'
import { literal } from '../sql/syntax'
import { putEntries } from '../steps/history'
import { freeSlugs } from './free-slug'
import type { QuickPart } from './part'

export function isQuickSlug({ column, decisions, isFirstTry }: SlugAllocation, { rows }: Write): boolean {
  const { releasedBy } = column.spec
  const wasDeleted = releasedBy !== undefined && !isLiveValue(rows[0]?.stored?.row[releasedBy])
  return isFirstTry && !wasDeleted && decisions.every((each) => each?.wanted && !each.yields && !each.dropsOld)
}

/** A row, whose `value` is the slug that it tries first. That is empty where it can only get a suffix. */
interface Trying extends Value {
  place: number
  wanted: Wanted
  change: SlugChange
  /** Whether a suffix is what comes next, and is its base with no more than digits added. */
  maySuffix: boolean
  /** How many later rows take a suffix of the same base. */
  later: number
}

const slugsWanted = (wanted: Wanted): string[] => [...new Set(choicesOf(wanted))].filter((slug) => slug !== undefined)

function maySuffix({ slugger, spec }: SlugColumn, wanted: Wanted): boolean {
  const stem = wanted.base + slugger.separator
  const isReserved = spec.reserved?.some((word) => typeof word === 'string' && word.startsWith(stem))
  return (
    !wanted.exact &&
    slugsWanted(wanted).length < 2 &&
    !isReserved &&
    slugger.withSuffix(wanted.base, 999_999) === `${stem}999999`
  )
}

/** The rows of each base. Only the first of them tries anything but a suffix. */
function byBase(settling: Settling, column: SlugColumn, rows: SlugRow[]): Trying[][] {
  const baseOf = ({ group, wanted, place }: SlugRow): string =>
    wanted?.exact ? `${place}` : `${group} ${wanted?.base}`
  return Array.from(groupedBy(rows, baseOf).values(), (same) => {
    const allMaySuffix = same.every(({ wanted }) => maySuffix(column, wanted as Wanted))
    return same.map(({ place, scope, ...row }, i) => {
      const wanted = row.wanted as Wanted
      const value = (i === 0 && slugsWanted(wanted)[0]) || ''
      return {
        place,
        scope,
        wanted,
        change: row.change,
        value,
        except: settling.keyOf(place),
        takesOver: column.takingOver(wanted) === value,
        maySuffix: allMaySuffix,
        later: same.length - 1 - i,
      }
    })
  })
}

/** The slug that each row tries, its base, and the condition that it gets that slug. */
function tryingIn(
  settling: Settling,
  column: SlugColumn,
  list: List<Trying>,
): { first: SlugSql; base: Sql; isFree: Sql } {
  const first = slugIn(list, column)
  const triesAny = list.items.some(({ value }) => !value) && q`${first.slug} <> ''`
  const isFree = allOf([triesAny, q`not ${isTaken(settling.db, column, first)}`])
  return { first, base: list.cell(({ wanted }) => wanted.base), isFree }
}

/** Moves the counter of each base by as many rows as need a suffix. A first suffix must not be below an adopted one. */
function moveSuffixes(settling: Settling, column: SlugColumn, firsts: Trying[]): Sql[] {
  const suffixes = suffixesOf(settling.db, column)
  return forEach(firsts, (list) => {
    const { first, base, isFree } = tryingIn(settling, column, list)
    const later = list.cell((each) => each.later)
    const isNew = q`not exists (select 1 from ${suffixes.from} where ${suffixes.at(first.scopeText, base)})`
    const needsLook = q`not ${list.cell((each) => Number(each.maySuffix))} or ${isNew} and ${mayHaveAdopted(settling.db, column, { ...first, slug: base })}`
    return q`insert into ${suffixes.from} (name, scope, base, last)
select ${suffixes.name}, ${first.scopeText}, ${base}, case when ${needsLook} then ${fail('look')} else 1 + ${later} + not (${isFree}) end
from ${list.from} where ${later} > 0 or not (${isFree})
on conflict (${suffixes.keyColumns}) do update set last = _c.last + excluded.last - 1`
  })
}

function slugOfEach(settling: Settling, column: SlugColumn, list: List<Trying>): Part {
  // A slug that the caller chose is left for the index and for history to refuse.
  if (list.items.every(({ wanted }) => wanted.exact)) return list.cell(({ value }) => value)
  const suffixes = suffixesOf(settling.db, column)
  const { first, base, isFree } = tryingIn(settling, column, list)
  const isExact =
    list.items.some(({ wanted }) => wanted.exact) && q`${list.cell(({ wanted }) => Number(wanted.exact))} or `
  const suffix = q`(select cast(_c.last - ${list.cell(({ later }) => later)} as integer) from ${suffixes.from} where ${suffixes.at(first.scopeText, base)})`
  return q`case when ${isExact}${isFree} then ${first.slug} else ${base} || ${literal(column.slugger.separator)} || ifnull(${suffix}, ${fail('look')}) end`
}

/** Enters the slug that each row has got, which it reads from the row. */
function enterSlugs({ db, write }: Settling, column: SlugColumn, all: Trying[]): Sql[] {
  const history = historyOf(db, column)
  if (!history) return []
  const rows = tableSql(db, column.table.source)
  const taken = takenIn(column.table, column.unique as Unique)
  const slug = rows.column('_w', column.column)
  const onWritten = (build: (from: Sql, written: SlugSql, list: List<Trying>, tried: Part) => Sql): Sql[] =>
    forEach(all, (list) => {
      const { values, owner } = writtenKey(db, list, write.rows, ({ place }) => place)
      const first = slugIn(list, column)
      const from = q`${list.from} cross join ${rows.name} as _w on ${rows.has('_w', rows.key, values)}`
      const isTakingOver = first.takesOver && q`${first.takesOver} and ${slug} = ${first.slug}`
      return build(from, { ...first, slug, except: owner, takesOver: isTakingOver }, list, first.slug)
    })
  const others = column.namespace?.others ?? []
  const mayHaveLeft = column.withOthers.filter(({ deleted }) => deleted || all.some((each) => each.takesOver))
  return [
    ...(others.length > 0
      ? onWritten((from, written) =>
          failIf(q`exists (select 1 from ${from} where ${isHeldElsewhere(db, column, written)})`, taken),
        )
      : []),
    ...mayHaveLeft.flatMap((each) =>
      onWritten((from, written) =>
        makeRoom(db, each, from, each === column ? written : { ...written, except: undefined }),
      ),
    ),
    ...onWritten((from, { scopeText, except }, list, tried) => {
      const firstBase = list.cell(({ wanted, value }) => (wanted.own?.slug === value ? wanted.own.base : value))
      const base = q`iif(${slug} = ${tried}, ${firstBase}, ${list.cell(({ wanted }) => wanted.base)})`
      const chosen = list.cell(({ wanted }) => Number(wanted.chosen))
      const isDraft = draftCell(list, ({ change }) => change.isDraft)
      const entry = { scope: scopeText, value: slug, owner: except, base, chosen, retiredAt: 'null', isDraft }
      return putEach(history, from, entry, taken)
    }),
  ]
}

/** The entry of the slug that a stored row gives up. Where the row keeps it after all, the next statement renews that. */
function retireSlug(settling: Settling, column: SlugColumn, { before, change }: SlugRow): Sql[] {
  const [row] = settling.write.rows
  const value = before && settling.storedText(0, column.key)
  if (!row || !value || !column.history) return []
  return putEntries(settling.db, column, [
    { scope: before.scope, value, owner: keyOf(row), isOld: true, base: change.oldBase },
  ])
}

export function* quickSlug(settling: Settling, allocation: SlugAllocation, mayGuess: boolean): Task<QuickPart> {
  const { column } = allocation
  const rows = yield* slugRows(settling, allocation)
  const guess = freeSlugs(settling, column, rows, mayGuess)
  if (guess) return guess
  const bases = byBase(settling, column, rows)
  const all: Trying[] = []
  for (const same of bases) for (const row of same) all[row.place] = row
  const firsts = bases.flatMap(([first]) => (first?.wanted.exact ? [] : (first as Trying)))
  return {
    before: moveSuffixes(settling, column, firsts),
    fills(rows) {
      const list = inPlaceOf(rows, all)
      const slug = slugOfEach(settling, column, list)
      if (column.leaf === column.key) return [[column.key, slug]]
      const leaf = q`substr(${slug}, length(${list.cell(({ change }) => change.prefix ?? '')}) + 1)`
      return [
        [column.key, slug],
        [column.leaf, leaf],
      ]
    },
    after: [...retireSlug(settling, column, rows[0] as SlugRow), ...enterSlugs(settling, column, all)],
  }
}
