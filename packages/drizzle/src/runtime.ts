export { bySlugify, fromConfig, randomCodes, uuids } from '@drizzle-friendly/core'
export type { EncodedHelpers, Numbered, OldSlug, SequenceHelpers, SlugHelpers } from './field-types'
export { encodedField } from './fields/encoded/field'
export { naturalField } from './fields/natural/field'
export { randomField } from './fields/random/field'
export { sequenceField } from './fields/sequence/field'
export type { Settings } from './fields/sequence/settings'
export { slugField } from './fields/slug/field'
export { slugNamespace } from './fields/slug/namespace'
export { uuidField } from './fields/uuid/field'
export { distributedFinders } from './find/distributed'
export { fitsRareType } from './find/rare-types'
export { friendlyTable } from './friendly-table'
export { friendlyLookup } from './lookup'
export { type AuditOptions, audit } from './maintenance/audit'
export { type BackfillOptions, type BackfillProgress, backfill } from './maintenance/backfill'
export { type Pruned, prune } from './maintenance/prune'
export { type ResetOptions, reset } from './maintenance/reset'
export { namespaceLookup } from './namespace-lookup'
export { friendlyPlugin } from './plugin/with-friendly'
export type { ExplainedGap, Finding, Gap, OneOffs } from './table/finding'
export type { PruneOptions } from './table/prune-history'
export type {
  CreatedRow,
  CreateValues,
  Database,
  FindOptions,
  Lookup,
  LookupIn,
  PrimaryKey,
  Resolved,
  Shape,
  TableHelpers,
  UpdateValues,
} from './types'
