// Which rows of an upsert conflict, and with what.

import { FriendlyError, type Row, type Task } from '@drizzle-friendly/core'
import type { Column } from 'drizzle-orm'
import { slugFieldsOf } from '../../../fields/slug/field'
import type { Conflict } from '../../../storage/clauses'
import type { Upsert } from '../../../storage/upserts'
import type { Text } from '../../../table/column-text'
import { type Db, isGenerated, prefixOf } from '../../../table/drizzle'
import type { Unique } from '../../../table/field-columns'
import { RowWrite } from '../../../table/row-write'
import type { Table } from '../../../table/table'
import { textOf } from '../../portable/rows/texts'
import { isCovered, keysOfTarget, lacksIndex } from '../../portable/rows/unique'
import { cellsOf, tableSql } from '../../portable/sql/table'
import { allOf, q } from '../../portable/sql/text'
import { areTaken } from '../../portable/steps/slugs'
import { forgetIndexes, keysIn, uniqueIndexesOf } from '../catalog'
import { seeingLatest, type View } from '../drivers/view'
import { lockFor } from '../steps/lock-names'
import { lock } from '../steps/locks'
import { lookUp, ranksOf } from '../steps/looks'

/** A rule by which two rows conflict. */
interface Rule {
  keys: string[]
  /** For each, how many of its characters count. */
  lengths?: (number | null)[]
  /** Set for a rule of ours that no index keeps, whose scope takes one null for another. */
  guarded?: { unique: Unique; scope: string[] }
}

/** That of the target, or with none all that the table has. */
export function* rulesOf(db: Db, table: Table, { target }: Conflict): Task<Rule[]> {
  const guarded = table.fields.flatMap((field) =>
    field.uniques
      .filter((unique) => lacksIndex(field, unique))
      .map((unique) => ({ keys: [...field.scope.keys, ...unique.keys], guarded: { unique, scope: field.scope.keys } })),
  )
  const indexed = (yield* uniqueIndexesOf(db, table)).flatMap((index) => {
    const keys = keysIn(db, table, index)
    const isKnown = keys.every((key) => key !== undefined && !isGenerated(table.column(key)))
    return isKnown ? { keys: keys as string[], lengths: index.parts.map(({ length }) => length) } : []
  })
  if (target.length === 0) return [...indexed, ...guarded]
  const wanted = keysOfTarget(table, target).sort().join()
  const rule = [...guarded, ...indexed].find(({ keys }) => keys.toSorted().join() === wanted)
  if (rule) return [rule]
  forgetIndexes(db, table)
  const message = `no unique index has just the columns of the target, ${wanted}. Nothing was written. Add one, or pass another target.`
  throw new FriendlyError('INVALID_VALUE', message, { table: table.name })
}

/** A row of the call, as it was passed or as it would be stored. */
interface Proposed {
  place: number
  row: RowWrite
  isAsStored: boolean
}

export function* proposedRows({ table, planned, asStored }: Upsert, rules: Rule[]): Task<Proposed[]> {
  const differences = yield* asStored(
    rules.flatMap(({ keys }) => keys),
    planned,
  )
  return planned.flatMap(({ given, values }, place) => {
    const changes: Row = Object.assign({}, ...differences.map((each) => each[place]))
    const forms = Object.keys(changes).length > 0 ? [{ ...values, ...changes }, values] : [values]
    return forms.map((each, i) => ({
      place,
      row: new RowWrite(table, { given, values: each }, 'new'),
      isAsStored: i === 0,
    }))
  })
}

/** Those that the rule applies to, each with its texts. A value that a field fills is null here, and so never conflicts. */
function under({ keys, guarded }: Rule, proposed: Proposed[]): (Proposed & { texts: Text[] })[] {
  return proposed
    .map((each) => ({ ...each, texts: keys.map((key) => textOf(each.row, key)) }))
    .filter(({ texts }) => texts.every((text, i) => text !== null || guarded?.scope.includes(keys[i] as string)))
}

/** The form of a row that conflicts, with the stored row's key. */
type Match = Proposed & { key: Text[] }

