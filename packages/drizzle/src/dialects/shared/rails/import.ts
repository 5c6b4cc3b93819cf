import type { FriendlyTable } from '../../../fields/friendly-table'
import type { SlugColumn } from '../../../fields/slug/column'
import { type SlugField, slugFieldsOf } from '../../../fields/slug/field'
import { inTurnOn } from '../../../maintenance/in-turn'
import { tablesOf } from '../../../maintenance/tables'
import type { Database, Db } from '../../../table/drizzle'
import type { Table } from '../../../table/table'
import {
  EMPTY,
  isScopeMapping,
  type Mapping,
  type RailsReader,
  type RailsSlug,
  RailsSlugs,
  type ScopeText,
  tableFor,
} from './rails-slugs'

export interface ImportOptions {
  /** Default: `friendly_id_slugs`. It may start with a schema and a dot. */
  from?: string | undefined
  /** For what neither Rails' naming rules nor the data give. */
  map?: Mapping | undefined
  dryRun?: boolean | undefined
  onProgress?: ((seen: number, total: number) => void) | undefined
}

export interface ImportResult {
  imported: number
  /** Slugs that led to their row already. */
  present: number
  unplaced: { id: string; type: string; slug: string; reason: string }[]
}

/** One entry that a slug should get. */
export interface Wanted {
  slug: RailsSlug
  scope: ScopeText[]
  /** What EMPTY stands for, where the row itself is no longer in an empty scope. */
  empty: '' | null
}

export const GONE = 'its row no longer exists'
export const TAKEN = 'the slug belongs to another row'

/** What the import asks of a database. */
export interface ImportSql extends RailsReader {
  /** Gives each entry's outcome: 'imported', 'present', or why it has no place. They come newest first. */
  place(db: Db, column: SlugColumn, entries: Wanted[], dryRun: boolean): Promise<string[]>
  /** Runs once all are placed. It enters the current slugs that Rails made of their titles as derived, so that they follow those. */
  finish(db: Db, column: SlugColumn): Promise<void>
}

const slugFieldOf = (table: Table): SlugField | undefined =>
  slugFieldsOf(table).find(({ key }) => key === table.spec.param) ?? slugFieldsOf(table)[0]

/** The columns whose history takes the slug, or why there is none. A slug of no known locale could be of any. */
function destinations(slug: RailsSlug, tables: Table[], map: Mapping): SlugColumn[] | string {
  const table = tableFor(slug.type, tables, map)
  if (!table) return `no configured table matches; pass --map ${slug.type}=<table>`
  const all = slugFieldOf(table)?.columns
  if (!all?.[0].history) return `${table.name} has no slug with history`
  const columns = all.filter(
    ({ locale }) => !slug.locale || !locale || locale.toLowerCase() === slug.locale.toLowerCase(),
  )
  if (columns.length === 0) return `the locale ${slug.locale} is not configured`
  if (table.primaryKey.keys.length > 1 || slug.owner === null || !table.primaryKey.admits([slug.owner]))
    return 'its sluggable_id is no key of the table'
  return !slug.slug || Array.from(slug.slug).length > 2000 ? 'the slug is empty or too long' : columns
}

/** Each slug's outcomes, one for each entry that it should get. */
async function importPage(
  { place }: ImportSql,
  db: Db,
  rails: RailsSlugs,
  page: RailsSlug[],
  tables: Table[],
  { map = {}, dryRun = false }: ImportOptions,
): Promise<Map<RailsSlug, string[]>> {
  const outcomes = new Map(page.map((slug) => [slug, [] as string[]]))
  const groups = new Map<SlugColumn, Wanted[]>()
  for (const slug of page) {
    const columns = destinations(slug, tables, map)
    const scope = typeof columns === 'string' ? columns : await rails.scopeOf(columns[0] as SlugColumn, slug)
    if (typeof scope === 'string') {
      outcomes.set(slug, [scope])
      continue
    }
    const empties = scope.includes(EMPTY) ? ([null, ''] as const) : [null]
    for (const column of columns as SlugColumn[]) {
      if (!groups.has(column)) groups.set(column, [])
      groups.get(column)?.push(...empties.map((empty) => ({ slug, scope, empty })))
    }
  }
  for (const [column, entries] of groups) {
    const placed = await inTurnOn(db, column.table as FriendlyTable, (own) => place(own, column, entries, dryRun))
    for (const [i, { slug }] of entries.entries()) outcomes.get(slug)?.push(placed[i] as string)
  }
  return outcomes
}

/** Copies a Rails app's `friendly_id_slugs` into the history tables. It changes no row, and is safe to repeat. */
export async function importFriendlyId(
  dialect: ImportSql,
  database: Database,
  friendly: object,
  options: ImportOptions = {},
): Promise<ImportResult> {
  const db = database as unknown as Db
  const { from = 'friendly_id_slugs', map = {}, dryRun, onProgress } = options
  tablesOf(
    friendly,
    Object.entries(map).flatMap(([key, table]) => (isScopeMapping(key) ? [] : table)),
  )
  const tables = tablesOf(friendly)
  const rails = await RailsSlugs.open(dialect, db, from, map)
  const total = await rails.count()
  const result: ImportResult = { imported: 0, present: 0, unplaced: [] }
  for await (const page of rails.pages()) {
    for (const [{ id, type, slug }, outcomes] of await importPage(dialect, db, rails, page, tables, options)) {
      const best = (['imported', 'present'] as const).find((outcome) => outcomes.includes(outcome))
      if (best) result[best]++
      else result.unplaced.push({ id, type, slug, reason: outcomes[0] as string })
    }
    if (page.length > 0) onProgress?.(result.imported + result.present + result.unplaced.length, total)
  }
  for (const column of dryRun ? [] : tables.flatMap((table) => slugFieldOf(table)?.columns ?? [])) {
    await inTurnOn(db, column.table as FriendlyTable, (own) => dialect.finish(own, column))
  }
  return result
}
