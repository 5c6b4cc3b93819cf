// What the CLI needs. Users get ./runtime and ./config.
export {
  baseNameOf,
  columnName,
  type Db,
  enumOf,
  holdsBigInt,
  isArray,
  isCustom,
  offlineDialect,
  schemaOf,
  tableNameOf,
} from './db/adapter'
export { dollarQuoted } from './db/block'
export { HAS_CITUS } from './db/catalog'
export { INTEGER_LIMITS, maxLengthOf, sqlType, TEXT_TYPES } from './db/column-text'
export { failureOf } from './db/failure'
export { NOT_BLANK, quoteName, quoteText } from './db/fragments'
export { qualified, type Relation } from './db/relation'
export { COUNTERS_POLICY, IS_SIGNED } from './db/row-security'
export { perform, run } from './db/statement'
export { dropTriggerSql } from './db/trigger'
export { encodedExpression } from './fields/encoded/expression'
export { isLoose } from './fields/sequence/settings'
export { memberName } from './fields/slug/namespace'
export { hasRareType } from './find/rare-types'
export { examine, type Report } from './maintenance/audit'
export { listGaps, type TableGap } from './maintenance/gaps'
export { type ImportOptions, importFriendlyId } from './maintenance/import-friendly-id'
export { type LiveTrigger, liveTriggers } from './maintenance/leftover-triggers'
export { periodSql } from './maintenance/periods'
export { installTriggers, triggerStatements, wantedTriggers } from './maintenance/triggers'
export * from './runtime'
export type { FieldFactory } from './table/field'
