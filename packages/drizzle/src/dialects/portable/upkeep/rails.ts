// The import of FriendlyId's old slugs.

import { type Row, runAsync } from '@drizzle-friendly/core'
import type { SlugColumn } from '../../../fields/slug/column'
import { type Text, toText } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { GONE, type ImportSql, TAKEN, type Wanted } from '../../shared/rails/import'
import { isMadeByRails } from '../../shared/rails/parameterize'
import { EMPTY } from '../../shared/rails/rails-slugs'
import { allRows, type Engine, engineOf } from '../engine'
import type { Entry } from '../sql/entry'
import type { History } from '../sql/history'
import { historyOf } from '../sql/history'
import { isHeldElsewhere } from '../sql/holders'
import { cellsOf, tableSql } from '../sql/table'
import { allOf, callers, either, q, type Sql } from '../sql/text'
import { canonical, keyText } from '../sql/values'
import { viewOf } from '../view'
import { keep, rowPages, rowsOf } from './walk'

const enter = (db: Db, column: SlugColumn, entries: Entry[]): Promise<void> =>
  keep(db, (own) => engineOf(db).addMissing(own, column, entries))

const DERIVED = { chosen: false, isDraft: false }

/** For each entry: its row's key, its scope, who has the slug there, and when the row's oldest link was retired. */
function standingOf(db: Db, column: SlugColumn, entries: Wanted[]): Sql[] {
  const [rows, history] = [tableSql(db, column.table.source), historyOf(db, column) as History]
  const { scope, deleted } = column
  return engineOf(db).forEach(entries, (list) => {
    const texts = scope.columns.map((each, i) => {
      const own = rows.text('_w', each)
      const how = list.cell(({ scope }) => (scope[i] === EMPTY ? 'empty' : scope[i] === undefined ? 'own' : 'given'))
      const given = list.cell(({ scope, empty }) => canonical(each, scope[i] === EMPTY ? empty : (scope[i] as Text)))
      return q`case when ${how} = 'own' or ${how} = 'empty' and ifnull(${own}, '') = '' then ${own} else ${given} end`
    })
    const isRow = rows.has(
      '_w',
      rows.key,
      cellsOf(list, rows.key, ({ slug }) => [slug.owner]),
    )
    const wanted = { scope: rows.valuesIn('_scope', scope.columns), scopeText: '_scope', slug: '_slug' }
    const isCurrent = allOf([
      rows.has('_o', [...scope.columns, column.column], [...wanted.scope, '_slug']),
      deleted && rows.isLive('_o', deleted),
    ])
    return q`select _owner as _0, _scope as _1, coalesce(${either(isHeldElsewhere(db, column, wanted), "'another table'")},
  (select ${rows.keyText('_o')} from ${rows.name} as _o where ${isCurrent}),
  (select _h.owner from ${history.from} where ${history.at('_scope', '_slug')} and ${history.hasOwner()})) as _2,
  (select min(_h.retired_at) from ${history.from} where ${history.at()} and _h.owner = _owner) as _3
from (select nullif(${rows.keyText('_w')}, '[null]') as _owner, ${rows.syntax.keyText(texts)} as _scope,
  ${list.cell(({ slug }) => slug.slug)} as _slug from ${list.from} left join ${rows.name} as _w on ${isRow} limit ${entries.length}) as _s`
  })
}

/** Among equal old slugs the newest wins, as in FriendlyId. */
async function place(db: Db, column: SlugColumn, wanted: Wanted[], dryRun: boolean): Promise<string[]> {
  const standing = await runAsync(allRows<[Text, string, Text, number | null]>(db, ...standingOf(db, column, wanted)))
  const entries = new Map<string, Entry>()
  const times = new Map<string, number>()
  const outcomes = standing.map(([owner, scope, stored, earliest], i) => {
    const { slug } = (wanted[i] as Wanted).slug
    const holder = stored ?? entries.get(scope + slug)?.owner
    if (owner === null) return GONE
    if (holder) return String(holder) === owner ? 'present' : TAKEN
    // Each is retired a moment before the row's newer ones, which is what orders its history.
    const retiredAt = (times.get(owner) ?? Number(earliest ?? Date.now())) - 1
    times.set(owner, retiredAt)
    entries.set(scope + slug, { ...DERIVED, scope, value: slug, owner, base: null, retiredAt })
    return 'imported'
  })
  if (!dryRun) await enter(db, column, [...entries.values()])
  return outcomes
}

async function finish(db: Db, column: SlugColumn): Promise<void> {
  const { table, scope, deleted, history } = column
  if (!history) return
  const textOf = (row: Row, { keys, columns }: typeof scope): string =>
    keyText(
      columns,
      keys.map((key) => toText(table.column(key), row[key])),
    )
  for await (const page of rowPages(
    db,
    table,
    (_, rows) => (deleted && rows.isLive(rows.name, deleted)) || 'true',
    false,
    1000,
  )) {
    const entries: Entry[] = []
    for (const row of page) {
      const slug = row[column.key] as string
      if (await isMadeByRails(db, column, row))
        entries.push({
          ...DERIVED,
          scope: textOf(row, scope),
          value: slug,
          owner: textOf(row, table.primaryKey),
          base: slug,
          retiredAt: null,
        })
    }
    await enter(db, column, entries)
  }
}

/** Rails' table is read outside any call, where the `db` has no engine yet. */
export const importOn = (engine: Engine): ImportSql => ({
  columnsOf: (db, relation) => engine.catalog.columnsOf(viewOf(db, { engine }), relation),
  run: (db, query) => rowsOf(viewOf(db, { engine }), callers(db.dialect, query)),
  textType: engine.syntax.textType,
  place,
  finish,
})
