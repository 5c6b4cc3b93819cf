export { fromConfig, randomCodes, uuids } from '@drizzle-friendly/core'
export { encodedField } from './encoded/field'
export type { EncodedHelpers, Numbered, OldSlug, SequenceHelpers, SlugHelpers } from './field-types'
export { friendlyLookup } from './find/lookup'
export { friendlyTable } from './friendly-table'
export { type AuditOptions, audit } from './maintenance/audit'
export { type BackfillOptions, type BackfillProgress, backfill } from './maintenance/backfill'
export type { Finding, Gap } from './maintenance/finding'
export { type Pruned, prune } from './maintenance/prune'
export type { PruneOptions } from './maintenance/prune-history'
export { naturalField } from './natural/field'
export { randomField } from './random/field'
export type { Settings } from './sequence/configure'
export { sequenceField } from './sequence/field'
export { slugField } from './slug/field'
export type {
  CreatedRow,
  CreateValues,
  Database,
  FindOptions,
  Lookup,
  PrimaryKey,
  Resolved,
  Shape,
  TableHelpers,
  UpdateValues,
} from './types'
export { uuidField } from './uuid/field'
