// Our three tables, which all fields share. They have no foreign key, which a rebuild of the user's table would cascade
// along, and no change of the config alters them.

import type { SideTable } from '@drizzle-friendly/core'
import type { Syntax } from './syntax'
import { allOf, joined, type Part, q, type Sql } from './text'

/** The columns in which a counter keeps its scope's settings. */
export const SETTINGS = ['prefix', 'pad', 'format', 'time_zone', 'reset'] as const

/** The columns of each, after `name` and `scope`. The first completes the primary key. */
export const SIDE_COLUMNS = {
  history: ['value', 'owner', 'base', 'chosen', 'retired_at', 'draft'],
  suffixes: ['base', 'last'],
  counters: ['period', 'first', 'last', 'skipped_from', 'skipped_to', ...SETTINGS],
} as const

export type SideKind = keyof typeof SIDE_COLUMNS

export const sideTableName = (kind: SideKind, prefix = ''): string => `${prefix}friendly_${kind}`

/** What a field's rows have in the column `name`. It says how their keys are made, so that others are never misread. */
export function sideName({ name, scope, exact }: Pick<SideTable, 'name' | 'scope' | 'exact'>): string {
  const parts = exact ? [...scope, `exact ${exact.join(' ')}`] : scope
  return parts.length > 0 ? `${name}(${parts.join()})` : name
}

/** One field's part of one of the tables. */
export class Side {
  readonly table: string
  /** As SQL. */
  readonly name: string
  readonly alias: string
  /** What follows FROM or INTO. */
  readonly from: string
  /** The name of the column that completes the key. */
  readonly key: string
  /** The columns of the key, for an INSERT or its ON CONFLICT. */
  readonly keyColumns: string
  private readonly syntax: Syntax
  private readonly kind: SideKind
  private readonly spec: SideTable

  constructor(syntax: Syntax, kind: SideKind, spec: SideTable, alias = kind === 'history' ? '_h' : '_c') {
    this.syntax = syntax
    this.kind = kind
    this.spec = spec
    this.table = syntax.quoteName(sideTableName(kind, spec.prefix))
    this.name = syntax.literal(sideName(spec))
    this.alias = alias
    this.from = `${this.table} as ${alias}`
    this.key = SIDE_COLUMNS[kind][0]
    this.keyColumns = `name, scope, ${this.key}${spec.exact ? ', spelling' : ''}`
  }

  /** The same under another alias. */
  as(alias: string): Side {
    return new Side(this.syntax, this.kind, this.spec, alias)
  }

  /** The values of `keyColumns`. */
  keyValues(scope: Part, key: Part): Sql {
    return joined([this.name, scope, key, this.spec.exact && this.spellingOf(scope, key)])
  }

  /** The condition for the field's rows: all, those of a scope, or the one with this value, base or period. */
  at(scope?: Part, key?: Part): Sql {
    const { alias, syntax } = this
    const [ownScope, ownKey] = [`${alias}.scope`, `${alias}.${this.key}`]
    const own = this.exactParts(ownScope, ownKey)
    const areExact = this.exactParts(scope, key).map((part, i) => part && q`not (${syntax.differs(own[i], part)})`)
    const conditions = [
      `${alias}.name = ${this.name}`,
      scope && q`${ownScope} = ${scope}`,
      key && q`${ownKey} = ${key}`,
      // By less than its whole key, MySQL would lock the gaps beside a row too.
      syntax.hasCollations && scope && key && q`${alias}.spelling = ${this.spellingOf(scope, key)}`,
    ]
    return allOf([...conditions, ...areExact])
  }

  private spellingOf(scope: Part, key: Part): Sql {
    return this.spec.exact ? q`crc32(${this.syntax.keyText(this.exactParts(scope, key))})` : q`0`
  }

  private exactParts(scope: Part, key: Part): Part[] {
    const { exact = [], scope: names } = this.spec
    return exact.map((place) => (place === names.length ? key : scope && this.syntax.textAt(scope, place)))
  }
}
