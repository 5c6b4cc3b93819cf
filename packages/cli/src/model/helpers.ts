// The arguments of `friendlyTable`. The generated index.ts has them as text, and the commands use them as they are.

import { type Kind, toList } from '@drizzle-friendly/core'
import {
  distributedFinders,
  fitsRareType,
  friendlyLookup,
  friendlyTable,
  onMysql,
  onSqlite,
  slugNamespace,
  stepsStorage,
  withTrees,
} from '@drizzle-friendly/drizzle'
import { hasRareType, isPortable } from '../dialect'
import { KINDS } from './kinds'
import type { KindModel, Model, TableModel } from './model'

/** Whether a finder may have to compare a text from a URL with a column of a rare type. */
function searchesRareType({ context, fields }: TableModel): boolean {
  const scopes = fields.flatMap(({ options }) => toList(options.scope as string | string[] | undefined))
  return [...context.primaryKey, ...scopes].some((key) => hasRareType(context.column(key)))
}

/** A slug's trigger, and the policies of `rowSecurity`, count on a row and its history being written in one statement. */
function takesSteps({ storage, tables }: Model, { context, fields, isSecured }: TableModel): boolean {
  const isAboveSecured = tables.some(
    (each) => each.isSecured && each.fields.some(({ shape }) => shape.above?.includes(context)),
  )
  const needsOneStatement =
    isSecured || isAboveSecured || fields.some(({ kind, options }) => kind === 'slug' && options.trigger)
  return (storage ?? (context.distributedBy === undefined ? 'single' : 'steps')) === 'steps' && !needsOneStatement
}

/** The second argument, apart from its fields. It names a part of the runtime only where needed, so that no other app bundles it. */
export function tableSpec(model: Model, table: TableModel): { name: string; primaryKey: string[]; param: string } {
  const { name, context, param, softDelete, isSecured } = table
  const { primaryKey, distributedBy } = context
  const common = { name, primaryKey, param, ...(softDelete.length > 0 && { softDelete }) }
  if (isPortable(model.dialect)) return common
  return {
    ...common,
    ...(model.prepare !== undefined && { prepare: model.prepare }),
    ...(distributedBy !== undefined && { distributedBy }),
    ...(isSecured && { rowSecurity: true }),
    ...(distributedBy !== undefined && { finders: distributedFinders }),
    ...(takesSteps(model, table) && { storage: stepsStorage }),
    ...(searchesRareType(table) && { fits: fitsRareType }),
  }
}

/** A synchronous driver cannot wait for slugify to load. */
const withoutWaiting = ({ dialect }: Model, spec: Record<string, unknown>): object =>
  dialect === 'sqlite' && spec.bySlugify ? { ...spec, bySlugify: onSqlite.bySlugify } : spec

/** The same object that the generated index.ts exports, for the commands' own use. */
export function helpersOf(model: Model): object {
  const build = { postgresql: friendlyTable, sqlite: onSqlite.friendlyTable, mysql: onMysql.friendlyTable }[
    model.dialect
  ]
  const factoryOf = (kind: Kind): KindModel['factory'] =>
    kind === 'slug' && model.dialect === 'sqlite' ? onSqlite.slugField : KINDS[kind].factory
  const entries = model.tables.map((table) => {
    const fields = Object.fromEntries(
      table.fields.map(({ key, kind, spec, addOn }) => [
        key,
        factoryOf(kind)(withoutWaiting(model, spec) as never, (addOn && slugNamespace) as never),
      ]),
    )
    return [table.name, build(table.context.table, { ...tableSpec(model, table), fields })]
  })
  const tables = Object.fromEntries(entries)
  return withTrees({ ...tables, lookup: friendlyLookup(tables) })
}
