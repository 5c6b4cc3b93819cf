import type { Row } from '@drizzle-friendly/core'
import type { Storage } from '../../../storage/storage'
import type { Db } from '../../../table/drizzle'
import type { FriendlyTable } from '../../friendly-table'
import type { SlugField } from '../field'

/** One call of a slug's helper. */
export interface SlugCall {
  db: Db
  table: FriendlyTable
  field: SlugField
  storage: Storage
}

export interface HelperOptions {
  scope?: Row | undefined
  locale?: string | undefined
  except?: unknown
  takeOver?: boolean | undefined
  permanent?: boolean | undefined
}
