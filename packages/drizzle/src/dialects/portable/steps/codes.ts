// Under `neverReuse` each code has an entry in history, which has no owner and so outlives its row.

import type { Task } from '@drizzle-friendly/core'
import type { RandomField } from '../../../fields/random/field'
import type { Db } from '../../../table/drizzle'
import { holdsForEach, sideOf } from '../engine'
import type { Side } from '../sql/sides'
import { tableSql } from '../sql/table'
import { anyOf, type Part, q, type Sql } from '../sql/text'

export const NO_SCOPE = "'[]'"

export const codesOf = (db: Db, { history }: RandomField): Side | undefined => history && sideOf(db, 'history', history)

export const isRecorded = (codes: Side, code: Part): Sql =>
  q`exists (select 1 from ${codes.from} where ${codes.at(NO_SCOPE, code)})`

export function* freeAmong(db: Db, field: RandomField, all: string[]): Task<string[]> {
  const [rows, codes] = [tableSql(db, field.table.source), codesOf(db, field)]
  const areUsed = yield* holdsForEach(db, all, (list) => {
    const code = list.cell((each) => each)
    const onRow = q`exists (select 1 from ${rows.name} as _o where ${rows.column('_o', field.table.column(field.key))} = ${code})`
    return anyOf([onRow, codes && isRecorded(codes, code)])
  })
  return all.filter((_, i) => !areUsed[i])
}
