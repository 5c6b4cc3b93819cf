// What the CLI needs of SQLite, as one object.
import { failureOf } from './drivers/failure'
import { SETTINGS, SIDE_COLUMNS, sideName, sideTableName } from './sql/sides'
import { TableSql } from './sql/table'

export const sqliteDialect = { failureOf, SETTINGS, SIDE_COLUMNS, sideName, sideTableName, TableSql }
