// The statements that copy a scope's counters and links to another.
import { type HistoryTable, wait } from '@drizzle-friendly/core'
import type { SlugColumn } from '../../../fields/slug/column'
import type { ScopeMove, ScopeStorage } from '../../../storage/scopes'
import type { Scope } from '../../../table/scope'
import { sendList } from '../drivers/lists'
import { History } from '../sql/history'
import { isTaken } from '../sql/holders'
import { countersOf, highestIssued } from '../sql/series'
import { SETTINGS, SIDE_COLUMNS, type Side } from '../sql/sides'
import { tableSql } from '../sql/table'
import { allOf, joined, param, q, type Sql } from '../sql/text'
import { canonical, keyText } from '../sql/values'

/** For the rows "_old" of one of our tables: the condition for those in the old scope, and the scope that each goes to. */
function moving({ columns }: Scope, side: Side, { from, to }: ScopeMove): { isDue: Sql; target: Sql } {
  const isOld = from.includes(undefined)
    ? columns.map(
        (column, i) => from[i] !== undefined && q`_old.scope ->> ${i} is ${param(canonical(column, from[i]))}`,
      )
    : [q`_old.scope = ${param(keyText(columns, from))}`]
  const texts = columns.map((column, i) =>
    to[i] === undefined ? q`_old.scope ->> ${i}` : param(canonical(column, to[i])),
  )
  return { isDue: allOf([`_old.name = ${side.name}`, ...isOld]), target: q`json_array(${joined(texts)})` }
}

const MERGED = /* @__PURE__ */ [
  ...['first', 'last', 'skipped_to'].map(
    (name) => `${name} = iif(excluded.last >= _c.last, excluded.${name}, _c.${name})`,
  ),
  `skipped_from = nullif(max(${highestIssued('_c')}, ${highestIssued('excluded')}), -1)`,
  ...SETTINGS.map((name) => `${name} = ifnull(_c.${name}, excluded.${name})`),
]

/** A period falls back on the scope's settings, which may be the new scope's own. */
const ofOld = (names: readonly string[]): string =>
  names
    .map((name) =>
      SETTINGS.some((each) => each === name) ? `iif(_old.period = '', _old.${name}, null)` : `_old.${name}`,
    )
    .join(', ')

export const scopeStorage: ScopeStorage = {
  // There is one writer at a time.
  lockCounters: () => wait(undefined),
  *copyCounters(db, field, move) {
    const counters = countersOf(field)
    const { isDue, target } = moving(field.scope, counters, move)
    yield* sendList(db, [
      q`insert into ${counters.from} (name, scope, ${SIDE_COLUMNS.counters.join(', ')})
select _old.name, ${target}, ${ofOld(SIDE_COLUMNS.counters)} from ${counters.table} as _old where ${isDue}
on conflict ${counters.target} do update set ${MERGED.join(', ')}`,
    ])
  },
  *copyLinks(db, field, move, only) {
    const { columns } = field.scope
    const rows = tableSql(db, field.table.source)
    const history = new History(rows, field.history as HistoryTable)
    const { isDue, target } = moving(field.scope, history, move)
    const ownerWhere = (more?: Sql): Sql =>
      q`exists (select 1 from ${rows.name} as _o where ${allOf([rows.isOwner('_o', '_old.owner'), more])})`
    const isCarried = ownerWhere(q`${rows.keyText('_o', columns)} = ${target} and _old.scope <> ${target}`)
    const slug = { scope: rows.valuesIn(target, columns), scopeText: target, slug: '_old.value', except: '_old.owner' }
    const conditions = allOf([
      isDue,
      only && q`_old.value in (select value from json_each(${param(JSON.stringify(only))}))`,
      q`iif(_old.retired_at is null, ${isCarried}, ${ownerWhere()})`,
      'slugger' in field && q`not ${isTaken(db, field as SlugColumn, slug)}`,
    ])
    const names = SIDE_COLUMNS.history
    yield* sendList(db, [
      q`insert into ${history.from} (name, scope, ${names.join(', ')})
select _old.name, ${target}, ${ofOld(names)} from ${history.table} as _old where ${conditions}
on conflict ${history.target} do update set ${names.map((name) => `${name} = excluded.${name}`).join(', ')} where not ${history.hasOwner()}`,
      q`update ${history.table} as _old set retired_at = ${param(Date.now())} where ${isDue} and _old.retired_at is null and ${isCarried}`,
    ])
  },
}
