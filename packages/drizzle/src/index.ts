// What the CLI needs. Users get ./runtime and ./config.
export {
  baseNameOf,
  columnName,
  enumOf,
  holdsBigInt,
  isArray,
  isCustom,
  offlineDialect,
  schemaOf,
  tableNameOf,
} from './db/adapter'
export { INTEGER_LIMITS, sqlType, TEXT_TYPES } from './db/column-text'
export { failureOf } from './db/failure'
export { dropTriggerSql } from './db/trigger'
export { encodedExpression } from './fields/encoded/expression'
export { type ImportOptions, importFriendlyId } from './maintenance/import-friendly-id'
export { installTriggers, triggerStatements } from './maintenance/triggers'
export * from './runtime'
export type { FieldFactory } from './table/field'
