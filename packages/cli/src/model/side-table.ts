import { type HistoryTable, type SideTable, sqlName } from '@drizzle-friendly/core'
import { isPortable, mysql, portable } from '../dialect'
import { sameTypeAs, typeOfCopy } from '../emit/column-type'
import { defaultKeyName, pascalCase, snakeCase } from './names'
import { type OwnColumns, ownColumn, RANDOM_UUID } from './own-columns'
import type { CheckPlan, SideColumn, SidePlan } from './plans'
import type { TableContext } from './table-context'

export interface SideOptions {
  name: string
  exportName: string
  purpose: string
  column: string
  scope: string[]
  /** The names of the scope's columns, where they are not to follow this table's. */
  scopeNames?: string[]
  /** The column that completes the scope's key. */
  key: string
  /** Whether each entry points at a row of the table. */
  owned?: boolean
  /** Further columns. */
  columns?: OwnColumns
  check?: CheckPlan
}

/** Every name that any of our tables has or may gain, so that a scope column's name does not depend on the table. */
export const OUR_COLUMNS =
  /^(friendly_(id|draft)|value|base|chosen|retired_at|period|first|last|prefix|pad|skipped_(from|to)|row_.*|_.*)$/

/** The names of a table that belongs to one column. */
export function sideNames(
  table: TableContext,
  key: string,
  what: 'counters' | 'history',
): Pick<SideOptions, 'name' | 'exportName' | 'column'> {
  return {
    name: table.objectName(key, `_${what}`),
    exportName: table.name + pascalCase(key) + pascalCase(what),
    column: key,
  }
}

const prefixOf = ({ table }: TableContext): string => portable.prefixOf(table)

export function sharedName(table: TableContext, name: string, suffix: string): string {
  return sqlName(prefixOf(table) + snakeCase(name).replace(/[^\p{L}\d]/gu, '_'), suffix)
}

export function sideTable(table: TableContext, options: SideOptions): SidePlan {
  const { name, key } = options
  const copy = (source: string, as: string, notNull = table.column(source).notNull): SideColumn => ({
    name: as,
    builder: sameTypeAs(table.column(source), as, notNull),
    source,
    type: typeOfCopy(table.column(source)),
    notNull,
  })
  const scope = options.scope.map((source, i) => {
    const as = options.scopeNames?.[i] ?? table.nameOf(source)
    return {
      ...copy(source, OUR_COLUMNS.test(as) ? sqlName(`scope_${as}`) : as),
      nullable: !table.column(source).notNull,
    }
  })
  const tenant = scope.find(({ source }) => source === table.distributedBy)
  // Citus wants the distribution column itself in the foreign key, and not a second copy.
  const pointer = (source: string): SideColumn =>
    tenant?.source === source ? tenant : copy(source, sqlName(`row_${table.nameOf(source)}`), !tenant)
  const owner = options.owned ? table.primaryKey.map(pointer) : []
  // drizzle-kit 0.31 reads a foreign key back in the order of the table's columns, so those keep to the key's.
  const leading = tenant ? owner.slice(0, Math.max(owner.indexOf(tenant), 0)) : []
  const names = scope.map((column) => column.name)
  // Logical replication needs a primary key. It is composite only where Citus insists, as drizzle-kit 0.31 reads those
  // back in no fixed order, and may then drop and add them on every push.
  const surrogate = scope.length > 0
  const parts = [
    ...scope.map((column) => ({ key: column.name, wrap: column.nullable ? ('array' as const) : undefined })),
    { key },
  ]
  const compared = [...options.scope, ...(key === 'period' ? [] : [options.column])]
  const exact = compared.flatMap((each, i) => (table.dialect === 'mysql' && mysql.isExact(table.column(each)) ? i : []))
  return {
    ...(exact.length > 0 && { exact }),
    ...(table.schema && { schema: table.schema }),
    ...(isPortable(table.dialect) && prefixOf(table) && { prefix: prefixOf(table) }),
    name,
    exportName: options.exportName,
    purpose: options.purpose,
    column: options.column,
    key,
    scope: names,
    columns: [
      ...leading,
      ...scope,
      ownColumn(key, { type: 'text', notNull: true }),
      ...owner.filter((column) => column !== tenant && !leading.includes(column)),
      ...Object.entries(options.columns ?? {}).map(([as, column]) => ownColumn(as, column)),
      // For a row that left the tenant before the table was distributed, this holds the key, and the pointers are null.
      ...(tenant && options.owned ? [ownColumn('moved_to', { type: 'text[]' })] : []),
      ...(surrogate ? [ownColumn('friendly_id', RANDOM_UUID)] : []),
    ],
    primaryKey: [...(tenant ? [tenant.name] : []), surrogate ? 'friendly_id' : key],
    ...(tenant && { distributedBy: tenant.name }),
    unique: surrogate ? { name: sqlName(name, '_key'), parts } : undefined,
    ...(options.owned && {
      owner: {
        columns: owner.map((column) => column.name),
        foreignKey: sqlName(name, '_fk'),
        index: sqlName(name, '_row'),
      },
    }),
    ...(options.check && { check: options.check }),
  }
}

export const sideSpec = ({ schema, prefix, name, scope, exact }: SidePlan): SideTable => ({
  ...(schema && { schema }),
  ...(prefix && { prefix }),
  name,
  scope,
  ...(exact && { exact }),
})

export function historySpec(plan: SidePlan): HistoryTable {
  return { ...sideSpec(plan), owner: plan.owner?.columns ?? [], unique: plan.unique?.name ?? defaultKeyName(plan.name) }
}
