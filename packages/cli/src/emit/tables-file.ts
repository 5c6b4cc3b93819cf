import type { Model, SidePlan } from '../model/model'
import type { TableContext } from '../model/table-context'
import { block, docComment, member, PG_CORE, property, quoted, SourceFile } from './code'
import { checkCode, uniqueIndexCode } from './constraints'
import type { UserImports } from './user-imports'

const own = (names: string[]): string => names.map((name) => member('t', name)).join(', ')

function ownerCode(file: SourceFile, { owner }: SidePlan, table: TableContext, imports: UserImports): string[] {
  if (!owner) return []
  const foreign = table.primaryKey.map((key) => member(imports.table(table), key))
  const options = [
    `name: ${quoted(owner.foreignKey)}`,
    `columns: [${own(owner.columns)}]`,
    `foreignColumns: [${foreign.join(', ')}]`,
  ]
  return [
    `${block(`${file.use(PG_CORE, 'foreignKey')}({`, options, '})')}\n  .onDelete('cascade')\n  .onUpdate('cascade')`,
    `${file.use(PG_CORE, 'index')}(${quoted(owner.index)}).on(${own(owner.columns)})`,
  ]
}

function declaration(file: SourceFile, plan: SidePlan, table: TableContext, imports: UserImports): string {
  const { primaryKey, unique, check } = plan
  const declare = plan.schema
    ? `${file.use(PG_CORE, 'pgSchema')}(${quoted(plan.schema)}).table`
    : file.use(PG_CORE, 'pgTable')
  const columns = plan.columns.map(
    ({ name, builder }) => `${property(name)}: ${file.add(builder)}${name === primaryKey ? '.primaryKey()' : ''}`,
  )
  const constraints = [
    ...(unique ? [uniqueIndexCode(file, unique)] : []),
    ...ownerCode(file, plan, table, imports),
    ...(check ? [checkCode(file, check)] : []),
  ]
  const args = [quoted(plan.name), block('{', columns, '}', 0)]
  if (constraints.length > 0) args.push(block('(t) => [', constraints, ']', 0))
  return `${docComment(plan.purpose)}\nexport const ${plan.exportName} = ${block(`${declare}(`, args, ')', 0)}`
}

export function tablesFile({ tables }: Model, imports: UserImports): string {
  const file = new SourceFile()
  const declarations = tables.flatMap(({ context, fields }) =>
    fields.flatMap(({ sideTables = [] }) => sideTables.map((plan) => declaration(file, plan, context, imports))),
  )
  return file.text(imports.lines, declarations)
}
