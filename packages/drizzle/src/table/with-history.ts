import type { HistoryTable } from '@drizzle-friendly/core'
import type { Text } from './column-text'
import type { Scope } from './scope'
import type { Table } from './table'

/** A slug's column, a sequence or a code. */
export interface WithHistory {
  table: Table
  scope: Scope
  history: HistoryTable | undefined
}

/** A slug, a label or a link, in a scope. */
export interface Value {
  scope: Text[]
  value: string
  /** The key of a row that may have it. */
  except?: Text[] | undefined
  /** Set where only another row's current slug is in its way. */
  takesOver?: boolean
}

export interface HistoryEntry extends Value {
  owner: Text[]
  /** Set for a value that its row gives up. */
  isOld: boolean
  base?: string | undefined
  chosen?: boolean
  isDraft?: boolean | undefined
}
