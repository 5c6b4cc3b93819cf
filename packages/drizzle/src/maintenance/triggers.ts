import { type Db, offlineDialect } from '../db/adapter'
import { helper } from '../friendly-table'
import type { SequenceField } from '../sequence/field'
import { triggerSql } from '../sequence/trigger'
import { installTrigger } from '../sequence/upkeep'
import type { Database } from '../types'
import { tablesOf } from './tables'

function triggerFields(friendly: object): SequenceField[] {
  const fields = tablesOf(friendly).flatMap((table) => table.fields)
  return fields.filter(
    (field): field is SequenceField => field.kind === 'sequence' && (field as SequenceField).spec.trigger !== undefined,
  )
}

/** The statements that install every trigger of the config. */
export function triggerStatements(friendly: object, casing: string | undefined): string[] {
  return triggerFields(friendly).flatMap((field) => triggerSql(field, offlineDialect(casing))?.statements ?? [])
}

/** Installs or replaces every trigger of the config, and returns how many there are. */
export async function installTriggers(db: Database, friendly: object): Promise<number> {
  const fields = triggerFields(friendly)
  for (const field of fields) await helper(field.table, installTrigger)(db as unknown as Db, field)
  return fields.length
}
