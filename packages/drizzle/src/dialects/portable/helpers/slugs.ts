// What a slug field asks of the storage, besides writes.

import type { Row, Task } from '@drizzle-friendly/core'
import type { SlugColumn } from '../../../fields/slug/column'
import type { LookAlike, SlugInScope, SlugStorage } from '../../../fields/slug/storage'
import { Setback } from '../../../storage/setback'
import type { Site, Value } from '../../../storage/steps/statements'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { PERMANENT_MS } from '../../../table/retired-at'
import { allRows, engineOf } from '../engine'
import type { History } from '../sql/history'
import { historyOf } from '../sql/history'
import { looksSuffixed, slugIn } from '../sql/holders'
import { named, rowReader, tableSql } from '../sql/table'
import { allOf, joined, type Part, param, q, type Sql } from '../sql/text'
import { keyText } from '../sql/values'
import { areTaken } from '../steps/slugs'
import { oldSlugs, pruneSlugs, releaseSlug } from './old-slugs'

/** How many of a base's highest to look at. Where titles explain them all, as "Part 7" does, the rest are taken to be alike. */
const CANDIDATES = 20

const siteOf = (db: Db, { table }: SlugColumn): Site => ({ db, table, tenant: undefined })
const asValue = ({ scope, slug }: SlugInScope): Value => ({ scope, value: slug })

function* lookAlikes(db: Db, column: SlugColumn, bases: SlugInScope[]): Task<LookAlike[]> {
  const { table, deleted, slugger } = column
  const [rows, history] = [tableSql(db, table.source), historyOf(db, column)]
  const { lengthOf, isDigits, thenJoin } = rows.syntax
  const statements = engineOf(db).forEach(bases.map(asValue), (list) => {
    const { scope, scopeText, slug: base } = slugIn(list, column)
    const place = list.cell((_, i) => i)
    function isSuffixed(text: string): Sql {
      const digits = q`substr(${text}, ${lengthOf(base)} + ${slugger.separator.length + 1})`
      return q`${looksSuffixed(db, column, text, base)} and ${lengthOf(digits)} < 10 and ${isDigits(digits)}`
    }
    const own = rows.column('_w', column.column)
    const isOurs =
      history && q`exists (select 1 from ${history.from} where ${history.at(scopeText, own)} and _h.base is not null)`
    const isAdopted = [
      rows.has('_w', column.scope.columns, scope),
      isSuffixed(own),
      deleted && rows.isLive('_w', deleted),
      isOurs && q`not ${isOurs}`,
    ]
    const sources: Part[] = [
      q`select ${place} as _place, ${rows.output('_w', column.column)} as _slug, ${rows.keyText('_w')} as _owner from ${list.from} ${thenJoin} ${rows.name} as _w where ${allOf(isAdopted)}`,
      history &&
        q`select ${place}, _h.value, _h.owner from ${list.from} ${thenJoin} ${history.from}
    where ${history.at(scopeText)} and ${isSuffixed('_h.value')} and _h.base is null`,
    ]
    const outputs = [...table.seen.map((key) => rows.output('_o', table.column(key))), '_f._slug', '_f._place']
    return q`select ${joined(named(outputs))} from (
  select _s.*, row_number() over (partition by _place order by ${lengthOf('_slug')} desc, _slug desc) as _turn
  from (${joined(sources, '\n  union all ')}) as _s
) as _f ${thenJoin} ${rows.name} as _o where _f._turn <= ${CANDIDATES} and ${rows.isOwner('_o', '_f._owner')}`
  })
  const read = rowReader(db, table, table.seen)
  return (yield* allRows(db, ...statements)).map((raw) => ({
    place: Number(raw.at(-1)),
    slug: raw.at(-2) as string,
    row: read(raw),
  }))
}

function makePermanent(db: Db, column: SlugColumn, scope: Text[], slug: string): Sql {
  const history = historyOf(db, column) as History
  return q`update ${history.from} set retired_at = ifnull(retired_at, ${param(Date.now())}) + ${PERMANENT_MS}
    where ${history.at(param(keyText(column.scope.columns, scope)), param(slug))} and ifnull(retired_at, 0) < ${PERMANENT_MS}`
}

function* addRedirect(
  db: Db,
  column: SlugColumn,
  key: Text[],
  slug: string,
  given: Text[] | undefined,
  isPermanent: boolean,
): Task<Row | 'taken' | undefined> {
  const {
    table,
    scope: { columns },
  } = column
  const { statements, together, write } = engineOf(db)
  const { slugs, history } = statements
  const rows = tableSql(db, table.source)
  const outputs = [...table.entries.map(([, each]) => rows.output('_o', each)), rows.keyText('_o', columns)]
  const isOwner = rows.isOwner('_o', param(keyText(rows.key, key)))
  for (;;) {
    const [raw] = yield* allRows(db, q`select ${joined(named(outputs))} from ${rows.name} as _o where ${isOwner}`)
    if (!raw) return undefined
    const row = rowReader(db, table, table.keys)(raw)
    const scope: Text[] = given ?? JSON.parse(raw.at(-1) as string)
    const isOld = row[column.key] !== slug || keyText(columns, scope) !== raw.at(-1)
    const entries = [{ scope, value: slug, owner: key, except: key, isOld }]
    const sent = yield* together(db, function* (own) {
      const site = siteOf(own, column)
      if ((yield* slugs.areTaken(site, column, entries, {}))[0]) return new Setback('taken')
      if (column.namespace && !(yield* slugs.claim(site, column, entries))) return new Setback('taken')
      yield* slugs.makeRoom(site, column, entries)
      yield* history.addMissing(site, column, entries)
      if (isPermanent && isOld) yield* write(own, [makePermanent(db, column, scope, slug)])
      return undefined
    })
    if (!sent) return row
    if (sent.reason === 'taken') return 'taken'
  }
}

export const slugStorage: SlugStorage = {
  *takenAmong(db, column, slugs, { onlyCurrent = false }) {
    const values = slugs.map((slug) => ({ ...asValue(slug), takesOver: onlyCurrent }))
    return new Set(
      (yield* areTaken(siteOf(db, column), column, values)).flatMap((isTaken, place) => (isTaken ? place : [])),
    )
  },
  lookAlikes,
  *isFree(db, column, slug, except) {
    return !(yield* areTaken(siteOf(db, column), column, [
      { ...asValue(slug), except, takesOver: column.takesOver },
    ]))[0]
  },
  addRedirect,
  oldSlugs,
  release: releaseSlug,
  prune: pruneSlugs,
}
