/** Work that a field helper asks of one field, or that backfill asks of all. */
export interface Request {
  field?: string
  action: 'fill' | 'refresh' | 'regenerate' | 'assign' | 'set'
  text?: string
  takeOver?: boolean | undefined
}
