// Judges a run by two records that the library has no part in: the workers' journals, and a log that a trigger keeps.
import { query } from '../support/admin'
import { DEADLOCK } from './errors'
import { ALL_TABLES, spaceOf } from './tables'

const keyOf = (...values) => JSON.stringify(values)
const rowOf = ({ name, id }) => `${name} ${id}`
const stateOf = ({ name, id, account, slug, alias, number, body }) =>
  keyOf(name, id, account, slug, alias, number, body)
const callOf = ({ kind, driver, level = 'no transaction' }) => `${kind}, ${driver}, ${level}`
const leafOf = (path) => path.slice(path.lastIndexOf('/') + 1)
const isDelete = ({ action }) => action === 'delete'
const insertsIn = (log) => log.filter(({ action }) => action === 'insert')

function lostWrites(log, journal, rows) {
  const [logged, stored] = [log, rows].map((each) => new Set(each.map(stateOf)))
  const unlogged = journal.flatMap(({ table, rows = [], ...call }) =>
    rows
      .map((row) => stateOf({ ...row, name: table, account: row.accountId, slug: row.slugPath ?? row.slug }))
      .filter((state) => !logged.has(state))
      .map((state) => `${callOf(call)}: ${state}`),
  )
  const latest = new Map(log.map((entry) => [rowOf(entry), entry]))
  const living = [...latest.values()].filter((entry) => !isDelete(entry)).map(stateOf)
  return [...unlogged, ...living.filter((state) => !stored.has(state))]
}

/** The marks of writes that their client knows were rolled back, failed or skipped, each with its call. */
export const undoneMarks = (journal) =>
  journal
    .filter(({ lost }) => !lost)
    .flatMap(({ marks = [], rows = [], ...call }) =>
      marks.filter((mark) => !rows.some(({ body }) => body === mark)).map((mark) => [mark, callOf(call)]),
    )

function undoneWrites(log, calls) {
  const committed = new Map(log.filter(({ body }) => calls.has(body)).map((entry) => [entry.body, entry]))
  return [...committed].map(([mark, entry]) => `${calls.get(mark)}: ${rowOf(entry)}`)
}

function doubledInserts(log) {
  const inserts = insertsIn(log)
  const last = new Map(inserts.map((entry) => [entry.body, entry]))
  return inserts
    .filter((entry) => last.get(entry.body) !== entry)
    .map((entry) => `${rowOf(entry)} and ${last.get(entry.body).id}`)
}

/** No client deletes a row in the transaction that made it, so a request for that id at another time is no excuse. */
function strayDeletes(log, journal) {
  const asked = new Set(journal.map(({ table, deleting }) => rowOf({ name: table, id: deleting })))
  const made = new Set(insertsIn(log).map((entry) => keyOf(rowOf(entry), entry.transaction)))
  return log
    .filter(
      (entry) => isDelete(entry) && (!asked.has(rowOf(entry)) || made.has(keyOf(rowOf(entry), entry.transaction))),
    )
    .map(rowOf)
}

/** Each insert of a shop adds one till, which has its mark. */
async function wrongChildren(url) {
  const rows = await query(
    url,
    `select format('shops %s has %s tills', id, count(shop_id)) as text
    from shops left join tills on shop_id = id group by id having count(shop_id) <> 1
    union all
    select format('the insert %s made %s tills', body, count(*)) from tills group by body having count(*) > 1`,
  )
  return rows.map(({ text }) => text)
}

function numberFaults(log) {
  const scopes = new Map()
  const held = new Map()
  const duplicates = []
  for (const entry of log.filter((each) => each.number !== null && !isDelete(each))) {
    const { name, account, number } = entry
    const scope = `${name} of account ${account}`
    if (held.get(rowOf(entry)) === keyOf(account, number)) continue
    held.set(rowOf(entry), keyOf(account, number))
    if (!scopes.has(scope)) scopes.set(scope, new Set())
    if (scopes.get(scope).has(number)) duplicates.push(`${number} in ${scope}`)
    scopes.get(scope).add(number)
  }
  // Numbers of deleted and moved rows are in the log, so there may be no gap at all.
  const gaps = [...scopes].flatMap(([scope, numbers]) =>
    Array.from(numbers, (_, i) => i + 1)
      .filter((number) => !numbers.has(number))
      .map((number) => `${number} in ${scope}`),
  )
  return { duplicates, gaps }
}

