import type { FieldModel, Model, TableModel } from '../model/model'
import type { ColumnPlan } from '../model/plans'
import { builderOnMysql } from '../mysql/columns'
import { block, docComment, literal, PG_CORE, pgCode, property, SourceFile, union } from './code'
import { checkCode, uniqueIndexCode } from './constraints'
import { manifestComment } from './manifest'

const TEMPLATES: Record<'postgresql' | 'sqlite', Partial<Record<ColumnPlan['type'], string>>> = {
  postgresql: { bigint: "bigint(@, { mode: 'number' })" },
  sqlite: { bigint: 'integer(@)', uuid: 'text(@)' },
}

const COLUMN_TYPES: Record<Model['dialect'], string> = {
  postgresql: 'type ExtraConfigColumn',
  sqlite: 'type AnySQLiteColumn',
  mysql: 'type AnyMySqlColumn',
}

function templateOf(plan: ColumnPlan): string {
  if (plan.dialect !== 'mysql') return TEMPLATES[plan.dialect ?? 'postgresql'][plan.type] ?? `${plan.type}(@)`
  const [builder, options] = builderOnMysql(plan)
  return options ? `${builder}(@, ${literal(options)})` : `${builder}(@)`
}

/** A column's builder, as the user would declare it. */
export function builderCode(file: SourceFile, plan: ColumnPlan): string {
  const { name, notNull, primaryKey } = plan
  const builder = file.add(pgCode(templateOf(plan), name))
  return builder + (primaryKey ? '.primaryKey()' : notNull ? '.notNull()' : '')
}

function columnCode(file: SourceFile, field: FieldModel, column: ColumnPlan): string {
  return `${property(column.key)}: ${builderCode(file, column)}${field.modifier ? file.add(field.modifier) : ''}`
}

function declarations(file: SourceFile, { name, fields, context }: TableModel): string[] {
  const columns = fields.flatMap((field) => field.columns.map((column) => columnCode(file, field, column)))
  const indexes = fields.flatMap((field) => field.indexes)
  const checks = fields.flatMap((field) => field.checks ?? [])
  const keys = [...indexes.flatMap(({ parts, partial }) => [...parts, ...(partial ?? [])]), ...checks].map(
    ({ key }) => key,
  )
  const parameter =
    keys.length > 0 ? `t: Record<${union(keys)}, ${file.use(PG_CORE, COLUMN_TYPES[context.dialect])}>` : '_t?: unknown'
  const constraints = [
    ...indexes.map((index) => uniqueIndexCode(file, index)),
    ...checks.map((check) => checkCode(file, check)),
  ]
  return [
    `${docComment(`Spread this into the columns of \`${name}\`. A column that you declare after it wins.`)}
export const ${name}Columns = () => ${block('({', columns, '})', 0)}`,
    `${docComment(`Spread this into the third argument of \`${name}\`: \`(t) => [...${name}Indexes(t)]\`.`)}
export const ${name}Indexes = (${parameter}) => ${block('[', constraints, ']', 0)}`,
  ]
}

export function columnsFile(model: Model): string {
  const file = new SourceFile(model.dialect)
  const tables = model.tables.flatMap((table) => declarations(file, table))
  return file.text([], tables.length > 0 ? [...tables, manifestComment(model)] : [])
}
