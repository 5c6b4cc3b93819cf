import { friendlyLookup, friendlyTable, slugNamespace } from '@drizzle-friendly/drizzle'
import { KINDS } from './kinds'
import type { Model, TableModel } from './model'

/** The second argument of `friendlyTable`, apart from its fields. */
export function tableSpec(
  { prepare }: Model,
  { name, context, param, softDelete, isSecured }: TableModel,
): { name: string; primaryKey: string[]; param: string } {
  return {
    name,
    primaryKey: context.primaryKey,
    param,
    ...(softDelete.length > 0 && { softDelete }),
    ...(prepare !== undefined && { prepare }),
    ...(context.distributedBy !== undefined && { distributedBy: context.distributedBy }),
    ...(isSecured && { rowSecurity: true }),
  }
}

/** The same object that the generated index.ts exports, for the commands' own use. */
export function helpersOf(model: Model): object {
  const entries = model.tables.map((table) => {
    const fields = Object.fromEntries(
      table.fields.map(({ key, kind, spec, addOn }) => [
        key,
        KINDS[kind].factory(spec as never, (addOn && slugNamespace) as never),
      ]),
    )
    return [table.name, friendlyTable(table.context.table, { ...tableSpec(model, table), fields })]
  })
  const tables = Object.fromEntries(entries)
  return { ...tables, lookup: friendlyLookup(tables) }
}
