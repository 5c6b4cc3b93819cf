// What the CLI needs of PostgreSQL, as one object.

import { isLoose } from '../../fields/sequence/settings'
import { INTEGER_LIMITS, maxLengthOf, quoteName, sqlType, TEXT_TYPES } from '../../table/column-types'
import {
  baseNameOf,
  columnName,
  enumOf,
  holdsBigInt,
  isArray,
  isAutoIncrement,
  isBoolean,
  isCustom,
  isSerial,
  schemaOf,
  tableNameOf,
} from '../../table/drizzle'
import { qualified } from '../../table/relation'
import { HAS_CITUS } from './catalog/catalog'
import { encodedExpression } from './codes/encoded-expression'
import { failureOf } from './drivers/failure'
import { perform, run } from './drivers/statement'
import { hasRareType } from './find/rare-types'
import { periodSql } from './sequence/period-sql'
import { highestIssued } from './sequence/series'
import { memberName } from './slug/namespace'
import { dollarQuoted } from './sql/block'
import { NOT_BLANK, quoteText } from './sql/fragments'
import { offlineCompiler } from './sql/offline'
import { COUNTERS_POLICY, IS_SIGNED } from './sql/row-security'
import { RENAMED } from './statements/scope-moves'
import { installTriggers, triggerStatements, wantedTriggers } from './triggers/install'
import { liveTriggers } from './triggers/leftover-triggers'
import { dropTriggerSql, isCurrentBody } from './triggers/trigger'

export const postgresDialect = {
  // Names and types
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
  // Drizzle's tables and columns
  offlineCompiler,
  schemaOf,
  tableNameOf,
  baseNameOf,
  columnName,
  enumOf,
  holdsBigInt,
  isArray,
  isCustom,
  isSerial,
  isAutoIncrement,
  isBoolean,
  // Sending SQL
  run,
  perform,
  failureOf,
  HAS_CITUS,
  // What the generated tables and the runtime's statements must agree on
  encodedExpression,
  periodSql,
  highestIssued,
  RENAMED,
  memberName,
  NOT_BLANK,
  COUNTERS_POLICY,
  IS_SIGNED,
  // Triggers
  wantedTriggers,
  triggerStatements,
  installTriggers,
  liveTriggers,
  dropTriggerSql,
  isCurrentBody,
}
