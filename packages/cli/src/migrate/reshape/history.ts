// Carries the entries of a history table to another scope, or to another primary key.
import { sqlName } from '@drizzle-friendly/core'
import { qualified, quoteName } from '../../dialect'
import { sequenceSpecOf } from '../../model/sides'
import { columnIn, type LiveColumn, type LiveObject, type LiveTable } from '../catalog'
import type { Context } from '../context'
import { areEqual, type Plan } from '../plan'
import type { Copy, Rescope } from './rescope'

export type Naming = 'name' | 'was'

const of = (alias: string, column: LiveColumn | undefined, naming: Naming = 'name'): string =>
  `${alias}.${quoteName(column?.[naming] as string)}`

/** The columns by which an entry points at its row, and that row's. */
export interface Reference {
  own: LiveColumn[]
  theirs: LiveColumn[]
}

/** They differ where the table has another primary key. */
export interface References {
  before: Reference
  now: Reference
}

/** Undefined where the foreign key is gone, and with it a column that it pointed at. */
export function referenceOf(live: LiveTable, owner: LiveTable): Reference | undefined {
  const key = live.objects.find(({ target }) => target?.table === owner)
  if (key) return { own: key.parts.map(({ column }) => column), theirs: key.target?.columns } as Reference
  // Today's primary key may be another, so only the names can tell.
  const own = live.columns.filter(({ name }) => name.startsWith('row_'))
  const theirs = own.map(({ name }) =>
    owner.columns.find((column) => [column.was, column.name].some((each) => sqlName(`row_${each}`) === name)),
  )
  return theirs.includes(undefined) ? undefined : ({ own, theirs } as Reference)
}

/** The condition that the entry `_h` leads to the row `_r`. */
export function isEntryOfRow({ own, theirs }: Reference, naming: Naming = 'name'): string {
  return own.map((column, i) => `${of('_h', column, naming)} = ${of('_r', theirs[i], naming)}`).join(' and ')
}

/** Drops the foreign key, and the index that serves it. */
export function dropReference(plan: Plan, live: LiveTable, { own }: Reference): void {
  const isOnReference = ({ kind, parts }: LiveObject): boolean =>
    kind !== 'primary' && parts.length === own.length && parts.every(({ column }) => own.includes(column as LiveColumn))
  for (const object of live.objects.filter(isOnReference)) plan.dropObject(live, object)
}

function fillFromRows(plan: Plan, live: LiveTable, owner: LiveTable, copies: Copy[], isOwn: string): void {
  const values = copies.map(
    ({ name, source }) => `${quoteName(name)} = coalesce(_h.${quoteName(name)}, ${of('_r', source)})`,
  )
  plan.touched.add(owner)
  plan.add(
    live,
    `update ${qualified(live.relation)} as _h set ${values.join(', ')}\nfrom ${qualified(owner.relation)} as _r where ${isOwn};`,
  )
}

/** Where the key is the same under new names, ours follow. Where it is another, the push adds its foreign key. */
export function repointHistory(
  plan: Plan,
  live: LiveTable,
  owner: LiveTable,
  pointers: Copy[],
  addColumns: (copies: Copy[]) => void,
): References | undefined {
  const reference = referenceOf(live, owner)
  if (!reference) {
    plan.questions.push(
      `Nothing says which row each entry of ${qualified(live.relation)} leads to, as its foreign key and the old key of ${qualified(owner.relation)} are both gone. Put that column back under its old name, and run this again.`,
    )
    return undefined
  }
  for (const [i, column] of reference.own.entries()) {
    const name = pointers.find(({ source }) => source === reference.theirs[i])?.name
    if (name && name !== column.name) plan.renameColumn(live, column, name)
  }
  const added = pointers.filter(({ name }) => !columnIn(live, name))
  const removed = reference.own.filter((column) => !pointers.some(({ name }) => name === column.name))
  const now = (): Reference =>
    ({
      own: pointers.map(({ name }) => columnIn(live, name)),
      theirs: pointers.map(({ source }) => source),
    }) as Reference
  if (added.length + removed.length === 0) return { before: reference, now: now() }
  addColumns(added)
  if (added.length > 0) fillFromRows(plan, live, owner, added, isEntryOfRow(reference))
  for (const { name } of added) plan.setNotNull(live, name, true)
  dropReference(plan, live, reference)
  for (const column of removed) plan.dropColumn(live, column)
  return { before: reference, now: now() }
}

