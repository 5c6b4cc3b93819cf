// The three tables that all fields share on SQLite, for Drizzle's code and for DDL. See docs/sqlite.md.
import { sqlite } from '../dialect'
import { block, docComment, literal, quoted, SourceFile, SQLITE_CORE } from '../emit/code'
import type { Model } from '../model/model'
import { pascalCase } from '../model/names'
import type { SidePlan } from '../model/plans'
import { sidesOf } from '../model/sides'

export type SideKind = keyof typeof sqlite.SIDE_COLUMNS

export const kindOfSide = ({ key }: Pick<SidePlan, 'key'>): SideKind =>
  key === 'base' ? 'suffixes' : key === 'period' ? 'counters' : 'history'

const PURPOSES: Record<SideKind, string> = {
  history: 'Every slug, current or old, and every number that has moved, with the row that it leads to.',
  suffixes: 'The last suffix of each slug that has needed one.',
  counters: 'The last number of each series, in each scope and period.',
}

const INTEGERS = ['chosen', 'retired_at', 'draft', 'first', 'last', 'skipped_from', 'skipped_to', 'pad']

export interface SharedTable {
  name: string
  kind: SideKind
  columns: { name: string; type: 'text' | 'integer'; notNull: boolean }[]
  primaryKey: string[]
  index: { name: string; columns: string[] } | undefined
}

function sharedTable(name: string, kind: SideKind): SharedTable {
  const own = sqlite.SIDE_COLUMNS[kind]
  const primaryKey = ['name', 'scope', own[0]]
  const columns = ['name', 'scope', ...own].map((column) => ({
    name: column,
    type: INTEGERS.includes(column) ? ('integer' as const) : ('text' as const),
    notNull: [...primaryKey, 'first', 'last'].includes(column),
  }))
  // With the owner first, SQLite takes this index for no look-up that lacks one.
  const index = kind === 'history' ? { name: `${name}_owner`, columns: ['owner', 'name'] } : undefined
  return { name, kind, columns, primaryKey, index }
}

/** Those that any field uses. */
export function sharedTablesOf(model: Model): SharedTable[] {
  const kinds = sidesOf(model).map(
    ({ plan }) => [sqlite.sideTableName(kindOfSide(plan), plan.prefix), kindOfSide(plan)] as const,
  )
  return [...new Map(kinds)].sort().map(([name, kind]) => sharedTable(name, kind))
}

function declaration(file: SourceFile, { name, kind, columns, primaryKey, index }: SharedTable): string {
  const use = (builder: string): string => file.use(SQLITE_CORE, builder)
  const own = (names: string[]): string => names.map((each) => `t.${each}`).join(', ')
  const builders = columns.map(
    (column) => `${column.name}: ${use(column.type)}(${quoted(column.name)})${column.notNull ? '.notNull()' : ''}`,
  )
  const constraints = [
    `${use('primaryKey')}({ columns: [${own(primaryKey)}] })`,
    ...(index ? [`${use('index')}(${literal(index.name)}).on(${own(index.columns)})`] : []),
  ]
  const args = [quoted(name), block('{', builders, '}', 0), block('(t) => [', constraints, ']', 0)]
  const exportName = pascalCase(name).replace(/^./u, (first) => (/\d/.test(first) ? `_${first}` : first.toLowerCase()))
  return `${docComment(PURPOSES[kind])}\nexport const ${exportName} = ${block(`${use('sqliteTable')}(`, args, ')', 0)}`
}

export function sqliteTablesFile(model: Model): string {
  const file = new SourceFile()
  return file.text(
    [],
    sharedTablesOf(model).map((table) => declaration(file, table)),
  )
}
