// The schema's tables, and the file by which each is best imported. Where files import each other in a circle, only the
// app's own way in, which is their barrel, is known to load them in an order that works.
import { basename, dirname } from 'node:path'
import type { Table } from 'drizzle-orm'
import { is } from 'drizzle-orm'
import { PgPolicy } from 'drizzle-orm/pg-core'
import { isGenerated } from '../generated'
import { readText } from '../read-text'
import type { Declaration, ImportGraph } from './graph'
import { bundle, type Exports, type Loaded, loadModules, STAND_IN, type StandIn } from './modules'
import { findConfig } from './paths'
import type { SchemaPlace } from './schema'
import { isTable, tableConfig } from './table-config'

export interface SchemaTable {
  table: Table
  /** The file to import it from. */
  file: string
  /** A barrel that does not export it by name, but must be loaded first. */
  after?: string | undefined
  declared(): Declaration
  /** False where loading that file may make the app's db, and so import the generated index.ts. */
  isQuiet: boolean
  /** Whether a policy that is declared apart is linked to it. */
  hasLinkedPolicy: boolean
  /** Another file that exports a different table under the same name. */
  rival?: string
}

/** As drizzle-kit sees it, a policy enables it too. */
export function hasRowSecurity({ table, hasLinkedPolicy }: SchemaTable): boolean {
  const { enableRLS, policies } = tableConfig(table)
  return enableRLS || policies.length > 0 || hasLinkedPolicy
}

const isBarrelName = (file: string): boolean => /^(index|schemas?)\./.test(basename(file))

/** Whether the file only gathers tables. One that makes the app's db must not be imported by what the db imports. */
function isQuiet(graph: ImportGraph, file: string): boolean {
  const isDriver = (name: string): boolean =>
    /drizzle-orm[\\/](?!pg-core|sqlite-core|mysql-core|index|sql|relations)[\w-]+/.test(
      name.replace(/.*node_modules/, ''),
    )
  return !graph.packagesOf([file]).some((name) => name === `${STAND_IN}index` || isDriver(name))
}

/** Barrels that drizzle-kit is not told of. They count only where they need no package that the schema does not. */
async function unlistedBarrels(root: string, { files, folders }: SchemaPlace, standIn: StandIn): Promise<string[]> {
  if (files.length < 2) return []
  const beside = [...new Set([...folders, ...files.map((file) => dirname(file))])].flatMap((folder) => [
    findConfig([folder], 'index'),
    ...['index', 'schema', basename(folder)].map((name) => findConfig([dirname(folder)], name)),
  ])
  const barrels: string[] = []
  for (const file of new Set(beside)) {
    if (!file || files.includes(file) || isGenerated(readText(file))) continue
    const graph = (await bundle(root, [file, ...files], standIn).catch(() => undefined))?.graph
    if (!graph || !files.some((each) => graph.reachedFrom([file]).has(each))) continue
    const known = [...graph.packagesOf(files), `${STAND_IN}tables`, 'drizzle-orm']
    if (graph.packagesOf([file]).every((name) => known.includes(name))) barrels.push(file)
  }
  return barrels
}

function tablesIn(files: string[], modules: Exports[], graph: ImportGraph): Map<string, SchemaTable> {
  const exported = modules.slice(0, files.length).map((exports) => Object.entries(exports ?? {}))
  const linked = exported
    .flat()
    .flatMap(([, value]) => (is(value, PgPolicy) ? [(value as { _linkedTable?: object })._linkedTable] : []))
  const sources = files.map((file, i) => ({
    file,
    tables: (exported[i] ?? []).filter((entry): entry is [string, Table] => isTable(entry[1])),
    isQuiet: isQuiet(graph, file),
  }))
  const best = [...sources].sort((a, b) => Number(b.isQuiet) - Number(a.isQuiet) || b.tables.length - a.tables.length)
  const barrelOver = (file: string): string | undefined =>
    graph.reachedFrom([file]).has(file) && !isBarrelName(file)
      ? best.find((each) => each.isQuiet && isBarrelName(each.file) && graph.reachedFrom([each.file]).has(file))?.file
      : undefined

  const tables = new Map<string, SchemaTable>()
  for (const { file, tables: own, isQuiet } of best) {
    const after = own.length > 0 ? barrelOver(file) : undefined
    for (const [name, table] of own) {
      const known = tables.get(name)
      if (known && known.table !== table) known.rival = file
      const declared = (): Declaration => graph.declarationOf(file, name) ?? { file, local: name }
      if (!known) tables.set(name, { table, file, after, isQuiet, declared, hasLinkedPolicy: linked.includes(table) })
    }
  }
  return tables
}

export interface LoadedSchema extends Loaded {
  /** By export name. */
  tables: Map<string, SchemaTable>
}

/** Loads the schema, barrels first, and then any further files, whose exports end `modules`. */
export async function loadSchema(
  root: string,
  schema: SchemaPlace,
  standIn: StandIn,
  further: string[] = [],
): Promise<LoadedSchema> {
  const load = async (unlisted: string[]): Promise<LoadedSchema> => {
    const listed = [...schema.files].sort((a, b) => Number(isBarrelName(b)) - Number(isBarrelName(a)))
    const files = [...unlisted, ...listed]
    const loaded = await loadModules(root, [...files, ...further], standIn)
    return { ...loaded, tables: tablesIn(files, loaded.modules, loaded.graph) }
  }
  const unlisted = await unlistedBarrels(root, schema, standIn)
  return unlisted.length > 0 ? load(unlisted).catch(() => load([])) : load([])
}
