// The record that a trigger keeps. It is deferred, so the log holds committed changes only, in the order of their commits.
// In a tree, its slug is the row's path.

export const LOG_SQL = `
  create table log (place bigserial primary key, name text, action text, id integer, account integer, slug text, alias text,
    number integer, title text, body text, released boolean, parent integer, transaction xid8 default pg_current_xact_id());
  create function keep_log() returns trigger language plpgsql as $$
    declare r jsonb := to_jsonb(coalesce(new, old));
    begin
      insert into public.log (name, action, id, account, slug, alias, number, title, body, released, parent)
      values (tg_argv[0], lower(tg_op), (r->>'id')::integer, (r->>'account_id')::integer, coalesce(r->>'slug_path', r->>'slug'), r->>'alias',
        (r->>'number')::integer, r->>'title', r->>'body', r->>'deleted_at' is not null, (r->>'parent_id')::integer);
      return null;
    end $$;`

/** Logs the changes of a table, or of one of its shards. */
export const loggingSql = (name, relation = name) =>
  `create constraint trigger log after insert or update or delete on ${relation} initially deferred for each row execute function public.keep_log('${name}');`
