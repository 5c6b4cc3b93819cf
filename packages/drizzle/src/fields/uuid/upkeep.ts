import { sql } from 'drizzle-orm'
import type { Table } from '../../table/table'
import type { Upkeep } from '../../table/upkeep'
import type { UuidField } from './field'

export function uuidUpkeep({ key, index }: UuidField, table: Table): Upkeep {
  return { uniques: [{ name: index, keys: [key] }], empty: sql`${table.column(key)} is null` }
}
