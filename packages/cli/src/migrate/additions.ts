// What the database lacks of the generated schema. Every statement adds, and does nothing when it is repeated.
import type { Db, Relation } from '@drizzle-friendly/drizzle'
import { lackingPolicies } from '../database/policies'
import { dollarQuoted, liveTriggers, qualified, quoteName, quoteText, wantedTriggers } from '../dialect'
import type { FieldModel, Model, TableModel } from '../model/model'
import { defaultKeyName } from '../model/names'
import type { CheckPlan, ColumnPlan, SideColumn } from '../model/plans'
import { type Side, sidesOf } from '../model/sides'
import { indented } from '../output'
import { type Catalog, columnIn, type LiveTable } from './catalog'
import { columnRules, foreignKeyDefinition, indexDefinition, inSqlNames, names } from './ddl'
import { isOn } from './triggers'

const has = (live: LiveTable | undefined, name: string): boolean =>
  live?.objects.some((object) => object.name === name) ?? false

const addColumn = (table: Relation, definition: string): string =>
  `alter table ${qualified(table)} add column if not exists ${definition};`

/** PostgreSQL has no `if not exists` for a constraint. */
function addConstraint(table: Relation, name: string, definition: string): string {
  const isThere = `exists (select from pg_constraint where conrelid = ${quoteText(qualified(table))}::regclass and conname = ${quoteText(name)})`
  const add = `alter table ${qualified(table)} add constraint ${quoteName(name)} ${definition};`
  return `do ${dollarQuoted(` begin\n  if not ${isThere} then\n    ${add}\n  end if;\nend `)};`
}

/** Its key is a SQL name. */
const checkDefinition = ({ key, condition }: CheckPlan): string => `check (${quoteName(key)} ${condition})`

function fieldColumn(table: TableModel, field: FieldModel, column: ColumnPlan, live: LiveTable): string[] {
  const { relation } = table.context
  const name = quoteName(column.name)
  const present = columnIn(live, column.name)
  if (present)
    return column.notNull && !present.notNull
      ? [`alter table ${qualified(relation)} alter column ${name} set not null;`]
      : []
  const generated = field.expression ? ` generated always as (${field.expression}) stored` : ''
  const rule = column.primaryKey ? ' primary key' : column.notNull ? ' not null' : ''
  return [addColumn(relation, `${name} ${column.type}${generated}${rule}`)]
}

function onUsersTable(table: TableModel, live: LiveTable): string[] {
  const { context, fields } = table
  // A generated column may read another field's.
  const inOrder = [...fields.filter((field) => !field.expression), ...fields.filter((field) => field.expression)]
  const columns = inOrder.flatMap((field) =>
    field.columns
      .filter(({ key }) => !context.isAdopted(key))
      .flatMap((column) => fieldColumn(table, field, column, live)),
  )
  const indexes = fields.flatMap((field) => field.indexes).filter(({ name }) => !has(live, name))
  const checks = fields.flatMap((field) => field.checks ?? []).filter(({ name }) => !has(live, name))
  return [
    ...columns,
    ...indexes.map(
      (index) =>
        `create ${index.isPlain ? '' : 'unique '}index if not exists ${indexDefinition(context.relation, inSqlNames(context, index))};`,
    ),
    ...checks.map((check) =>
      addConstraint(context.relation, check.name, checkDefinition({ ...check, key: context.nameOf(check.key) })),
    ),
  ]
}

function onOurTable(side: Side, live: LiveTable | undefined): string[] {
  const { plan } = side
  const { unique, owner, check } = plan
  const definitionOf = (column: SideColumn): string => `${quoteName(column.name)} ${column.type}${columnRules(column)}`
  const constraints: [name: string, definition: string][] = []
  if (owner) constraints.push([owner.foreignKey, foreignKeyDefinition(side)])
  if (check) constraints.push([check.name, checkDefinition(check)])

  const statements: string[] = []
  if (live) {
    for (const column of plan.columns)
      if (!columnIn(live, column.name)) statements.push(addColumn(plan, definitionOf(column)))
    for (const [name, definition] of constraints)
      if (!has(live, name)) statements.push(addConstraint(plan, name, definition))
  } else {
    const key = [defaultKeyName(plan.name), `primary key (${names(plan.primaryKey)})`] as const
    const parts = [
      ...plan.columns.map(definitionOf),
      ...[key, ...constraints].map(([name, definition]) => `constraint ${quoteName(name)} ${definition}`),
    ]
    statements.push(`create table if not exists ${qualified(plan)} (\n${indented(parts.join(',\n'))}\n);`)
  }
  if (unique && !has(live, unique.name))
    statements.push(`create unique index if not exists ${indexDefinition(plan, unique)};`)
  if (owner && !has(live, owner.index))
    statements.push(
      `create index if not exists ${quoteName(owner.index)} on ${qualified(plan)} (${names(owner.columns)});`,
    )
  return statements
}

/** The user's own tables and columns that the fields need, and that the database lacks. */
export function missingOfUsers(model: Model, catalog: Catalog): string[] {
  return model.tables.flatMap(({ context, fields }) => {
    const live = catalog.find(context.relation)
    if (!live) return `the table ${qualified(context.relation)}`
    const needed = fields.flatMap(({ columns, indexes, spec, shape }) => [
      ...columns.map(({ key }) => key),
      ...indexes.flatMap(({ partial }) => partial?.map(({ key }) => key) ?? []),
      ...(spec.scope as string[]),
      ...(shape.reads ?? []),
    ])
    return [...new Set([...context.primaryKey, ...needed])]
      .filter((key) => context.isAdopted(key) && !columnIn(live, context.nameOf(key)))
      .map((key) => `the column ${qualified(context.relation)}.${quoteName(context.nameOf(key))}`)
  })
}

/** For a database that has all of the user's own. */
export async function additions(db: Db, friendly: object, model: Model, catalog: Catalog): Promise<string[]> {
  const tables = model.tables.map((table) => ({ table, live: catalog.find(table.context.relation) as LiveTable }))
  const statements = tables.flatMap(({ table, live }) => onUsersTable(table, live))
  for (const side of sidesOf(model)) {
    const live = catalog.find(side.plan)
    statements.push(...onOurTable(side, live), ...(await lackingPolicies(db, side.plan, live?.policies ?? [])))
  }
  const installed = await liveTriggers(db)
  for (const { table, live } of tables) {
    const helpers = (friendly as Record<string, object>)[table.name] as object
    for (const { name, install } of wantedTriggers(helpers, model.casing))
      if (!installed.some((trigger) => trigger.name === name && isOn(trigger, live))) statements.push(install)
  }
  return statements
}
