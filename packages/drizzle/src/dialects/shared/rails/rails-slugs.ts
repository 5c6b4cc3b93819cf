// FriendlyId's table, and what its class names and scopes mean for ours.

import { FriendlyError } from '@drizzle-friendly/core'
import { type Column, type SQL, sql } from 'drizzle-orm'
import type { SlugColumn } from '../../../fields/slug/column'
import { fits, type Text } from '../../../table/column-text'
import { INTEGER_LIMITS, sqlType, TEXT_TYPES } from '../../../table/column-types'
import { columnName, type Db, tableNameOf } from '../../../table/drizzle'
import { qualified, type Relation } from '../../../table/relation'
import type { Table } from '../../../table/table'

export interface RailsReader {
  /** What to cast a value to, for its text. Default: `text`. */
  textType?: string
  columnsOf(db: Db, relation: Relation): Promise<string[]>
  run(db: Db, query: SQL): Promise<Text[][]>
}

export interface RailsSlug {
  id: string
  type: string
  owner: Text
  slug: string
  scope: Text
  locale: Text
}

/** A Rails class to its table's key, or a scope such as `kind:guide` to the column's value. */
export type Mapping = Record<string, string>

export const isScopeMapping = (key: string): boolean => /^\w+:(?!:)/.test(key)

const PAGE = 2000

const fold = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, '')

export function tableFor(type: string, tables: Table[], map: Mapping): Table | undefined {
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

/** One column's part of FriendlyId's "city_id:3,kind:bar". */
function partOf(scope: Text, name: string): string | undefined {
  const pairs = (scope ?? '').split(/,(?=\w+:)/)
  return pairs.find((pair) => pair.startsWith(`${name}:`))?.slice(name.length + 1)
}

/** `undefined` stands for the row's own value. Rails writes null and the empty text alike, and `EMPTY` is either. */
export type ScopeText = Text | undefined | typeof EMPTY
export const EMPTY: unique symbol = /* @__PURE__ */ Symbol('empty')

export class RailsSlugs {
  private readonly db: Db
  private readonly run: (query: SQL) => Promise<Text[][]>
  private readonly textType: string
  private readonly from: SQL
  private readonly present: string[]
  private readonly map: Mapping
  private readonly enums = new Map<Column, Map<string, string>>()

  constructor({ run, textType = 'text' }: RailsReader, db: Db, from: SQL, present: string[], map: Mapping) {
    this.db = db
    this.textType = textType
    this.run = (query) => run(db, query)
    this.from = from
    this.present = present
    this.map = map
  }

  private asText(value: string | Column): SQL {
    return sql`cast(${typeof value === 'string' ? sql.raw(value) : value} as ${sql.raw(this.textType)})`
  }

  private asTexts(...values: (string | Column)[]): SQL {
    return sql.join(
      values.map((value, i) => sql`${this.asText(value)} as ${sql.raw(`_${i}`)}`),
      sql`, `,
    )
  }

  static async open(reader: RailsReader, db: Db, from: string, map: Mapping): Promise<RailsSlugs> {
    const [name = '', schema] = from.split('.').reverse()
    const present = await reader.columnsOf(db, { schema, name })
    if (['id', 'slug', 'sluggable_id', 'sluggable_type'].every((column) => present.includes(column)))
      return new RailsSlugs(reader, db, sql.join([schema ?? [], name].flat().map(sql.identifier), sql`.`), present, map)
    const message = `There is no table ${qualified({ schema, name })} with FriendlyId's columns. Copy it into this database, or name it with --from.`
    throw new FriendlyError('INVALID_VALUE', message)
  }

  async count(): Promise<number> {
    return Number((await this.run(sql`select ${this.asTexts('count(*)')} from ${this.from}`))[0]?.[0])
  }

  /** Newest first. */
  async *pages(): AsyncGenerator<RailsSlug[]> {
    // FriendlyId 4 has no scope column, and only its translation add-ons have a locale.
    const optional = ['scope', 'locale'].map((column) => (this.present.includes(column) ? column : 'null'))
    const columns = this.asTexts('id', 'sluggable_type', 'sluggable_id', 'slug', ...optional)
    for (let last: Text | undefined; ; ) {
      const isOlder = last === undefined ? sql`true` : sql`id < ${sql.raw(BigInt(last as string).toString())}`
      const page: Text[][] = await this.run(
        sql`select ${columns} from ${this.from} where ${isOlder} order by id desc limit ${sql.raw(String(PAGE))}`,
      )
      yield page.map(([id, type, owner = null, slug, scope = null, locale = null]) => {
        return { id: id ?? '', type: type ?? '', owner, slug: slug ?? '', scope, locale }
      })
      if (page.length < PAGE) return
      last = page.at(-1)?.[0]
    }
  }

  /** The slug's scope as values of our columns, or why it has none. */
  async scopeOf({ scope, table }: SlugColumn, slug: RailsSlug): Promise<ScopeText[] | string> {
    const texts: ScopeText[] = []
    for (const column of scope.columns) {
      const name = columnName(this.db.dialect, column)
      const part = partOf(slug.scope, name)
      let text: ScopeText = Object.hasOwn(this.map, `${name}:${part}`) ? this.map[`${name}:${part}`] : part
      if (text === '') text = TEXT_TYPES.includes(sqlType(column)) ? (column.notNull ? '' : EMPTY) : null
      else if (text && sqlType(column) in INTEGER_LIMITS && fits(column, text) === false)
        text = (await this.enumOf(table, column, slug.type)).get(text) ?? text
      if (text === null ? column.notNull : typeof text === 'string' && fits(column, text) === false)
        return `its scope ${name}:${part} does not fit the table; pass --map ${name}:${part}=<value>`
      texts.push(text)
    }
    return texts
  }

  /**
   * The numbers behind the names of a Rails enum, which only its source code has. A row's newest slug tells one, as it
   * was made in the scope that the row is in now. Where rows disagree, most of them win.
   */
  private async enumOf(table: Table, column: Column, type: string): Promise<Map<string, string>> {
    const known = this.enums.get(column)
    if (known) return known
    const newest = sql`select max(id) from ${this.from} where ${this.asText('sluggable_type')} = ${type} group by sluggable_id`
    const rows = (await this.run(
      sql`select ${this.asTexts('_r.scope', column, 'count(*)')} from ${this.from} as _r
        join ${table.source} on ${this.asText(table.primaryKey.columns[0] as Column)} = ${this.asText('_r.sluggable_id')}
        where _r.id in (${newest}) and ${column} is not null group by 1, 2`,
    )) as [Text, string, string][]
    const votes = new Map<string, { name: string; value: string; count: number }>()
    for (const [scope, value, count] of rows) {
      const name = partOf(scope, columnName(this.db.dialect, column)) ?? ''
      const before = votes.get(`${value} ${name}`)?.count ?? 0
      votes.set(`${value} ${name}`, { name, value, count: before + Number(count) })
    }
    const rising = [...votes.values()].sort((a, b) => a.count - b.count)
    const numbers = new Map(rising.map(({ name, value }) => [name, value]))
    this.enums.set(column, numbers)
    return numbers
  }
}
