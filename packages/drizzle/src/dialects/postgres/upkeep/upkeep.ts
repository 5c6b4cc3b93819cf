import { sql } from 'drizzle-orm'
import type { Upkeep } from '../../../storage/upkeep'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import type { Unique } from '../../../table/field-columns'
import type { Scope } from '../../../table/scope'
import type { Table } from '../../../table/table'
import { primaryOf } from '../../shared/drizzle'
import { columnsOf, hasUniqueIndex } from '../catalog/catalog'
import { run } from '../drivers/statement'
import { explainedGaps } from '../sequence/checks/gap-report'
import { seriesOf } from '../sequence/series'
import { allOf, isNotBlank, list } from '../sql/fragments'
import { isLive } from '../sql/soft-delete'
import { givingWay } from '../transactions/give-way'
import { triggerProblems } from '../triggers/install'
import { leftoverTriggers } from '../triggers/leftover-triggers'
import { rivalTriggers } from '../triggers/rival-triggers'
import { upkeepOf } from './field-upkeep'
import { forget } from './forget'
import { batchTargets, countRows, endOfBatch, rowPages } from './walk'

function duplicates(db: Db, table: Table, scope: Scope, unique: Unique): Promise<Text[][]> {
  const own = unique.keys.map((key) =>
    unique.ignoreCase ? sql`lower(${table.column(key)})` : sql`${table.column(key)}`,
  )
  const isIndexed = unique.unlessDeleted !== undefined && isLive(table.column(unique.unlessDeleted))
  const group = [...scope.columns, ...own]
  return run<Text[]>(
    db,
    sql`select ${list(group.map((value) => sql`${value}::text`))}, count(*)::text from ${table.source}
      where ${allOf([...own.map((value) => (unique.unlessBlank ? isNotBlank(value) : sql`${value} is not null`)), isIndexed])}
      group by ${list(group)} having count(*) > 1 order by ${list(group)} limit 11`,
  )
}

export const postgresUpkeep: Upkeep = {
  pushSteps: () =>
    'Run `friendly generate`, then `friendly migrate` if a scope, a reset or a name has changed, then `drizzle-kit push` or your migrations.',
  of: upkeepOf,
  count: countRows,
  pages: rowPages,
  endOfBatch,
  targets: batchTargets,
  givingWay,
  columnsOf,
  hasUniqueIndex,
  duplicates,
  rivalTriggers,
  triggerProblems,
  leftovers: (db, ...rest) => leftoverTriggers(primaryOf(db), ...rest),
  gaps: (db, field) => explainedGaps(db, seriesOf(field)),
  forget,
}
