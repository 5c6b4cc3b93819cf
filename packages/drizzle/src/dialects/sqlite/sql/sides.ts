// Our three tables, which all fields share. They have no foreign key, which a rebuild of the user's table would cascade
// along, and no change of the config alters them.
import type { SideTable } from '@drizzle-friendly/core'
import { quoteName } from '../../../table/column-types'
import { literal, type Part, q, type Sql } from './text'

/** The columns in which a counter keeps its scope's settings. */
export const SETTINGS = ['prefix', 'pad', 'format', 'time_zone', 'reset'] as const

/** The columns of each, after `name` and `scope`. The first completes the primary key. */
export const SIDE_COLUMNS = {
  history: ['value', 'owner', 'base', 'chosen', 'retired_at', 'draft'],
  suffixes: ['base', 'last'],
  counters: ['period', 'first', 'last', 'skipped_from', 'skipped_to', 'prefix', 'pad', ...SETTINGS],
} as const

export type SideKind = keyof typeof SIDE_COLUMNS

export const sideTableName = (kind: SideKind, prefix = ''): string => `${prefix}friendly_${kind}`

/** What a field's rows have in the column `name`. The scope is in it, so that those of another scope are never misread. */
export const sideName = ({ name, scope }: Pick<SideTable, 'name' | 'scope'>): string =>
  scope.length > 0 ? `${name}(${scope.join()})` : name

/** One field's part of one of the tables. */
export class Side {
  readonly table: string
  /** As SQL. */
  readonly name: string
  readonly alias: string
  /** What follows FROM or INTO. */
  readonly from: string
  /** What follows ON CONFLICT. */
  readonly target: string
  private readonly key: string

  constructor(kind: SideKind, side: SideTable, alias = kind === 'history' ? '_h' : '_c') {
    this.table = quoteName(sideTableName(kind, side.prefix))
    this.name = literal(sideName(side))
    this.alias = alias
    this.from = `${this.table} as ${alias}`
    this.key = SIDE_COLUMNS[kind][0]
    this.target = `(name, scope, ${this.key})`
  }

  /** The condition for the field's rows: all, those of a scope, or the one with this value, base or period. */
  at(scope?: Part, key?: Part): Sql {
    const { alias } = this
    return q`${alias}.name = ${this.name}${scope && q` and ${alias}.scope = ${scope}`}${key && q` and ${alias}.${this.key} = ${key}`}`
  }
}
