import { FriendlyError, show } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { Database } from '../db/adapter'
import { columnName, type Db, tableNameOf } from '../db/adapter'
import { columnsOf, qualified } from '../db/catalog'
import { fits } from '../db/column-text'
import { cell, integer, list, ORDINAL, sideTable, type Text, unnest, where } from '../db/fragments'
import { run } from '../db/statement'
import type { SlugColumn } from '../fields/slug/column'
import type { SlugField } from '../fields/slug/field'
import type { History } from '../table/history'
import type { Table } from '../table/table'
import { helper } from '../write/helper'
import { tablesOf } from './tables'

export interface ImportOptions {
  /** Default: `friendly_id_slugs`. It may start with a schema and a dot. */
  from?: string | undefined
  /** A Rails class name to its table's key in the config, where Rails' naming rules do not give it. */
  map?: Record<string, string> | undefined
  dryRun?: boolean | undefined
  onProgress?: ((seen: number, total: number) => void) | undefined
}

export interface ImportResult {
  imported: number
  /** Slugs that led to their row already. */
  present: number
  unplaced: { id: string; type: string; slug: string; reason: string }[]
}

interface RailsSlug {
  id: string
  type: string
  owner: Text
  slug: string
  scope: Text
  locale: Text
}

const PAGE = 2000
const fold = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, '')

function tableFor(type: string, tables: Table[], map: Record<string, string>): Table | undefined {
  if (Object.hasOwn(map, type)) return tables.find((table) => table.name === map[type])
  for (const name of [fold(type), fold(type.split('::').at(-1) ?? '')]) {
    const plurals = [`${name}s`, `${name}es`, name.replace(/y$/, 'ies'), name.replace(/person$/, 'people'), name]
    const table = tables.find(
      (each) => plurals.includes(fold(each.name)) || plurals.includes(fold(tableNameOf(each.source))),
    )
    if (table) return table
  }
  return undefined
}

/** Reads FriendlyId's "city_id:3,kind:bar". Undefined for a column that it lacks, where the row's own value is used. */
function scopeTexts(db: Db, { scope }: SlugColumn, text: Text): (Text | undefined)[] {
  const pairs = (text ?? '')
    .split(/,(?=\w+:)/)
    .map((pair) => [pair.slice(0, pair.indexOf(':')), pair.slice(pair.indexOf(':') + 1)] as const)
  return scope.columns.map((column) => {
    const value = pairs.find(([name]) => name === columnName(db.dialect, column))?.[1]
    return value === '' ? null : value
  })
}

/** Gives each slug's outcome: 'imported', 'present', or why it has no place. */
async function place(db: Db, column: SlugColumn, slugs: RailsSlug[], dryRun: boolean): Promise<string[]> {
  const { table, scope } = column
  const history = column.history as History
  const width = scope.keys.length
  const rows = slugs.map((each) => {
    const texts = scopeTexts(db, column, each.scope)
    return [
      ...texts.map((text) => text ?? null),
      each.slug,
      each.owner,
      ...texts.map((text) => String(text !== undefined)),
    ]
  })
  const names = scope.keys.map((_, i) => sql.raw(`_scope${i}`))
  const values = scope
    .cells()
    .map(
      (given, i) =>
        sql`case when ${cell(width + 2 + i)}::boolean then ${given} else ${scope.columns[i]} end as ${names[i]}`,
    )
  const own = names.map((name) => sql`_w.${name}`)
  const [key] = table.primaryKey.columns
  // The table's own index says who holds a slug now. Among equal old slugs the newest wins, as in FriendlyId.
  const verdicts = sql`_wanted as (
      select ${list([...values, sql`${cell(width)} as slug, ${key} as owner, ${ORDINAL} as place`])}
      from ${unnest(rows)} left join ${table.source} on ${table.keyIs(table.primaryKey.cells(width + 1))}
    ), _judged as (
      select _w.*, coalesce(
        (select ${key} from ${table.source} where ${column.heldBy(own, sql`_w.slug`)} limit 1),
        (select ${history.owner} from ${history.from} where ${history.at(own, sql`_w.slug`)})) as holder,
        first_value(owner) over _same as winner, row_number() over _same as turn
      from _wanted as _w window _same as (partition by ${list([...own, sql`slug, owner is null`])} order by place)
    )`
  const insert = sql`, _added as (
    insert into ${history.from} (${history.columns}, retired_at)
    select ${list([...names, sql`slug, owner`])}, now() from _judged
    where owner is not null and holder is null and turn = 1 on conflict do nothing)`
  const outcomes = await run<[string]>(
    db,
    sql`with ${verdicts}${dryRun ? sql`` : insert}
      select case when owner is null then 'its row no longer exists'
        when coalesce(holder, winner) <> owner then 'the slug belongs to another row'
        when holder is null and turn = 1 then 'imported' else 'present' end
      from _judged order by place`,
    { writes: table.source },
  )
  return outcomes.flat()
}

