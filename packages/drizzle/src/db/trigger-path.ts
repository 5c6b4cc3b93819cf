// A trigger function finds types and operators on its own search path. Where an extension such as citext lives in another
// schema, that must be on it too, or PostgreSQL would quietly compare the values as text.
import { type SQL, sql } from 'drizzle-orm'
import type { Dialect } from './adapter'
import { block } from './block'
import { qualified, type Relation } from './catalog'
import { list, literal } from './fragments'

/** The columns that a trigger compares or casts to. */
export interface Compared {
  table: Required<Relation>
  columns: string[]
}

/** A query for the other schemas that hold the columns' types, through any domain or array. Enums need none. */
export function typeSchemas({ table, columns }: Compared): SQL {
  return sql`with recursive _types(oid) as (
      select atttypid from pg_attribute
      where attrelid = to_regclass(${literal(qualified(table))}) and attname::text = any(array[${list(columns.map(literal))}]::text[])
      union select unnest(array[typbasetype, typelem]) from pg_type join _types using (oid))
    select distinct quote_ident(nspname) as name
    from _types join pg_type using (oid) join pg_namespace on pg_namespace.oid = typnamespace
    where typtype <> 'e' and nspname not in ('pg_catalog', 'public')`
}

/** The statement that puts those schemas on the path of the functions, which are in the table's schema. */
export function widenPath(dialect: Dialect, compared: Compared, functions: string[]): string {
  const alters = functions.map((name) => {
    const alter = `alter function ${qualified({ schema: compared.table.schema, name })} set search_path = public, `
    return sql`
    execute ${literal(alter)} || _schemas || ', pg_temp';`
  })
  const source = sql`
declare
  _schemas text := (select string_agg(name, ', ' order by name) from (${typeSchemas(compared)}) as _found);
begin
  if _schemas is not null then${sql.join(alters)}
  end if;
end
`
  return `${dialect.sqlToQuery(block(dialect, source)).sql};`
}
