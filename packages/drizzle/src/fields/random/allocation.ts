// A code is drawn in the process. The statement checks the caller's own, and enters codes under `neverReuse`.
import { sql } from 'drizzle-orm'
import { allOf, anyOf, literal } from '../../db/fragments'
import type { Allocation, AllocationSql, InputTypes, WriteStatement } from '../../table/allocation'
import type { RandomField } from './field'

// Below this many codes, concurrent batches are likely to hold each other's codes, and would deadlock.
const SMALL_SPACE = 2 ** 40

export interface CodeChange {
  code: string
  /** False for a code that the caller passed. */
  isDrawn: boolean
}

const INPUT_TYPES: InputTypes = { own: 'boolean' }

export function randomAllocation(field: RandomField, decisions: (CodeChange | undefined)[]): Allocation<CodeChange> {
  return {
    unique: field.uniques[0],
    decisions,
    inputs: ({ isDrawn }) => ({ own: !isDrawn }),
    inputTypes: INPUT_TYPES,
    reads: field.owns,
    fills: [],
    shape: '',
    isChosen: decisions.every((each) => !each?.isDrawn),
    sql: (statement) => randomSql(field, statement),
    taken: ({ code }, cause) => field.inUse(code, cause),
  }
}

function randomSql(field: RandomField, statement: WriteStatement): AllocationSql {
  const { key, history, space, uniques } = field
  const code = statement.column(key)
  const own = statement.input('own')
  if (space < SMALL_SPACE && statement.many && statement.mode !== 'peek') {
    // Batches of this field take turns until commit.
    const lock = sql`pg_advisory_xact_lock(hashtextextended(${literal(uniques[0].name)}, 0))`
    statement.first('turn', sql`select ${lock}::text from (select 1 from ${statement.rows} limit 1) as _any`)
  }
  const repeats = own && statement.repeats([code], [sql`${own} desc`])
  const isRepeat = repeats && statement.extend('checked', { repeats }).repeats
  return {
    refusals: { taken: own && allOf([own, anyOf([isRepeat, field.isTaken(code)])]) },
    ...(history && {
      record: (written) => [
        {
          insert: sql`insert into ${history.from} (value)\n  select ${written.column(key)}`,
          from: statement.applies ? written.besideInput() : written.rows,
          rows: statement.applies,
        },
      ],
    }),
  }
}
