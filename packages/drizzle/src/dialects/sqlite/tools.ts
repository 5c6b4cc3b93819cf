import { importOn } from '../portable/upkeep/rails'
import type { ImportSql } from '../shared/rails/import'
import { failureOf } from './drivers/failure'
import { sqliteEngine } from './engine'
import { sqliteSyntax } from './sql/syntax'

export const sqliteDialect = { failureOf, syntax: sqliteSyntax }

export const sqliteImport: ImportSql = /* @__PURE__ */ importOn(sqliteEngine)
