import { sql } from 'drizzle-orm'
import type { Db } from '../db/adapter'
import { perform, run } from '../db/statement'
import { FIX, NEAR_CAPACITY, type Problem } from '../maintenance/finding'
import type { Upkeep } from '../maintenance/upkeep'
import type { RandomField } from './field'

export function randomUpkeep({ table, key, ledger, space }: RandomField): Upkeep {
  const column = table.column(key)
  const unrecorded = sql`from ${table.source} where ${column} is not null${ledger ? sql` and not ${ledger.has([], column)}` : sql``}`
  const sync = async (db: Db): Promise<unknown> =>
    ledger && perform(db, sql`insert into ${ledger.from} (value) select ${column} ${unrecorded} on conflict do nothing`)
  return {
    sideTables: ledger ? [{ table: ledger.spec, columns: ['value'], unique: ['value'] }] : [],
    empty: sql`${column} is null`,
    sync,
    async audit(db) {
      const recorded = ledger ? sql`(select count(*) from ${ledger.from})` : sql`0`
      const [counts = []] = await run(db, sql`select count(*)::text, ${recorded}::text ${unrecorded}`)
      const [loose = 0, kept = 0] = counts.map(Number)
      const problems: Problem[] = []
      if (ledger && loose > 0) {
        const actual = `${loose} written around the helpers, which could come back after a delete`
        problems.push({ check: 'unrecorded-codes', expected: 'every code on record', actual, remedy: FIX, fix: sync })
      }
      if (loose + kept >= space * NEAR_CAPACITY) {
        const remedy = 'Raise length, and run `friendly generate`. Existing codes keep working.'
        problems.push({
          check: 'near-capacity',
          expected: `under ${NEAR_CAPACITY * 100}% of ${space} codes in use`,
          actual: `${loose + kept} in use`,
          remedy,
        })
      }
      return problems
    },
  }
}
