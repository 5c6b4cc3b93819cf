// The trigger of `slug({ trigger: true })`, which keeps history for writers outside Drizzle. It derives nothing.
import { type SQL, sql } from 'drizzle-orm'
import type { Dialect } from '../../db/adapter'
import { qualified, relationOf } from '../../db/catalog'
import { list, literal } from '../../db/fragments'
import { createTriggerSql, functionSource, type TriggerSql, triggerMark } from '../../db/trigger'
import { type History, IS_WITHDRAWN } from '../../table/history'
import type { SlugColumn } from './column'
import type { SlugField } from './field'

/**
 * It runs after the whole statement, and so finds the entries of a write of ours, which it leaves alone. It locks the
 * old slug's entry and then the new one's, as those writes do. The history's key keeps a slug to one row.
 */
function keepHistory({ table, scope, key, history: own }: SlugColumn, dialect: Dialect): SQL {
  const history = own as History
  const { name } = table.layout(dialect)
  const [before, after] = ['old', 'new'].map((row) => {
    const column = (each: string): SQL => sql`${sql.raw(row)}.${name(each)}`
    return { scope: scope.keys.map(column), slug: sql`${column(key)}::text`, owner: table.primaryKey.keys.map(column) }
  }) as [RowSql, RowSql]
  // Where the primary key has changed, the foreign key may not have carried the entries along yet.
  const isOwn = sql`(${history.owner}) in ((${list(after.owner)}), (${list(before.owner)}))`
  const entry = (row: RowSql): SQL => list([...row.scope, row.slug, ...after.owner])
  return sql`
  if tg_op = 'INSERT' or ${scope.differ([...before.scope, before.slug], [...after.scope, after.slug])} then
    _base := null;
    if ${before.slug} <> '' then
      insert into ${history.from} (${history.columns}, retired_at) values (${entry(before)}, clock_timestamp())
      on conflict (${history.target}) do update set retired_at = excluded.retired_at where ${isOwn} and _h.retired_at is null
      returning _h.base, _h.chosen into _base, _chosen;
    end if;
    -- A slug that only moves with its row stays what it was. Any other is a choice.
    if ${before.slug} is distinct from ${after.slug} then
      _base := ${after.slug};
      _chosen := true;
    end if;
    if ${after.slug} <> '' and not exists (
      select from ${history.from} where ${history.at(after.scope, after.slug)} and ${isOwn} and _h.retired_at is null
    ) then
      insert into ${history.from} (${history.columns}, base, chosen) values (${entry(after)}, _base, coalesce(_chosen, false))
      on conflict (${history.target}) do update set retired_at = null, base = excluded.base, chosen = excluded.chosen
        where ${isOwn};
      if not found then
        raise unique_violation using
          constraint = ${literal(history.spec.unique)}, table = tg_table_name, schema = tg_table_schema,
          message = 'the slug "' || ${after.slug} || '" is an old link of another row',
          hint = 'Choose another slug, or release that one.';
      end if;
    end if;
  end if;`
}

interface RowSql {
  scope: SQL[]
  slug: SQL
  owner: SQL[]
}

export function slugTrigger({ table, spec, columns, scope }: SlugField, dialect: Dialect): TriggerSql | undefined {
  const { history } = columns[0]
  if (!spec.trigger || !history) return undefined
  const render = (query: SQL): string => dialect.sqlToQuery(query).sql
  const { name } = spec.trigger
  const relation = relationOf(table.source)
  const body = render(sql`
${sql.raw(triggerMark(history.spec))}
#variable_conflict use_column
declare
  _base text;
  _chosen boolean;
begin
  if ${IS_WITHDRAWN} then
    return null;
  end if;${sql.join(columns.map((column) => keepHistory(column, dialect)))}
  return null;
end
`)
  // It names no columns: UPDATE OF would miss what a BEFORE trigger sets, and WHEN would keep them from being altered.
  const trigger = createTriggerSql(relation, name, 'after insert or update')
  const create = `create or replace function ${qualified({ ...relation, name })}() returns trigger\n${functionSource(body)};`
  const compares = [...scope.keys, ...table.primaryKey.keys]
  return { name, body, statements: [create, trigger], compares }
}
