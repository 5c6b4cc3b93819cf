import type { RowWrite } from '../table/row-write'

/** Work that a field helper asks of one field, or that backfill asks of all. */
export interface Request {
  field?: string
  action: 'fill' | 'refresh' | 'regenerate' | 'assign' | 'set' | 'relabel'
  text?: string
  takeOver?: boolean | undefined
  /** For `relabel`: a numbered row's new label. Undefined where it keeps the one that it has. */
  labelOf?(row: RowWrite): string | undefined
}
