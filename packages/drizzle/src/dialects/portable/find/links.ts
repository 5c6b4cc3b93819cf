// Old links, in the order of history's own key, so that a page costs the same wherever it starts.

import type { HistoryTable } from '@drizzle-friendly/core'
import type { SlugColumn } from '../../../fields/slug/column'
import type { LinkStorage } from '../../../storage/links'
import { allRows, sideOf } from '../engine'
import { isOld, remove } from '../helpers/old-slugs'
import { History } from '../sql/history'
import { named, rowReader, tableSql } from '../sql/table'
import { allOf, callers, joined, param, q } from '../sql/text'
import { keyText, valueOfText } from '../sql/values'

export const linkStorage: LinkStorage = {
  *forget(db, { table, scope, history: spec }, texts, value) {
    const history = new History(db, table.source, spec as HistoryTable)
    const isIt = history.at(param(keyText(scope.columns, texts)), param(value))
    return (yield* remove(db, history, allOf([isIt, history.hasOwner(), '_h.retired_at is not null']))) > 0
  },
  *page(db, { field, scope: given, where, keys }, after, size) {
    const { table, scope } = field
    const [rows, history] = [tableSql(db, table.source), sideOf(db, 'history', field.history as HistoryTable)]
    const conditions = allOf([
      history.at(given && param(keyText(scope.columns, given))),
      after && (given ? q`_h.value > ${param(after[1])}` : q`(_h.scope, _h.value) > (${joined(after.map(param))})`),
      rows.ownsEntry(rows.name),
      'slugger' in field && isOld(db, field as SlugColumn),
      ...(table.spec.softDelete ?? []).map((key) => rows.isLive(rows.name, table.column(key))),
      where && q`(${callers(db.dialect, where)})`,
    ])
    const outputs = [
      ...keys.map((key) => rows.output(rows.name, table.column(key))),
      '_h.retired_at',
      '_h.scope',
      '_h.value',
    ]
    const statement = q`select ${joined(named(outputs))} from ${history.from} ${rows.syntax.thenJoin} ${rows.name} where ${conditions}
      order by _h.scope, _h.value limit ${size}`
    const read = rowReader(db, table, keys)
    return (yield* allRows(db, statement)).map((raw) => {
      const [time, texts, value] = raw.slice(-3) as [number | null, string, string]
      const values = scope.columns.map((column, i) => [
        scope.keys[i],
        valueOfText(db.dialect, column, JSON.parse(texts)[i]),
      ])
      return {
        value,
        scope: Object.fromEntries(values),
        time: time === null ? null : Number(time),
        row: read(raw),
        cursor: [texts, value],
      }
    })
  },
}