/** The column whose history takes the slug, or why there is none. */
function destination(db: Db, slug: RailsSlug, tables: Table[], map: Record<string, string>): SlugColumn | string {
  const table = tableFor(slug.type, tables, map)
  if (!table) return `no configured table matches; pass --map ${slug.type}=<table>`
  const field = [table.param, ...table.fields].find((each): each is SlugField => each.kind === 'slug')
  const column =
    slug.locale && field?.columns[0].locale
      ? field.columns.find(({ locale }) => locale === slug.locale)
      : field?.columns[0]
  if (!column?.history)
    return field && !column ? `the locale ${slug.locale} is not configured` : `${table.name} has no slug with history`
  if (table.primaryKey.keys.length > 1 || slug.owner === null || !table.primaryKey.admits([slug.owner]))
    return 'its sluggable_id is no key of the table'
  if (!slug.slug || Array.from(slug.slug).length > 2000) return 'the slug is empty or too long'
  const unfit = scopeTexts(db, column, slug.scope).some((text, i) => {
    const target = column.scope.columns[i]
    return target && text !== undefined && (text === null ? target.notNull : fits(target, text) === false)
  })
  return unfit ? `its scope ${show(slug.scope)} does not fit the table` : column
}

async function importAll(
  db: Db,
  tables: Table[],
  { from = 'friendly_id_slugs', map = {}, dryRun = false, onProgress }: ImportOptions,
): Promise<ImportResult> {
  const [name = '', schema] = from.split('.').reverse()
  const relation = schema ? { schema, name } : { name }
  const present = await columnsOf(db, relation)
  if (!['id', 'slug', 'sluggable_id', 'sluggable_type'].every((column) => present.includes(column))) {
    const message = `There is no table ${qualified(relation)} with FriendlyId's columns. Copy it into this database, or name it with --from.`
    throw new FriendlyError('INVALID_VALUE', message)
  }
  // FriendlyId 4 has no scope column, and only its translation add-ons have a locale.
  const optional = (column: string): SQL => sql.raw(present.includes(column) ? `${column}::text` : 'null')
  const result: ImportResult = { imported: 0, present: 0, unplaced: [] }
  const total = Number((await run(db, sql`select count(*)::text from ${sideTable(relation)}`))[0]?.[0])
  for (let last: string | undefined; ; ) {
    const page: Text[][] = await run(
      db,
      sql`select id::text, sluggable_type::text, sluggable_id::text, slug::text, ${optional('scope')}, ${optional('locale')}
        from ${sideTable(relation)} as _r${where(last !== undefined && sql`_r.id < ${last}::bigint`)}
        order by _r.id desc limit ${integer(PAGE)}`,
    )
    const groups = new Map<SlugColumn | string, RailsSlug[]>()
    for (const [id, type, owner = null, slug, scope = null, locale = null] of page) {
      const entry = { id: id ?? '', type: type ?? '', owner, slug: slug ?? '', scope, locale }
      const target = destination(db, entry, tables, map)
      if (!groups.has(target)) groups.set(target, [])
      groups.get(target)?.push(entry)
    }
    for (const [target, slugs] of groups) {
      const outcomes =
        typeof target === 'string'
          ? slugs.map(() => target)
          : await helper(target.table, place)(db, target, slugs, dryRun)
      for (const [i, { id, type, slug }] of slugs.entries()) {
        const reason = outcomes[i] as string
        if (reason === 'imported' || reason === 'present') result[reason]++
        else result.unplaced.push({ id, type, slug, reason })
      }
    }
    if (page.length > 0) onProgress?.(result.imported + result.present + result.unplaced.length, total)
    if (page.length < PAGE) return result
    last = page.at(-1)?.[0] as string
  }
}

/** Copies a Rails app's `friendly_id_slugs` into the history tables. It changes no row, and is safe to repeat. */
export function importFriendlyId(db: Database, friendly: object, options: ImportOptions = {}): Promise<ImportResult> {
  tablesOf(friendly, Object.values(options.map ?? {}))
  return importAll(db as unknown as Db, tablesOf(friendly), options)
}
