import type { Row } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { SlugColumn } from '../../../fields/slug/column'
import { makeRoom } from '../../../storage/single/slug/entries'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { PERMANENT_MS } from '../../../table/retired-at'
import { run } from '../drivers/statement'
import { allOf, anyOf, found, integer, list, when, where } from '../sql/fragments'
import { layoutOf } from '../sql/layout'
import { type Query, selecting } from '../sql/outputs'
import { equalities, typedValues } from '../sql/scope'
import { hasKey, ofOneTenant, signatureOf } from '../sql/table'
import { isSlugTaken } from './is-taken'
import { entriesOf, namespaceOf } from './namespace'

/**
 * It locks the row, then the claim, then the entry, as a rename does. It fails on no collision, and so leaves the
 * caller's transaction usable: after the row, it selects whether the slug leads to it now.
 */
function redirecting(
  db: Db,
  column: SlugColumn,
  key: Text[],
  text: string,
  given: Text[] | undefined,
  isPermanent: boolean,
): Query {
  const { table, scope } = column
  const namespace = namespaceOf(column)
  const history = entriesOf(column)
  const { name, outputs } = layoutOf(table, db.dialect)
  const own = (each: string): SQL => sql`_row.${name(each)}`
  const [slug, owner] = [sql`${text}::text`, table.primaryKey.keys.map(own)]
  const values = given ? typedValues(scope, given) : scope.keys.map(own)
  const isCurrent = allOf([sql`${own(column.key)} = ${slug}`, ...equalities(scope, scope.keys.map(own), values)])
  const staysHome =
    given && scope.tenantPlace >= 0 && sql`${scope.tenantIn(scope.keys.map(own))} = ${scope.tenantIn(values)}`
  const isFree = allOf([staysHome, sql`not ${isSlugTaken(column, values, slug, owner)}`])
  const isDue = namespace ? sql`exists (select from _claimed)` : isFree
  const released = makeRoom(column, { scope: values, slug, owner }, sql`_row where ${isDue}`)
  // A DO UPDATE would fail on an entry that a policy hides.
  const { rowSecurity } = table.spec
  const retiredAt = isPermanent ? sql`excluded.retired_at` : sql`_h.retired_at`
  const ifThere =
    rowSecurity && !isPermanent ? sql`do nothing` : sql`do update set retired_at = ${retiredAt} where ${history.isOwn}`
  const now = isPermanent
    ? sql`clock_timestamp() + interval '${integer(PERMANENT_MS)} milliseconds'`
    : sql`clock_timestamp()`
  const wasThere = rowSecurity && found(sql`${history.entryOf(values, slug)} and ${history.ofRow(owner)}`)
  const ctes = [
    sql`_row as (select ${list(table.entries.map(([, each]) => each))} from ${table.source} where ${hasKey(table, key)} for no key update)`,
    ...(namespace?.claimCtes(values, slug, sql`_row where ${isFree}`) ?? []),
    ...(released ? [sql`_released as (${released})`] : []),
    sql`_entry as (
      insert into ${history.from} (${history.columns}, retired_at)
      select ${list(history.entry(values, slug, owner))}, ${when(sql`(${isCurrent}) is not true`, now)}
      from _row${where(released && sql`(select count(*) from _released) >= 0`, isDue, signatureOf(table))}
      on conflict (${history.target}) ${ifThere}
      returning 1)`,
  ]
  const outcome = when(
    staysHome,
    sql`(${anyOf([sql`exists (select 1 from _entry)`, wasThere])})::text`,
    sql`'elsewhere'`,
  )
  const query = selecting(
    [...outputs(own), outcome],
    (selection) => sql`with ${sql.join(ctes, sql`,\n`)}\nselect ${selection} from _row`,
  )
  return ofOneTenant(table, table.primaryKey.tenantIn(key), query)
}

export async function enterRedirect(
  db: Db,
  column: SlugColumn,
  key: Text[],
  slug: string,
  scope: Text[] | undefined,
  isPermanent: boolean,
): Promise<Row | 'taken' | 'otherTenant' | undefined> {
  const { table } = column
  const [raw] = await run(db, redirecting(db, column, key, slug, scope, isPermanent), { writes: table.source })
  if (raw?.at(-1) === 'elsewhere') return 'otherTenant'
  return raw?.at(-1) === 'false' ? 'taken' : raw && layoutOf(table, db.dialect).decode(raw)
}
