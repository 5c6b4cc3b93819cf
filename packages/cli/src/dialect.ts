// The CLI's one way to the database's own side of the runtime.

import { loadAllTables } from '@drizzle-friendly/core'
import { postgresDialect, sqliteDialect } from '@drizzle-friendly/drizzle'

// The SQL that derives a slug is made from the text tables, and the CLI writes it without waiting.
loadAllTables()

export const {
  quoteName,
  quoteText,
  dollarQuoted,
  qualified,
  sqlType,
  maxLengthOf,
  INTEGER_LIMITS,
  TEXT_TYPES,
  hasRareType,
  isLoose,
  offlineCompiler,
  schemaOf,
  tableNameOf,
  baseNameOf,
  columnName,
  enumOf,
  holdsBigInt,
  isArray,
  isCustom,
  isBoolean,
  run,
  perform,
  failureOf,
  HAS_CITUS,
  encodedExpression,
  periodSql,
  highestIssued,
  RENAMED,
  memberName,
  NOT_BLANK,
  COUNTERS_POLICY,
  IS_SIGNED,
  wantedTriggers,
  triggerStatements,
  installTriggers,
  liveTriggers,
  dropTriggerSql,
  isCurrentBody,
} = postgresDialect

export const sqlite: typeof sqliteDialect = sqliteDialect
