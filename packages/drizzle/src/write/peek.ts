// Statements that run the chain and write no row: to look ahead, to lock, or to take numbers alone.
import { type SQL, sql } from 'drizzle-orm'
import { isGenerated, isSerial } from '../db/adapter'
import { isExpression, sqlType } from '../db/column-text'
import type { Text } from '../db/fragments'
import { type Output, selecting } from '../db/outputs'
import type { Evaluated, RowWrite } from '../table/row-write'
import { type Chain, send } from './chain'
import { evaluatedOutputs, evaluatedReader, withSameClock } from './evaluated'
import type { Write } from './input'
import { RowsChanged } from './retry'

async function selectFromChain(
  write: Write,
  shape: string,
  outputs: (chain: Chain) => (Output | SQL)[],
): Promise<unknown[][]> {
  await evaluateReads(write)
  const rows = await send(write, shape, (chain) =>
    selecting(outputs(chain), (selection) =>
      chain.endingWith(sql`select ${selection} from ${chain.rows} order by ${chain.relation.position}`),
    ),
  )
  if (rows.length < write.rows.length) throw new RowsChanged()
  return rows
}

/** The `details` of the write's last allocation, for each row. */
export function selectDetails(write: Write): Promise<Text[][]> {
  return selectFromChain(write, 'details', ({ parts }) => parts.at(-1)?.details ?? []) as Promise<Text[][]>
}

/** The values that these columns would get now, for each row. */
export async function peekAtColumns(write: Omit<Write, 'mode'>, keys: string[]): Promise<Record<string, Evaluated>[]> {
  const { db, table } = write
  const rows = await selectFromChain({ ...write, mode: 'peek', reads: keys }, `columns\0${keys.join('\0')}`, (chain) =>
    keys.flatMap((key) =>
      evaluatedOutputs(db.dialect, table, key, sql`(${chain.column(key)})::${sql.raw(sqlType(table.column(key)))}`),
    ),
  )
  const readers = keys.map((key) => ({ key, read: evaluatedReader(db.dialect, table, key) }))
  return rows.map((raw) => Object.fromEntries(readers.map(({ key, read }, i) => [key, read(raw, 2 * i)])))
}

/** Whether the row has an `sql` value or an SQL default for the column, which can be worked out before it is written. */
export function canEvaluate(row: RowWrite, key: string): boolean {
  if (row.isKnown(key) || key in row.allocated) return false
  const column = row.table.column(key)
  return row.writes(key) || !(isGenerated(column) || isSerial(column))
}

/** Works out those values in these columns. The rows keep the results, so that none is worked out again. */
export async function evaluate(write: Omit<Write, 'mode' | 'allocations'>, wanted: string[]): Promise<void> {
  const { db, table, rows, clauses } = write
  const isOpen = (key: string): boolean => rows.some((row) => canEvaluate(row, key))
  if (!wanted.some(isOpen)) return
  // A CTE would run again in the write, so all that might read one is worked out together.
  const beside = clauses?.with ? table.keys.filter((key) => rows.some((row) => isExpression(row.values[key]))) : []
  const valuesOf = (key: string): unknown[] =>
    rows.map((row) => canEvaluate(row, key) && (row.values[key] ?? table.column(key).default))
  const keys = withSameClock(db.dialect, table, [...new Set([...wanted, ...beside])].filter(isOpen), valuesOf)
  const results = await peekAtColumns({ ...write, allocations: [] }, keys)
  for (const [i, row] of rows.entries()) {
    for (const key of keys) if (canEvaluate(row, key)) row.learn(key, results[i]?.[key])
  }
}

/** A statement that runs ahead of the write would work out the caller's `sql` values a second time. */
function evaluateReads(write: Omit<Write, 'mode'>): Promise<void> {
  const reads = write.allocations.flatMap((allocation) => allocation.reads)
  return evaluate(
    write,
    reads.filter((key) => write.rows.some((row) => isExpression(row.values[key]))),
  )
}

/** Takes the allocations' locks, so that the statements after it see all that went on under them. */
export async function lockAhead(write: Omit<Write, 'mode'>): Promise<void> {
  await evaluateReads(write)
  await send({ ...write, mode: 'lock' }, 'count', (chain) =>
    chain.endingWith(sql`select count(*)::text from ${chain.rows}`),
  )
}
