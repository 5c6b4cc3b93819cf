import { wait } from '@drizzle-friendly/core'
import type { RandomField } from '../../../fields/random/field'
import type { CodeStatements } from '../../../storage/steps/statements'
import type { Db } from '../../../table/drizzle'
import { q, type Sql } from '../../portable/sql/text'
import { codesOf, NO_SCOPE } from '../../portable/steps/codes'
import { fail, takenIn } from '../sql/guards'
import { forEach } from '../sql/list'
import { draftOf } from './draft'

export function recordCodes(db: Db, field: RandomField, all: string[]): Sql[] {
  const codes = codesOf(db, field)
  if (!codes) return []
  return forEach(
    all,
    (list) => q`insert into ${codes.from} (name, scope, value)
select ${codes.name}, ${NO_SCOPE}, ${list.cell((code) => code)} from ${list.from} where true
on conflict (${codes.keyColumns}) do update set value = ${fail(takenIn(field.table, field.uniques[0]))}`,
  )
}

export const codeStatements: CodeStatements = {
  takeTurn: () => wait(undefined),
  // They go before the rows, whose insert so stays the last.
  record: ({ db }, field, codes) => wait(void draftOf(db).statements.unshift(...recordCodes(db, field, codes))),
}
