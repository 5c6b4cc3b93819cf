// The CLI's one way to the database's own side of the runtime.

import { loadAllTables } from '@drizzle-friendly/core'
import { mysqlDialect, portableDialect, postgresDialect, type Syntax, sqliteDialect } from '@drizzle-friendly/drizzle'
import type { DialectName } from './load/table-config'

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
  isSerial,
  isAutoIncrement,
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

export const portable: typeof portableDialect = portableDialect
export const sqlite: typeof sqliteDialect = sqliteDialect
export const mysql: typeof mysqlDialect = mysqlDialect

/** SQLite and MySQL keep three tables that all fields share, and have no triggers or generated columns of ours. */
export const isPortable = (dialect: DialectName): boolean => dialect !== 'postgresql'

export const syntaxOf = (dialect: DialectName): Syntax => (dialect === 'mysql' ? mysql : sqlite).syntax

export const failureOn = (dialect: DialectName, error: unknown): ReturnType<typeof failureOf> =>
  ({ postgresql: failureOf, sqlite: sqlite.failureOf, mysql: mysql.failureOf })[dialect](error)

export const DATABASE_NAMES: Record<DialectName, string> = {
  postgresql: 'PostgreSQL',
  sqlite: 'SQLite',
  mysql: 'MySQL',
}

export type SideKind = keyof typeof portable.SIDE_COLUMNS
