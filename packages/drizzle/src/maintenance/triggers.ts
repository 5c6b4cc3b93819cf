import type { Database } from '../db/adapter'
import { type Db, offlineDialect } from '../db/adapter'
import type { SequenceField } from '../fields/sequence/field'
import { triggerSql } from '../fields/sequence/trigger'
import { installTrigger } from '../fields/sequence/upkeep'
import type { Table } from '../table/table'
import { helper } from '../write/helper'
import { tablesOf } from './tables'

export function triggerFields(tables: Table[]): SequenceField[] {
  const fields = tables.flatMap((table) => table.fields)
  return fields.filter(
    (field): field is SequenceField => field.kind === 'sequence' && (field as SequenceField).spec.trigger !== undefined,
  )
}

/** The statements that install every trigger of the config. */
export function triggerStatements(friendly: object, casing: string | undefined): string[] {
  return triggerFields(tablesOf(friendly)).flatMap(
    (field) => triggerSql(field, offlineDialect(casing))?.statements ?? [],
  )
}

/** Installs or replaces every trigger of the config, and returns how many there are. */
export async function installTriggers(db: Database, friendly: object): Promise<number> {
  const fields = triggerFields(tablesOf(friendly))
  for (const field of fields) await helper(field.table, installTrigger)(db as unknown as Db, field)
  return fields.length
}
