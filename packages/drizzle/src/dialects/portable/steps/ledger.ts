// What the rules of a series read in bulk. Nothing checks labels and runs again, as there may be millions.

import type { HistoryTable, Task } from '@drizzle-friendly/core'
import type { Column } from 'drizzle-orm'
import type { Member, SequenceField } from '../../../fields/sequence/field'
import type { Labelled, LabelQuery, Ledger, Run } from '../../../storage/steps/series/ledger'
import type { CounterKey } from '../../../storage/steps/statements'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { allRows, engineOf, latest } from '../engine'
import { History } from '../sql/history'
import { countersOf } from '../sql/series'
import { named, paramsOf, type TableSql, tableSql } from '../sql/table'
import { allOf, joined, type Part, param, q, type Sql } from '../sql/text'
import { keyText } from '../sql/values'

const PAGE = 5000

const isInScope = (rows: TableSql, { scope }: Member, texts: Text[] | undefined): Sql | undefined =>
  texts && rows.has('_o', scope.columns, paramsOf(scope.columns, texts))

function* labels(db: Db, member: Member, query: LabelQuery, visit: (page: Labelled[]) => Task<void>): Task<void> {
  const { source, scope, parts, number, period, deleted, columns } = member
  const rows = tableSql(db, source)
  const label = rows.column('_o', member.shown as Column)
  const keys = parts.flatMap((part) => (part.type === 'column' ? part.key : []))
  const outputs = [
    rows.keyText('_o'),
    rows.keyText('_o', scope.columns),
    rows.syntax.output(label, member.shown as Column),
    rows.keyText(
      '_o',
      keys.map((key) => columns[key] as Column),
    ),
    deleted ? `not (${rows.isLive('_o', deleted)})` : '0',
    period ? rows.column('_o', period) : 'null',
  ]
  const conditions = [
    isInScope(rows, member, query.scope),
    `${label} is not null`,
    query.rows !== 'all' && `${rows.column('_o', number)} is ${query.rows === 'numbered' ? 'not ' : ''}null`,
    // Such a row has no period either, which lets the number's index find it.
    query.rows === 'unnumbered' && period && `${rows.column('_o', period)} is null`,
  ]
  const order = joined(rows.key.map((column) => rows.column('_o', column)))
  for (let after: string | undefined, isFull = !engineOf(db).isGuessing?.(db); isFull; ) {
    const isLater: Part = after && q`(${order}) > (${joined(rows.valuesIn(param(after)))})`
    const statement = q`select ${joined(named(outputs))} from ${rows.name} as _o where ${allOf([...conditions, isLater])} order by ${order} limit ${PAGE}${latest(db)}`
    const page: [string, string, string, string, number, Text][] = yield* allRows(db, statement)
    yield* visit(
      page.map(([key, texts, text, shown, isDeleted, own]) => ({
        key: JSON.parse(key),
        scope: JSON.parse(texts),
        period: own ?? '',
        label: String(text),
        columns: Object.fromEntries(JSON.parse(shown).map((value: Text, i: number) => [keys[i], value])),
        isDeleted: Number(isDeleted) === 1,
      })),
    )
    isFull = page.length === PAGE
    after = page.at(-1)?.[0]
  }
}

function* links(db: Db, member: Member, scope: Text[]): Task<{ value: string; isOld: boolean }[]> {
  const history = new History(db, member.source, member.history as HistoryTable)
  const isOwn = history.at(param(keyText(member.scope.columns, scope)))
  const statement = q`select _h.value, _h.retired_at from ${history.from} where ${isOwn} and ${history.hasOwner()}${latest(db)}`
  return (yield* allRows<[string, unknown]>(db, statement)).map(([value, time]) => ({ value, isOld: time !== null }))
}

/** Only the numbers at the ends of a run come back. */
function* runs(db: Db, field: SequenceField, member: Member, only: CounterKey | undefined): Task<Run[]> {
  const rows = tableSql(db, member.source)
  const number = rows.column('_o', member.number)
  const period = member.period && rows.column('_o', member.period)
  const counter = [...member.scope.columns.map((column) => rows.column('_o', column)), period].filter(Boolean)
  const conditions = allOf([
    isInScope(rows, member, only?.scope),
    `${number} is not null`,
    period && (only ? q`${period} = ${param(only.period)}` : `${period} is not null`),
  ])
  const { is, hasCollations } = rows.syntax
  const counters = countersOf(db, field)
  // A scope may have several spellings, and goes by its counter's.
  const scopeText = rows.keyText('_o', member.scope.columns)
  const scope = hasCollations
    ? q`coalesce((select _c.scope from ${counters.from} where ${counters.at('_n._scope')} limit 1), _n._scope)`
    : '_scope'
  const statement = q`select ${scope} as _0, _period, _number, _starts from (
  select ${scopeText} as _scope, ${period ?? "''"} as _period, ${number} as _number,
    not (lag(${number}) over _in_order + ${field.step} ${is} ${number}) as _starts,
    not (lead(${number}) over _in_order ${is} ${number} + ${field.step}) as _ends
  from ${rows.name} as _o where ${conditions}
  window _in_order as (${counter.length > 0 && q`partition by ${joined(counter)} `}order by ${number})) as _n
where _starts or _ends order by 1, 2, 3, 4 desc`
  const all: Run[] = []
  // Two scopes that sort as one may take turns.
  const open = new Map<string, Run>()
  for (const [texts, own, value, starts] of yield* allRows<[string, string, number, number]>(db, statement)) {
    const run = Number(starts) ? undefined : open.get(texts)
    if (run) run.last = Number(value)
    else {
      all.push({ scope: JSON.parse(texts), period: own, first: Number(value), last: Number(value) })
      open.set(texts, all.at(-1) as Run)
    }
  }
  return all
}

export const ledgerReads: Pick<Ledger, 'labels' | 'links' | 'runs'> = { labels, links, runs }