/** A slug may pass to another row once its owner is deleted, or while that is soft-deleted. */
function slugFaults(log, field) {
  const owners = new Map()
  const latest = new Map()
  const sharedSlugs = []
  const isHolding = (row) => !isDelete(latest.get(row)) && !latest.get(row).released
  for (const entry of log.filter((each) => each[field] !== null)) {
    const { name, id, account, [field]: slug, released } = entry
    const row = rowOf(entry)
    const before = latest.get(row)
    latest.set(row, entry)
    // A soft-deleted row may still show a slug that it has lost.
    if (isDelete(entry) || (released && before?.[field] === slug && before.account === account)) continue
    const link = keyOf(spaceOf(name), account, slug)
    const owner = owners.get(link)
    // A row that follows its parent takes an old link over.
    const isCarried = ALL_TABLES[name].isTree && before?.parent === entry.parent && leafOf(before.slug) === leafOf(slug)
    if (owner && owner.row !== row && isHolding(owner.row) && !isCarried)
      sharedSlugs.push(`${link}: ${owner.row} and ${row}`)
    owners.set(link, { row, name, id, account, field, slug })
  }
  return { sharedSlugs, links: [...owners.values()].filter(({ row }) => isHolding(row)) }
}

/** A rename and a move that race, each from what it read, would leave a row with the slug of another title. */
function staleSlugs(log) {
  const isChosen = ({ slug }) => slug?.startsWith('own-')
  const awaitsBackfill = ({ name, slug }) => slug === null && ALL_TABLES[name].isBackfilled
  const fits = ({ slug, title }) => slug && leafOf(slug).replace(/--\d+$/, '') === title.toLowerCase().replace(' ', '-')
  return log
    .filter((entry) => !isChosen(entry) && !awaitsBackfill(entry) && !fits(entry))
    .map((entry) => `${rowOf(entry)}: ${entry.slug} for ${entry.title}`)
}

/** After each commit, every path is its parent's and then one more slug. A cycle cannot meet that. */
function strayPaths(log) {
  const entries = log.filter(({ name }) => ALL_TABLES[name].isTree)
  const commitOf = ({ account, transaction }) => keyOf(account, transaction)
  const lasts = new Map(entries.map((entry) => [commitOf(entry), entry]))
  const [open, rows, faults] = [new Map(), new Map(), new Map()]
  for (const entry of entries) {
    if (!open.has(commitOf(entry))) open.set(commitOf(entry), [])
    const written = open.get(commitOf(entry))
    written.push(entry)
    if (lasts.get(commitOf(entry)) !== entry) continue
    for (const each of written) rows.set(each.id, each)
    for (const { id, parent, slug } of rows.values()) {
      const expected = parent === null ? leafOf(slug) : `${rows.get(parent)?.slug}/${leafOf(slug)}`
      if (slug !== expected && !faults.has(id)) faults.set(id, `topics ${id}: ${slug}, and not ${expected}`)
    }
  }
  return [...faults.values()]
}

function errorFaults(journal) {
  const failed = journal.filter(({ error }) => error)
  const isDeadlock = ({ error }) => error.startsWith(DEADLOCK)
  const describe = (entry) => `${callOf(entry)}: ${entry.table}: ${entry.error}`
  return {
    deadlocks: failed.filter(isDeadlock).map(describe),
    errors: failed.filter((entry) => !isDeadlock(entry)).map(describe),
  }
}

const storedRows = (name) =>
  `select '${name}' as name, id, account_id as account, coalesce(to_jsonb(t)->>'slug_path', slug) as slug, to_jsonb(t)->>'alias' as alias,
    (to_jsonb(t)->>'number')::integer as number, body from ${name} as t`

/** `logUrls` are those of the servers that keep a log. All the rows of an account are on one of them. */
export async function check({ url, logUrls, tables }, journal, find) {
  const logs = await Promise.all(logUrls.map((each) => query(each, 'select * from log order by place')))
  const rows = await query(url, tables.map(storedRows).join(' union all '))
  const children = tables.includes('shops') ? await wrongChildren(url) : []
  return judge({ log: logs.flat(), rows, children }, journal, find)
}

/** `rows` are those that are stored now, and `children` the faults among the rows that the app's own trigger made. */
export async function judge({ log, rows, children = [] }, journal, find) {
  const undone = new Map(undoneMarks(journal))
  // A call that failed has no right to a slug, so a link that it took is still asked for.
  const meant = log.filter(({ body }) => !undone.has(body))
  const fields = ['slug', 'alias'].map((field) => slugFaults(meant, field))
  const links = fields.flatMap((each) => each.links)
  const brokenLinks = []
  for (const link of links) {
    const hit = await find(link)
    if (hit?.table !== link.name || hit.row?.id !== link.id)
      brokenLinks.push(`${link.row}: ${link.field} ${link.account}/${link.slug}`)
  }
  return {
    checked: { changes: log.length, rows: rows.length, links: links.length, undone: undone.size },
    faults: {
      lostWrites: lostWrites(log, journal, rows),
      undoneWrites: undoneWrites(log, undone),
      doubledInserts: doubledInserts(log),
      strayDeletes: strayDeletes(log, journal),
      wrongChildren: children,
      ...numberFaults(log),
      sharedSlugs: fields.flatMap((each) => each.sharedSlugs),
      staleSlugs: staleSlugs(log),
      strayPaths: strayPaths(log),
      brokenLinks,
      ...errorFaults(journal),
    },
  }
}
