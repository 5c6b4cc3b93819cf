// What the CLI needs of MySQL, as one object.

import { importOn } from '../portable/upkeep/rails'
import type { ImportSql } from '../shared/rails/import'
import { failureOf } from './drivers/failure'
import { mysqlEngine } from './engine'
import { isExact, locksTableName, MAX_MARKS, MAX_NAME, MAX_OWNER, MAX_SCOPE, MAX_VALUE } from './sql/sides'
import { mysqlSyntax } from './sql/syntax'

export const mysqlDialect = {
  failureOf,
  syntax: mysqlSyntax,
  isExact,
  locksTableName,
  MAX_NAME,
  MAX_SCOPE,
  MAX_VALUE,
  MAX_OWNER,
  MAX_MARKS,
}

export const mysqlImport: ImportSql = /* @__PURE__ */ importOn(mysqlEngine)
