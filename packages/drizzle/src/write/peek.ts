// Statements that run the chain and write no row: to look ahead, to lock, or to take numbers alone.
import { type SQL, sql } from 'drizzle-orm'
import { decoder } from '../db/adapter'
import { sqlType } from '../db/column-text'
import type { Text } from '../db/fragments'
import { type Output, output, selecting } from '../db/outputs'
import { Evaluated } from '../table/row-write'
import { type Chain, send } from './chain'
import type { Write } from './input'
import { RowsChanged } from './retry'

async function selectFromChain(
  write: Write,
  shape: string,
  outputs: (chain: Chain) => (Output | SQL)[],
): Promise<unknown[][]> {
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
    keys.flatMap((key) => [
      output(db.dialect, table.column(key), sql`(${chain.column(key)})::${sql.raw(sqlType(table.column(key)))}`),
      sql`(${chain.column(key)})::text`,
    ]),
  )
  const decoders = keys.map((key) => decoder(db.dialect, table.column(key)))
  return rows.map((raw) =>
    Object.fromEntries(keys.map((key, i) => [key, new Evaluated(decoders[i]?.(raw[2 * i]), raw[2 * i + 1] as Text)])),
  )
}

/** Takes the allocations' locks, so that the statements after it see all that went on under them. */
export async function lockAhead(write: Omit<Write, 'mode'>): Promise<void> {
  await send({ ...write, mode: 'lock' }, 'count', (chain) =>
    chain.endingWith(sql`select count(*)::text from ${chain.rows}`),
  )
}
