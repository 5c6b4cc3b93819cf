// The suite reads most writes by `returning()`, which Drizzle lacks on MySQL. Our builders take the clause from the query's
// config all the same, so this puts it there.
import { getTableColumns } from 'drizzle-orm'
import { MySqlDialect, MySqlInsertBase, MySqlUpdateBase } from 'drizzle-orm/mysql-core'

function returning(fields = getTableColumns(this.config.table)) {
  this.config.returning = Object.entries(fields).map(([key, field]) => ({ path: [key], field }))
  return this
}

Object.assign(MySqlUpdateBase.prototype, { returning })
Object.assign(MySqlInsertBase.prototype, { returning })

// And these are the casts and functions in the suite's own `sql`.
const { sqlToQuery } = MySqlDialect.prototype
MySqlDialect.prototype.sqlToQuery = function (...args) {
  const query = sqlToQuery.apply(this, args)
  const text = query.sql
    .replace(/::\w+/g, '')
    .replaceAll(' as text)', ' as char)')
    .replaceAll(' as integer)', ' as signed)')
    .replaceAll('is distinct from', '<>')
    .replaceAll('random()', 'rand()')
  return { ...query, sql: text }
}
