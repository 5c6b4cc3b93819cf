// Old links, in the order of history's own key, so that a page costs the same wherever it starts.
import { type SQL, sql } from 'drizzle-orm'
import type { SlugColumn } from '../../../fields/slug/column'
import type { LinkQuery, LinkStorage, StoredLink } from '../../../storage/links'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import type { WithHistory } from '../../../table/with-history'
import { decoder } from '../../shared/drizzle'
import { run } from '../drivers/statement'
import { isOld } from '../slug/old-slugs'
import { fromUser, ident, integer, list, where } from '../sql/fragments'
import { type History, historyOf } from '../sql/history'
import { layoutOf } from '../sql/layout'
import { output, selecting } from '../sql/outputs'
import { asIndexed, equalities, sideColumns, typedValues } from '../sql/scope'
import { isLive } from '../sql/soft-delete'
import { keyAmong, keyIs, ofScopeTenant, signatureOf } from '../sql/table'
import { asTask } from '../tasks'

async function page(db: Db, query: LinkQuery, after: Text[] | undefined, size: number): Promise<StoredLink[]> {
  const { field, keys } = query
  const { table, scope } = field
  const history = historyOf(field) as History
  const names = sideColumns(history.spec, '_h')
  const owner = history.spec.owner.map((name) => sql`_h.${ident(name)}`)
  // Within one scope, the value alone gives the order.
  const keyOf = (values: SQL[], value: SQL): SQL => list([...(query.scope ? [] : asIndexed(scope, values)), value])
  const order = keyOf(names, sql`_h.value`)
  const conditions = where(
    ...(query.scope ? equalities(scope, names, typedValues(scope, query.scope)) : []),
    after && sql`(${order}) > (${keyOf(typedValues(scope, after), sql`${after.at(-1)}::text`)})`,
    'slugger' in field && isOld(field as SlugColumn),
    ...(table.spec.softDelete ?? []).map((key) => isLive(table.column(key))),
    query.where && sql`(${fromUser(query.where)})`,
  )
  const row = layoutOf(table, db.dialect).only(keys)
  const outputs = [
    ...row.outputs(),
    ...scope.columns.map((column, i) => output(db.dialect, column, names[i] as SQL)),
    sql`(extract(epoch from _h.retired_at) * 1000)::text`,
    ...names.map((name) => sql`${name}::text`),
    sql`_h.value`,
  ]
  // Citus joins only on a plain equality.
  const isOwner = (scope.tenantPlace < 0 ? keyAmong : keyIs)(table, owner)
  const statement = selecting(
    outputs,
    (selection) => sql`select ${selection} from ${history.from} join ${table.source} on ${isOwner}${conditions}
    order by ${order} limit ${integer(size)}`,
  )
  const readers = scope.columns.map((column) => decoder(db.dialect, column))
  return (await run(db, ofScopeTenant(field, query.scope, statement), { isFinder: true })).map((raw) => {
    const [time, ...cursor] = raw.slice(keys.length + readers.length) as Text[]
    return {
      value: cursor.at(-1) as string,
      scope: Object.fromEntries(readers.map((read, i) => [scope.keys[i], read(raw[keys.length + i])])),
      time: time === null ? null : Number(time),
      row: row.decode(raw),
      cursor,
    }
  })
}

async function forget(db: Db, field: WithHistory, scope: Text[], value: string): Promise<boolean> {
  const history = historyOf(field) as History
  const isIt = history.at(typedValues(field.scope, scope), sql`${value}::text`)
  const remove = sql`delete from ${history.from}${where(isIt, sql`_h.retired_at is not null`, signatureOf(field.table))} returning 1`
  return (await run(db, ofScopeTenant(field, scope, remove), { writes: field.table.source })).length > 0
}

export const linkStorage: LinkStorage = { page: asTask(page), forget: asTask(forget) }
