import { type SQL, sql } from 'drizzle-orm'
import type { Db } from '../../db/adapter'
import { perform } from '../../db/statement'
import { tenantsAmong } from '../../table/tenants'
import type { SlugColumn } from './column'

/** Removes counters or claims that nobody has locked. One that is written meanwhile gets a new ctid, and so stays. */
export async function removeUnlocked(
  db: Db,
  { table, scope }: SlugColumn,
  from: SQL,
  scopeColumns: SQL[],
  isDue: SQL,
): Promise<void> {
  const ofTenant = scope.ofTenant(scopeColumns)
  const remove = sql`delete from ${from} where ctid = any(array(
    select ctid from ${from} where (${isDue})${ofTenant} for update skip locked))${ofTenant}`
  for (const tenant of await tenantsAmong(db, scope.tenantIn(scopeColumns), from))
    await perform(db, table.forTenant(tenant, remove))
}