/** The stored row that each row of the call conflicts with, by its place. The first rule counts. */
export function* storedKeys(
  { db: given, table }: Upsert,
  rules: Rule[],
  proposed: Proposed[],
): Task<Map<number, Match>> {
  const db = seeingLatest(given, false)
  const rows = tableSql(db, table.source)
  const found = new Map<number, Match>()
  for (const rule of rules) {
    const { keys, lengths, guarded } = rule
    const due = under(rule, proposed)
    const answers = yield* lookUp<(typeof due)[number], [string]>(db, due, (list) => {
      const columns = keys.map((key) => table.column(key))
      const equal = cellsOf(list, columns, ({ texts }) => texts).map((cell, i) => {
        const [column, length] = [columns[i] as Column, lengths?.[i]]
        return length
          ? q`left(${rows.column('_o', column)}, ${length}) = left(${cell}, ${length})`
          : rows.has('_o', [column], [cell])
      })
      const where = allOf([...equal, ...(guarded ? isCovered(rows, '_o', table, guarded.unique) : [])])
      return { values: [rows.keyText('_o')], join: q`${rows.name} as _o`, where }
    })
    for (const [i, each] of due.entries())
      if (answers[i] && !found.has(each.place)) found.set(each.place, { ...each, key: JSON.parse(answers[i][0]) })
  }
  return found
}

/**
 * The same, where upserts of one row that is not there yet take turns. One whose insert failed would keep the locks of its
 * fields and wait for the row, while the next had the row and waited for those.
 */
export function* storedKeysInTurn(upsert: Upsert, rules: Rule[], proposed: Proposed[]): Task<Map<number, Match>> {
  const { db, table, planned } = upsert
  const found = yield* storedKeys(upsert, rules, proposed)
  if (found.size > 0 || planned.length > 1 || !(db as View).depth) return found
  const wanted = rules.flatMap((rule) =>
    under(rule, proposed).map(({ texts }) => lockFor('upsert', table.name, ...texts.toSorted())),
  )
  const locked = yield* lock(db, { prefix: prefixOf(table.source) }, wanted)
  return yield* storedKeys({ ...upsert, db: locked.db }, rules, proposed)
}

/** The places of the rows that conflict with an earlier one of the call, which is new. */
export function* repeatsIn(
  { db, table, planned }: Upsert,
  rules: Rule[],
  proposed: Proposed[],
  stored: { has(place: number): boolean },
): Task<Set<number>> {
  const names = planned.map((): string[] => [])
  for (const [number, rule] of rules.entries()) {
    const due = under(rule, proposed).filter(({ place, isAsStored }) => isAsStored && !stored.has(place))
    const ranks = yield* ranksOf(
      db,
      table.source,
      rule.keys.map((key) => table.column(key)),
      due.map(({ texts }) => texts),
    )
    for (const [i, { place }] of due.entries()) names[place]?.push(`${number} ${ranks[i]}`)
  }
  const [earlier, taken] = [new Set<number>(), new Set<string>()]
  for (const [place, own] of names.entries()) {
    if (own.some((name) => taken.has(name))) earlier.add(place)
    else for (const name of own) taken.add(name)
  }
  return earlier
}

/** With no target, a row is skipped too where its slug is an old link, or another table's. */
export function* withHeldSlugs({ db, table, conflict }: Upsert, proposed: Proposed[]): Task<number[]> {
  const places: number[] = []
  for (const column of conflict.target.length > 0 ? [] : slugFieldsOf(table).flatMap(({ columns }) => columns)) {
    const passed = proposed.filter(({ row }) => column.history && row.values[column.key])
    const slugs = passed.map(({ row }) => ({
      scope: column.scope.keys.map((key) => textOf(row, key)),
      value: textOf(row, column.key) as string,
      takesOver: column.takesOver,
    }))
    const taken = yield* areTaken({ db: seeingLatest(db, false), table, tenant: undefined }, column, slugs)
    for (const [i, { place }] of passed.entries()) if (taken[i]) places.push(place)
  }
  return places
}
