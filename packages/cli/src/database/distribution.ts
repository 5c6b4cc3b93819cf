// Has Citus distribute the tables of `distributedBy`, each with ours beside it, and checks that it has.
import {
  type Db,
  dollarQuoted,
  type Finding,
  HAS_CITUS,
  qualified,
  quoteText,
  type Relation,
  run,
} from '@drizzle-friendly/drizzle'
import { sql } from 'drizzle-orm'
import { getTableConfig } from 'drizzle-orm/pg-core'
import type { Model, TableModel } from '../model/model'
import { type Member, type Side, sidesOf } from '../model/sides'
import { indented } from '../output'

/** A table that is to be distributed, with a field to name it by. */
export interface Placement extends Member {
  relation: Relation
  column: string
  /** The table whose shards its own must lie beside. */
  beside: Relation | undefined
}

/** Citus wants the table that a foreign key points at first. */
function referencedFirst(tables: TableModel[]): TableModel[] {
  const [seen, ordered] = [new Set<TableModel>(), [] as TableModel[]]
  const visit = (table: TableModel): void => {
    if (seen.has(table)) return
    seen.add(table)
    const targets = getTableConfig(table.context.table).foreignKeys.map((key) => key.reference().foreignTable)
    for (const other of tables) if (targets.includes(other.context.table)) visit(other)
    ordered.push(table)
  }
  for (const table of tables) visit(table)
  return ordered
}

const isMember = ({ members }: Side, table: TableModel): boolean => members.some((member) => member.table === table)

/** In the order in which to distribute them. */
export function placementsOf(model: Model): Placement[] {
  const sides = sidesOf(model).filter(({ plan }) => plan.distributedBy)
  const tables = referencedFirst(model.tables.filter(({ context }) => context.distributedBy !== undefined))
  const own = tables.map((table, i) => {
    const { context, fields } = table
    const sharer = tables
      .slice(0, i)
      .find((other) => sides.some((side) => isMember(side, table) && isMember(side, other)))
    const column = context.nameOf(context.distributedBy as string)
    return {
      table,
      field: fields[0],
      relation: context.relation,
      column,
      beside: sharer?.context.relation,
    } as Placement
  })
  const ours = sides.map(({ table, field, plan }) => ({
    table,
    field,
    relation: plan,
    column: plan.distributedBy as string,
    beside: table.context.relation,
  }))
  return [...own, ...ours]
}

function distributing({ relation, column, beside }: Placement): string {
  const table = `${quoteText(qualified(relation))}::regclass`
  const referenced = `select confrelid::regclass::text from pg_constraint join pg_dist_partition on logicalrelid = confrelid where conrelid = ${table} and partmethod = 'h' limit 1`
  const colocation = beside ? quoteText(qualified(beside)) : `coalesce((${referenced}), 'default')`
  return `  if not exists (select from pg_dist_partition where logicalrelid = ${table} and partmethod = 'h') then
    perform create_distributed_table(${table}, ${quoteText(column)}, colocate_with => ${colocation});
  end if;`
}

const connecting = (mode: string): string => `perform set_config('citus.multi_shard_modify_mode', ${mode}, true);`

/** Within a transaction, Citus follows foreign keys safely only over one connection to each worker. */
export const ONE_CONNECTION = connecting("'sequential'")

/**
 * Steps of a block. They are safe to repeat, and do nothing without Citus. It cannot go back to one connection once the
 * transaction has used several, as an earlier migration may have, and so then goes on with several.
 */
export const distributionSteps = (placements: Placement[]): string => `if ${HAS_CITUS} then
  for _try in 1..2 loop
    begin
      ${connecting("case _try when 1 then 'sequential' else 'parallel' end")}
${indented(indented(placements.map(distributing).join('\n')))}
      exit;
    exception when internal_error then
      if _try = 2 then raise; end if;
    end;
  end loop;
end if;`

/** The same as a statement. Undefined where the config distributes nothing. */
export function distributionSql(model: Model): string | undefined {
  const placements = placementsOf(model)
  return placements.length > 0 ? `do ${dollarQuoted(`\nbegin\n${distributionSteps(placements)}\nend\n`)};` : undefined
}

export async function hasCitus(db: Db): Promise<boolean> {
  return (await run(db, sql`select 1 where ${sql.raw(HAS_CITUS)}`)).length > 0
}

/** How Citus has distributed a table by a column. Undefined where it has not. Only call it where `hasCitus`. */
export async function shardingOf(db: Db, relation: Relation): Promise<{ column: string; group: string } | undefined> {
  const [row] = await run<[string, string]>(
    db,
    sql`select column_to_column_name(logicalrelid, partkey), colocationid::text from pg_dist_partition
      where logicalrelid = to_regclass(${qualified(relation)}::text) and partmethod = 'h'`,
  )
  return row && { column: row[0], group: row[1] }
}

async function faultOf(db: Db, { relation, column, beside }: Placement): Promise<[string, string] | undefined> {
  const [own, other] = [await shardingOf(db, relation), beside && (await shardingOf(db, beside))]
  if (!own) return ['it is not distributed', 'Run `friendly migrate --apply`, or `friendly sql --apply` after a push.']
  const alter = `alter_distributed_table(${quoteText(qualified(relation).replaceAll('"', ''))}`
  if (own.column !== column)
    return [
      `it is distributed by "${own.column}"`,
      `Correct distributedBy, or run ${alter}, distribution_column => '${column}').`,
    ]
  if (beside && other && other.group !== own.group)
    return ['its shards are elsewhere', `Run ${alter}, colocate_with => '${beside.name}').`]
  return undefined
}

/** The other way round: one of the user's tables is distributed, and the config does not say so. */
async function undeclared(db: Db, table: TableModel): Promise<Finding[]> {
  const { context, name, fields } = table
  const sharding = context.distributedBy === undefined && (await shardingOf(db, context.relation))
  if (!sharding) return []
  const key = Object.keys(context.columns).find((each) => context.nameOf(each) === sharding.column)
  return [
    {
      table: name,
      field: fields[0]?.key as string,
      check: 'distribution',
      severity: 'error',
      expected: 'a table on one server',
      actual: `it is distributed by "${sharding.column}"`,
      remedy: `Set distributedBy: { ${name}: '${key}' } in the config, then run \`friendly generate\` and \`friendly migrate --apply\`.`,
    },
  ]
}

export async function checkDistribution(db: Db, model: Model, tables: string[]): Promise<Finding[]> {
  if (!(await hasCitus(db))) return []
  const isWanted = ({ name }: TableModel): boolean => tables.length === 0 || tables.includes(name)
  const findings: Finding[] = []
  for (const table of model.tables.filter(isWanted)) findings.push(...(await undeclared(db, table)))
  for (const placement of placementsOf(model).filter(({ table }) => isWanted(table))) {
    const { table, field, relation, column, beside } = placement
    const [actual, remedy] = (await faultOf(db, placement)) ?? []
    if (!actual || !remedy) continue
    const expected = `${qualified(relation)} distributed by "${column}"${beside ? `, beside ${qualified(beside)}` : ''}`
    findings.push({
      table: table.name,
      field: field.key,
      check: 'distribution',
      severity: 'error',
      expected,
      actual,
      remedy,
    })
  }
  return findings
}
