// The one statement by which `renameScope` moves numbered rows into an empty scope.
import type { Row } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { SequenceField } from '../../../fields/sequence/field'
import { SQLSTATE } from '../../../storage/failure'
import type { MovingSeries } from '../../../storage/scopes'
import type { Text } from '../../../table/column-text'
import { type Db, isExpression } from '../../../table/drizzle'
import { failureOf } from '../drivers/failure'
import { run } from '../drivers/statement'
import { linkOf } from '../sequence/old-links'
import { allOf, found, fromUser, integer, list, where } from '../sql/fragments'
import { historyOf } from '../sql/history'
import { layoutOf } from '../sql/layout'
import { equalities, sideColumns, typedValues } from '../sql/scope'
import { keyAmong, signatureOf } from '../sql/table'
import { atomically } from '../transactions/transaction'

/** The condition that the columns have these texts. One that is undefined may have any. */
export function areAt(
  { scope }: Pick<SequenceField, 'scope'>,
  columns: SQL[] | undefined,
  texts: (Text | undefined)[],
): SQL {
  const values = typedValues(
    scope,
    texts.map((text) => text ?? null),
  )
  return allOf(equalities(scope, columns ?? scope.columns, values).filter((_, i) => texts[i] !== undefined))
}

export async function isNewScopeEmpty(db: Db, series: MovingSeries[]): Promise<boolean> {
  const lookUps = series.flatMap(({ field, move }) => {
    const history = historyOf(field)
    return [
      sql`${field.table.source} where ${areAt(field, undefined, move.to)}`,
      history && sql`${history.from} where ${areAt(field, sideColumns(history.spec, '_h'), move.to)}`,
    ]
  })
  return (await run(db, sql`select 1 where ${found(...lookUps)}`)).length === 0
}

function moveStatement(db: Db, series: MovingSeries[], values: Row): SQL {
  const { table } = (series[0] as MovingSeries).field
  const { name } = layoutOf(table, db.dialect)
  const before: SQL[] = []
  /** Selects a value of the rows as they are, and gives its name. */
  function keep(value: SQL): SQL {
    const alias = sql.raw(`_was_${before.length}`)
    before.push(sql`${value} as ${alias}`)
    return alias
  }
  const key = table.primaryKey.columns.map((column) => keep(sql`${column}`))
  const isMoved = [keyAmong(table, key)]
  const sets = Object.entries(values).map(
    ([each, value]) =>
      sql`${name(each)} = ${isExpression(value) ? fromUser(value as SQL) : sql.param(value, table.column(each))}`,
  )
  const entries: SQL[] = []
  for (const { field, rewrite } of series) {
    const label = field.spec.label?.key as string
    if (rewrite) {
      const pieces = keep(sql`regexp_match(${table.column(label)}::text collate "C", ${rewrite.pattern}::text)`)
      const texts = rewrite.texts.map((text, i) =>
        text === undefined ? sql`${pieces}[${integer(i + 1)}]` : sql`${text}::text`,
      )
      sets.push(sql`${name(label)} = concat(${list(texts)}) collate "default"`)
      isMoved.push(sql`${pieces} is not null`)
    }
    const history = historyOf(field)
    if (!history) continue
    const entry = history.entry(
      field.scope.columns.map((column) => keep(sql`${column}`)),
      keep(linkOf(field)),
      key,
    )
    entries.push(sql`, ${sql.raw(`_links_${entries.length}`)} as (
  insert into ${history.from} (${history.columns}, retired_at) select ${list(entry)}, clock_timestamp() from _moved${where(signatureOf(table))}
  on conflict (${history.target}) do update set retired_at = excluded.retired_at, ${history.takeOver})`)
  }
  const isDue = series.flatMap(({ field, move }) => [
    areAt(field, undefined, move.from),
    ...field.owns.map((own) => sql`${table.column(own)} is not null`),
  ])
  return sql`with _old as materialized (select ${list(before)} from ${table.source}${where(...isDue)} for no key update),
_moved as (update ${table.source} set ${list(sets)} from _old${where(...isMoved)} returning _old.*)${sql.join(entries)}
select 1`
}

export async function moveRows(db: Db, series: MovingSeries[], values: Row): Promise<void> {
  const { table } = (series[0] as MovingSeries).field
  await atomically(db, table.name, (tx) => run(tx, moveStatement(tx, series, values), { writes: table.source })).catch(
    (error) => {
      // The ordinary update takes over where a row has come into the new scope since the look, or Citus refuses this one.
      const state = failureOf(error)?.state
      if (state !== SQLSTATE.unique && state !== SQLSTATE.unsupported) throw error
    },
  )
}
