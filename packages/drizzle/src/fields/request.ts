import type { RowWrite } from '../table/row-write'

/** Work that a field helper asks of one field, or that backfill asks of all. */
export interface Request {
  field?: string | string[]
  action: 'fill' | 'refresh' | 'regenerate' | 'assign' | 'set' | 'relabel' | 'rescope'
  text?: string
  takeOver?: boolean | undefined
  /** For `relabel` and `rescope`: a row's new label in the field with this key. Undefined where it keeps its own. */
  labelOf?(row: RowWrite, field: string): string | undefined
}
