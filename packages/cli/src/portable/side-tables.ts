// The tables that all fields share on SQLite and MySQL, for Drizzle's code and for DDL. See docs/sqlite.md and docs/mysql.md.
import { mysql, portable, type SideKind } from '../dialect'
import { block, docComment, literal, PG_CORE, quoted, SourceFile } from '../emit/code'
import { builderCode } from '../emit/columns-file'
import type { DialectName } from '../load/table-config'
import type { Model } from '../model/model'
import { pascalCase } from '../model/names'
import type { ColumnPlan, SidePlan } from '../model/plans'
import { sidesOf } from '../model/sides'

export const kindOfSide = ({ key }: Pick<SidePlan, 'key'>): SideKind =>
  key === 'base' ? 'suffixes' : key === 'period' ? 'counters' : 'history'

const PURPOSES: Record<SideKind | 'locks', string> = {
  history: 'Every slug, current or old, and every number that has moved, with the row that it leads to.',
  suffixes: 'The last suffix of each slug that has needed one.',
  counters: 'The last number of each series, in each scope and period.',
  locks: 'Rows that writers lock, to take turns. They hold no data, and are made as they are needed.',
}

const INTEGERS = ['chosen', 'retired_at', 'draft', 'first', 'last', 'skipped_from', 'skipped_to', 'pad']

export interface SharedColumn extends Omit<ColumnPlan, 'key'> {
  startsAtZero?: boolean
}

export interface SharedTable {
  name: string
  kind: keyof typeof PURPOSES
  columns: SharedColumn[]
  /** On MySQL it is a unique index, as drizzle-kit makes a composite primary key anew on every push. */
  key: string[]
  index: { name: string; columns: string[] } | undefined
}

const TURN = { name: 'turn', type: 'bigint', dialect: 'mysql', notNull: true, startsAtZero: true } as const

function sizedForMysql(column: SharedColumn): SharedColumn {
  const { MAX_NAME, MAX_SCOPE, MAX_VALUE, MAX_OWNER } = mysql
  const lengths = { name: MAX_NAME, scope: MAX_SCOPE, value: MAX_VALUE, base: MAX_VALUE, period: 100, owner: MAX_OWNER }
  const length = (lengths as Record<string, number>)[column.name]
  const type = column.type === 'integer' && !['chosen', 'draft', 'pad'].includes(column.name) ? 'bigint' : column.type
  return {
    ...column,
    dialect: 'mysql',
    type,
    ...(length && { length, isExact: ['name', 'owner'].includes(column.name) }),
  }
}

function sharedTable(name: string, kind: SideKind, dialect: DialectName): SharedTable {
  const own = portable.SIDE_COLUMNS[kind]
  const key = ['name', 'scope', own[0]]
  const columns = ['name', 'scope', ...own].map(
    (column): SharedColumn => ({
      name: column,
      dialect: 'sqlite',
      type: INTEGERS.includes(column) ? 'integer' : 'text',
      notNull: [...key, 'first', 'last'].includes(column),
    }),
  )
  // With the owner first, this index is taken for no look-up that lacks one.
  const index = kind === 'history' ? { name: `${name}_owner`, columns: ['owner', 'name'] } : undefined
  if (dialect === 'sqlite') return { name, kind, columns, key, index }
  const more = [{ ...TURN, name: 'spelling' }, ...(kind === 'suffixes' ? [] : [TURN])]
  return { name, kind, columns: [...columns.map(sizedForMysql), ...more], key: [...key, 'spelling'], index }
}

function locksTable(name: string): SharedTable {
  const id = { name: 'id', type: 'integer', dialect: 'mysql', notNull: true, primaryKey: true } as const
  const marks = { name: 'marks', type: 'text', dialect: 'mysql', length: mysql.MAX_MARKS } as const
  return { name, kind: 'locks', columns: [id, TURN, marks], key: [], index: undefined }
}

/** Those that any field uses. */
export function sharedTablesOf(model: Model): SharedTable[] {
  const { dialect, tables } = model
  const kinds = sidesOf(model).map(
    ({ plan }) => [portable.sideTableName(kindOfSide(plan), plan.prefix), kindOfSide(plan)] as const,
  )
  const locks =
    dialect === 'mysql' ? tables.map(({ context }) => mysql.locksTableName(portable.prefixOf(context.table))) : []
  return [
    ...[...new Map(kinds)].sort().map(([name, kind]) => sharedTable(name, kind, dialect)),
    ...[...new Set(locks)].sort().map(locksTable),
  ]
}

function declaration(file: SourceFile, dialect: DialectName, { name, kind, columns, key, index }: SharedTable): string {
  const use = (builder: string): string => file.use(PG_CORE, builder)
  const own = (names: string[]): string => names.map((each) => `t.${each}`).join(', ')
  const builders = columns.map(
    (column) =>
      `${column.name}: ${builderCode(file, { ...column, key: column.name })}${column.startsAtZero ? '.default(0)' : ''}`,
  )
  const constraints: string[] = []
  if (dialect === 'sqlite') constraints.push(`${use('primaryKey')}({ columns: [${own(key)}] })`)
  else if (key.length > 0) constraints.push(`${use('uniqueIndex')}(${literal(`${name}_key`)}).on(${own(key)})`)
  if (index) constraints.push(`${use('index')}(${literal(index.name)}).on(${own(index.columns)})`)
  const args = [
    quoted(name),
    block('{', builders, '}', 0),
    ...(constraints.length > 0 ? [block('(t) => [', constraints, ']', 0)] : []),
  ]
  const exportName = pascalCase(name).replace(/^./u, (first) => (/\d/.test(first) ? `_${first}` : first.toLowerCase()))
  return `${docComment(PURPOSES[kind])}\nexport const ${exportName} = ${block(`${use(`${dialect}Table`)}(`, args, ')', 0)}`
}

export function sharedTablesFile(model: Model): string {
  const file = new SourceFile(model.dialect)
  return file.text(
    [],
    sharedTablesOf(model).map((table) => declaration(file, model.dialect, table)),
  )
}
