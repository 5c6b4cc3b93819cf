// From 1.0.0-rc.6, a snapshot lists what its migration touches. By that, drizzle-kit finds two branches that conflict.
import type { Json } from './snapshot'

interface Footprint {
  statementType: string
  statementTarget: string[]
  writes: string[]
  reads: string[]
}

/** drizzle-kit's word for each kind of row in a snapshot, and the fields that identify one. */
const KINDS: Record<string, [word: string, ...fields: string[]]> = {
  tables: ['tbl', 'schema', 'name'],
  columns: ['col', 'schema', 'table', 'name'],
  indexes: ['idx', 'schema', 'name'],
  pks: ['pk', 'schema', 'table'],
  fks: ['fk', 'schema', 'table', 'name'],
  uniques: ['uq', 'schema', 'table', 'name'],
  checks: ['ck', 'schema', 'table', 'name'],
}

/** For the rows that a migration drops or creates. Each writes its object's self, name and existence, as drizzle-kit's do. */
export function footprintsOf(rows: Json[]): Footprint[] {
  return rows.flatMap((row) => {
    const [word, ...fields] = KINDS[row.entityType as string] ?? []
    if (!word) return []
    const [schema, table] = [row.schema, row.table ?? row.name] as [string, string]
    const path = fields.map((field) => row[field]).join('.')
    return {
      statementType: 'friendly_migrate',
      statementTarget: ['table', schema, table],
      writes: ['s', 'n', 'e'].map((aspect) => `${aspect}|${word}|${path}`),
      reads: [`n|sch|${schema}`, `n|tbl|${schema}.${table}`],
    }
  })
}
