// The upkeep of each kind of field but the sequence.

import { type Kind, runAsync, type SideTable } from '@drizzle-friendly/core'
import type { EncodedField } from '../../../fields/encoded/field'
import type { RandomField } from '../../../fields/random/field'
import type { SlugColumn } from '../../../fields/slug/column'
import type { SlugField } from '../../../fields/slug/field'
import type { UuidField } from '../../../fields/uuid/field'
import { codeProblems, contestedSlugs, fullSource } from '../../../maintenance/problems'
import type { FieldUpkeep } from '../../../storage/upkeep'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import type { FieldColumns } from '../../../table/field-columns'
import type { Problem } from '../../../table/finding'
import type { Table } from '../../../table/table'
import { engineOf, syntaxOf } from '../engine'
import { pruneSlugs } from '../helpers/old-slugs'
import { historyOf } from '../sql/history'
import { isHeldElsewhere } from '../sql/holders'
import { SIDE_COLUMNS, type SideKind, sideTableName } from '../sql/sides'
import { tableSql } from '../sql/table'
import { allOf, anyOf, type Part, q, type Sql } from '../sql/text'
import { codesOf, isRecorded, NO_SCOPE } from '../steps/codes'
import { type Condition, keep, rowsOf } from './walk'

export interface OwnUpkeep extends FieldUpkeep<Condition> {
  /** Its parts of our tables. `sharedWith` are the tables that keep one from being forgotten, without stopping a reset. */
  sides: { kind: SideKind; side: SideTable; sharedWith?: object[] }[]
}

/** Adds the tables that hold those parts, for the audit to look for. */
export function withTables(upkeep: OwnUpkeep): OwnUpkeep {
  const tables = new Map(upkeep.sides.map(({ kind, side }) => [sideTableName(kind, side.prefix), SIDE_COLUMNS[kind]]))
  const sideTables = Array.from(tables, ([name, columns]) => ({
    table: { name, scope: ['name', 'scope'] },
    columns: [...columns],
    unique: [columns[0]],
  }))
  return { ...upkeep, sideTables }
}

export const isNull =
  (table: Table, key: string, not = ''): Condition =>
  (_, rows) =>
    `${rows.column(rows.name, table.column(key))} is ${not && 'not '}null`

/** A value is due where the column that it is made from has one. */
const lacks =
  (table: Table, key: string, source: string): Condition =>
  async (...args) =>
    allOf([await isNull(table, key)(...args), await isNull(table, source, 'not')(...args)])

/** Slugs that a plain write gave to one row while they were another's: as an old link, or in the namespace. */
async function contested(db: Db, column: SlugColumn): Promise<Problem[]> {
  const { scope, table, deleted } = column
  const [rows, history] = [tableSql(db, table.source), historyOf(db, column)]
  if (!history) return []
  const own = {
    scope: scope.columns.map((each) => rows.column('_w', each)),
    scopeText: rows.keyText('_w', scope.columns),
    slug: rows.column('_w', column.column),
  }
  const isAnothers = anyOf([
    history.has(own.scopeText, own.slug, rows.keyText('_w'), deleted),
    isHeldElsewhere(db, column, own),
  ])
  const where = allOf([`${own.slug} is not null`, deleted && rows.isLive('_w', deleted), isAnothers])
  const found = await rowsOf<[string, string]>(
    db,
    q`select ${own.scopeText} as _0, ${rows.output('_w', column.column)} as _1 from ${rows.name} as _w where ${where} limit 11`,
  )
  return contestedSlugs(
    column,
    found.map(([texts, slug]) => [...JSON.parse(texts), slug]),
  )
}

