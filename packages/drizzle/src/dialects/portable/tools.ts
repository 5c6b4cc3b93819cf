// What the CLI needs of the portable SQL, as one object.
import { prefixOf } from '../../table/drizzle'
import { SETTINGS, SIDE_COLUMNS, Side, sideName, sideTableName } from './sql/sides'
import { TableSql } from './sql/table'

export const portableDialect = { prefixOf, SETTINGS, SIDE_COLUMNS, Side, sideName, sideTableName, TableSql }