/** The text by which a row is found now, as history would keep it. */
function currentValue({ side: { plan, field, table }, owner }: Rescope): string | undefined {
  const spec = sequenceSpecOf(field)
  const keys = spec?.label ? [spec.label.key] : [spec?.period ?? [], plan.column].flat()
  const columns = keys.map((key) => columnIn(owner, table.context.nameOf(key)))
  if (columns.some((column) => !column?.was)) return undefined
  return columns.map((column) => `${of('_r', column, 'was')}::text`).join(" || '-' || ")
}

/** Where scopes merge, one link could come to lead to two rows. */
function guardLinks({ plan }: Context, change: Rescope, reference: Reference): void {
  const { side, live, owner, scope } = change
  const row = `concat_ws(', ', ${reference.theirs.map((column) => of('_r', column, 'was')).join(', ')})`
  const theirs = scope.map(({ source }) => of('_r', source, 'was'))
  const own = scope.map(({ name, notNull }, i) => {
    const copy = columnIn(live, name)
    return !copy?.was ? theirs[i] : notNull ? `coalesce(${of('_h', copy, 'was')}, ${theirs[i]})` : of('_h', copy, 'was')
  })
  const current = currentValue(change)
  const rows = `${qualified(owner.was)} as _r`
  const links = [
    `select ${[...own, '_h.value', row].join(', ')} from ${qualified(live.was)} as _h join ${rows} on ${isEntryOfRow(reference, 'was')}`,
    ...(current ? [`select ${[...theirs, current, row].join(', ')} from ${rows} where ${current} <> ''`] : []),
  ]
  const key = [...scope.map((_, i) => `_scope${i}`), '_value'].join(', ')
  const place = `${side.table.name}.fields.${side.field.key}`
  plan.guards.push({
    cases: `select _value || ' (rows ' || string_agg(distinct _row, ' and ') || ')'
  from (${links.join('\n    union all ')}) as _links(${key}, _row)
  group by ${key} having count(distinct _row) > 1 order by 1`,
    problem: `${side.table.name}.${side.field.key}: in the new scope, these links would lead to several rows`,
    remedy:
      side.field.kind === 'slug'
        ? `Under the old config, give each row a slug of its own with friendly.${place}.set, and give up the old link with ${place}.release.`
        : 'Keep the scope, or remove the old links with friendly prune.',
  })
}

/** An entry goes where its row is, in each column that it had no value for. */
export function rescopeHistory(context: Context, change: Rescope, { before, now: reference }: References): void {
  const { plan } = context
  const { live, owner, scope, added, removed, tightened } = change
  if (added.length + tightened.length > 0)
    fillFromRows(plan, live, owner, [...added, ...tightened], isEntryOfRow(reference))
  if (removed.length + tightened.length === 0) return
  guardLinks(context, change, before)
  const key = (alias: string): string[] =>
    [...scope.map(({ name }) => name), 'value', ...reference.own.map(({ name }) => name)].map(
      (name) => `${alias}.${quoteName(name)}`,
    )
  const age = (alias: string): string => `(coalesce(${alias}.retired_at, 'infinity'), ${alias}.friendly_id)`
  const table = qualified(live.relation)
  plan.explain('A row that had one link in two scopes keeps the later entry.')
  plan.add(
    live,
    `delete from ${table} as _h using ${table} as _later\nwhere ${areEqual(key('_h'), key('_later'), change.side.plan.scope.indexOf(change.side.plan.distributedBy as string))} and ${age('_h')} < ${age('_later')};`,
  )
}