function slugUpkeep({ columns, fillsEveryLocale }: SlugField): OwnUpkeep {
  return {
    sides: columns.flatMap(({ counters, history, namespace }): OwnUpkeep['sides'] => [
      ...(counters
        ? [
            {
              kind: 'suffixes' as const,
              side: counters,
              sharedWith: namespace?.others.map(({ table }) => table.source) ?? [],
            },
          ]
        : []),
      ...(history ? [{ kind: 'history' as const, side: history }] : []),
    ]),
    // With one source, a row that was created in another locale has its slug.
    empty: (_, rows) =>
      (fillsEveryLocale ? anyOf : allOf)(
        columns.map(({ column }) => `ifnull(${rows.column(rows.name, column)}, '') = ''`),
      ),
    async audit(db) {
      const problems: Problem[] = []
      for (const column of columns) problems.push(...(await contested(db, column)))
      return problems
    },
    async prune(db, options) {
      let removed = 0
      for (const column of columns) removed += await runAsync(pruneSlugs(db, column, options))
      return removed
    },
  }
}

function randomUpkeep(field: RandomField): OwnUpkeep {
  const { table, key, history } = field
  function unrecorded(db: Db, select: (code: string) => Part): Sql {
    const [rows, codes] = [tableSql(db, table.source), codesOf(db, field)]
    const code = rows.column('_w', table.column(key))
    return q`select ${select(code)} from ${rows.name} as _w where ${code} is not null${codes && q` and not ${isRecorded(codes, code)}`}`
  }
  async function sync(db: Db): Promise<void> {
    const codes = codesOf(db, field)
    if (!codes) return
    const query = unrecorded(db, (code) => codes.keyValues(NO_SCOPE, code))
    const insert = q`${syntaxOf(db).insertOrIgnore} into ${codes.table} (${codes.keyColumns}) ${query}`
    await keep(db, (own) => engineOf(db).write(own, [insert]))
  }
  return {
    sides: history ? [{ kind: 'history', side: history }] : [],
    empty: isNull(table, key),
    sync,
    async audit(db) {
      const codes = codesOf(db, field)
      const recorded = codes ? q`select count(*) from ${codes.from} where ${codes.at()}` : '0'
      const [counts = []] = await rowsOf(db, q`select (${unrecorded(db, () => 'count(*)')}) as _0, (${recorded}) as _1`)
      return codeProblems(field, Number(counts[0]), Number(counts[1]), sync)
    },
  }
}

function encodedUpkeep(field: EncodedField): OwnUpkeep {
  const { table, key, spec, codec } = field
  return {
    sides: [],
    uniques: [{ name: spec.index, keys: [key] }],
    empty: lacks(table, key, spec.from),
    async audit(db) {
      const rows = tableSql(db, table.source)
      const [source, code] = [spec.from, key].map((each) => rows.column(rows.name, table.column(each)))
      const highest = q`select ${rows.text(rows.name, table.column(spec.from))} as _0, ${rows.output(rows.name, table.column(key))} as _1 from ${rows.name} where ${code} is not null order by ${source} desc limit 1`
      const [[value, stored] = []] = await rowsOf<Text[]>(db, highest)
      if (!value) return []
      const expected =
        codec.decode(stored as string) === BigInt(value) ? undefined : `${value} gives a code of today's options`
      const remedy = 'Put the options back as they were, and run `friendly generate`. For new codes add a new field.'
      const changed: Problem[] = expected
        ? [{ check: 'changed-expression', expected, actual: `${value} has ${stored}`, remedy }]
        : []
      return [...changed, ...fullSource(field, value)]
    },
  }
}

export const SIMPLE_KINDS: Record<Exclude<Kind, 'sequence'>, (field: never, table: Table) => OwnUpkeep> = {
  slug: slugUpkeep,
  natural: ({ owns: [folded], key }: FieldColumns, table) => ({
    sides: [],
    ...(folded && { empty: lacks(table, folded, key) }),
  }),
  encoded: encodedUpkeep,
  random: randomUpkeep,
  uuid: ({ key, index }: UuidField, table) => ({
    sides: [],
    uniques: [{ name: index, keys: [key] }],
    empty: isNull(table, key),
  }),
}
