// Judges a run by two records that the library has no part in: the workers' journals, and a log that a trigger keeps.
import { query } from '../support/admin'

export const TABLES = ['tickets', 'posts', 'users', 'teams']

/** Users and teams are one namespace. */
export const spaceOf = (name) => (name === 'users' || name === 'teams' ? 'handles' : name)

/** The trigger is deferred, so the log holds committed changes only, in the order in which they were committed. */
export const LOG_SQL = `
  create table log (place bigserial primary key, name text, id integer, account integer, slug text, number integer, title text, deleted boolean,
    released boolean,
    transaction xid8 default pg_current_xact_id());
  create function keep_log() returns trigger language plpgsql as $$
    declare r jsonb := to_jsonb(coalesce(new, old));
    begin
      insert into public.log (name, id, account, slug, number, title, deleted, released)
      values (tg_argv[0], (r->>'id')::integer, (r->>'account_id')::integer, r->>'slug', (r->>'number')::integer, r->>'title', tg_op = 'DELETE',
        r->>'deleted_at' is not null);
      return null;
    end $$;`

/** Logs the changes of a table, or of one of its shards. */
export const loggingSql = (name, relation = name) =>
  `create constraint trigger log after insert or update or delete on ${relation} initially deferred for each row execute function public.keep_log('${name}');`

const stateOf = (name, ...values) => JSON.stringify([name, ...values])

/** Leaves out rows that one transaction both made and deleted, as a create that collides may. Nobody has seen those. */
function seenByOthers(log) {
  const madeIn = new Map(log.toReversed().map(({ name, id, transaction }) => [stateOf(name, id), transaction]))
  const withdrawn = new Set(
    log
      .filter(({ name, id, deleted, transaction }) => deleted && transaction === madeIn.get(stateOf(name, id)))
      .map(({ name, id }) => stateOf(name, id)),
  )
  return log.filter(({ name, id }) => !withdrawn.has(stateOf(name, id)))
}

function lostWrites(log, journal, stored) {
  const logged = new Set(log.map(({ name, id, account, slug, number }) => stateOf(name, id, account, slug, number)))
  const acknowledged = journal.flatMap(({ table, rows = [] }) => rows.map((row) => stateOf(table, ...row)))
  const latest = new Map(log.map((entry) => [stateOf(entry.name, entry.id), entry]))
  const living = [...latest.values()]
    .filter(({ deleted }) => !deleted)
    .map(({ name, id, account, slug, number }) => stateOf(name, id, account, slug, number))
  return [...acknowledged.filter((state) => !logged.has(state)), ...living.filter((state) => !stored.has(state))]
}

function numberFaults(log) {
  const scopes = new Map()
  const held = new Map()
  const duplicates = []
  for (const { id, account, number } of log.filter((entry) => entry.name === 'tickets' && !entry.deleted)) {
    if (held.get(id) === stateOf(account, number)) continue
    held.set(id, stateOf(account, number))
    if (!scopes.has(account)) scopes.set(account, new Set())
    if (scopes.get(account).has(number)) duplicates.push(`${number} in ${account}`)
    scopes.get(account).add(number)
  }
  // Numbers of deleted and moved rows are in the log, so there may be no gap at all.
  const gaps = [...scopes].flatMap(([account, numbers]) =>
    Array.from(numbers, (_, i) => i + 1)
      .filter((number) => !numbers.has(number))
      .map((number) => `${number} in ${account}`),
  )
  return { duplicates, gaps }
}

/** A slug may pass to another row once its owner is deleted, or while that is soft-deleted. */
function slugFaults(log) {
  const owners = new Map()
  const latest = new Map()
  const sharedSlugs = []
  const isHolding = (row) => !latest.get(row).deleted && !latest.get(row).released
  for (const entry of log) {
    const { name, id, account, slug, deleted, released } = entry
    const row = stateOf(name, id)
    const before = latest.get(row)
    latest.set(row, entry)
    // A soft-deleted row may still show a slug that it has lost.
    if (deleted || (released && before?.slug === slug && before.account === account)) continue
    const link = stateOf(spaceOf(name), account, slug)
    const owner = owners.get(link)
    if (owner && owner.row !== row && isHolding(owner.row)) sharedSlugs.push(`${link}: ${owner.row} and ${row}`)
    owners.set(link, { row, name, id, account, slug })
  }
  return { sharedSlugs, links: [...owners.values()].filter(({ row }) => isHolding(row)) }
}

/** A rename and a move that race, each from what it read, would leave a row with the slug of another title. */
function staleSlugs(log) {
  const fits = ({ slug, title }) => slug.replace(/--\d+$/, '') === title.toLowerCase().replace(' ', '-')
  return log.filter((entry) => !fits(entry)).map(({ name, id, slug, title }) => `${name} ${id}: ${slug} for ${title}`)
}

/** `logUrls` are those of the servers that keep a log. All the rows of an account are on one of them. */
export async function check(url, logUrls, journal, find) {
  const logs = await Promise.all(logUrls.map((each) => query(each, 'select * from log order by place')))
  const log = logs.flatMap(seenByOthers)
  const rows = await query(
    url,
    TABLES.map(
      (name) => `select '${name}' as name, id, account_id, slug, (to_jsonb(t)->>'number')::integer from ${name} as t`,
    ).join(' union all '),
  )
  const stored = new Set(rows.map((row) => stateOf(...Object.values(row))))
  const { sharedSlugs, links } = slugFaults(log)
  const brokenLinks = []
  for (const { name, id, account, slug } of links) {
    const hit = await find(name, slug, account)
    if (hit?.table !== name || hit.row.id !== id) brokenLinks.push(`${name} ${account}/${slug}`)
  }
  const errors = journal.flatMap(({ table, kind, error }) => (error ? [`${kind} on ${table}: ${error}`] : []))
  return {
    checked: { changes: log.length, rows: rows.length, links: links.length },
    faults: {
      lostWrites: lostWrites(log, journal, stored),
      ...numberFaults(log),
      sharedSlugs,
      staleSlugs: staleSlugs(log),
      brokenLinks,
      errors,
    },
  }
}
