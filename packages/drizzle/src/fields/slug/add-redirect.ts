import { FriendlyError, isStorable, type Row, show } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { Db } from '../../db/adapter'
import { allOf, anyOf, found, list, type Text, when, where } from '../../db/fragments'
import { type Query, selecting } from '../../db/outputs'
import { run } from '../../db/statement'
import type { History } from '../../table/history'
import type { SlugColumn } from './column'
import { makeRoom } from './entries'
import type { SlugField } from './field'
import type { HelperOptions } from './helpers'

// An entry of a PostgreSQL index holds about 2,700 bytes, the scope included.
const MAX_BYTES = 2400

/**
 * It locks the row, then the claim, then the entry, as a rename does. It fails on no collision, and so leaves the
 * caller's transaction usable: after the row, it selects whether the slug leads to it now.
 */
function redirecting(db: Db, column: SlugColumn, key: Text[], text: string, given: Text[] | undefined): Query {
  const { table, scope, namespace } = column
  const history = column.history as History
  const { name, outputs } = table.layout(db.dialect)
  const own = (each: string): SQL => sql`_row.${name(each)}`
  const [slug, owner] = [sql`${text}::text`, table.primaryKey.keys.map(own)]
  const values = given ? scope.typed(given) : scope.keys.map(own)
  const isCurrent = allOf([sql`${own(column.key)} = ${slug}`, ...scope.equal(scope.keys.map(own), values)])
  const staysHome =
    given && scope.tenantPlace >= 0 && sql`${scope.tenantIn(scope.keys.map(own))} = ${scope.tenantIn(values)}`
  const isFree = allOf([staysHome, sql`not ${column.isTaken(values, slug, owner)}`])
  const isDue = namespace ? sql`exists (select from _claimed)` : isFree
  const released = makeRoom(column, { scope: values, slug, owner }, sql`_row where ${isDue}`)
  // A DO UPDATE would fail on an entry that a policy hides.
  const { rowSecurity } = table.spec
  const ifThere = rowSecurity ? sql`do nothing` : sql`do update set retired_at = _h.retired_at where ${history.isOwn}`
  const wasThere = rowSecurity && found(sql`${history.entryOf(values, slug)} and ${history.ofRow(owner)}`)
  const ctes = [
    sql`_row as (select ${list(table.entries.map(([, each]) => each))} from ${table.source} where ${table.hasKey(key)} for no key update)`,
    ...(namespace?.claimCtes(values, slug, sql`_row where ${isFree}`) ?? []),
    ...(released ? [sql`_released as (${released})`] : []),
    sql`_entry as (
      insert into ${history.from} (${history.columns}, retired_at)
      select ${list(history.entry(values, slug, owner))}, ${when(sql`(${isCurrent}) is not true`, sql`clock_timestamp()`)}
      from _row${where(released && sql`(select count(*) from _released) >= 0`, isDue, table.signature)}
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
  return table.forTenant(table.primaryKey.tenantIn(key), query)
}

function givenScope({ scope, place }: SlugColumn, given: Row): Text[] {
  const texts = scope.required(given, place)
  if (scope.admits(texts) && !scope.columns.some(({ notNull }, i) => notNull && texts[i] === null)) return texts
  throw new FriendlyError(
    'INVALID_VALUE',
    'no row could be in this scope. Pass values that its columns can hold.',
    place,
  )
}

export async function addRedirect(
  db: Db,
  field: SlugField,
  primaryKey: unknown,
  slug: unknown,
  options: HelperOptions = {},
): Promise<Row | undefined> {
  const { table } = field
  const column = field.columnFor(options.locale)
  const { place } = column
  if (!column.history)
    throw new FriendlyError(
      'INVALID_CONFIG',
      'a redirect is kept in history, and the field has none. Turn it on.',
      place,
    )
  if (
    typeof slug !== 'string' ||
    slug === '' ||
    !isStorable(slug) ||
    new TextEncoder().encode(slug).length > MAX_BYTES
  ) {
    const message = `${show(slug)} cannot be an old slug. Pass text of 1 to ${MAX_BYTES} bytes, with no NUL or lone surrogate.`
    throw new FriendlyError('INVALID_VALUE', message, place)
  }
  const scope = options.scope && givenScope(column, options.scope)
  const key = table.keyTexts(primaryKey)
  const [raw] = key ? await run(db, redirecting(db, column, key, slug, scope), { writes: table.source }) : []
  if (raw?.at(-1) === 'elsewhere') {
    const message = `the table is distributed by ${table.spec.distributedBy}, so a link cannot lead to another tenant's row. Pass a scope of the row's own tenant.`
    throw new FriendlyError('UNSUPPORTED', message, place)
  }
  if (raw?.at(-1) === 'false') {
    const message = `the slug ${show(slug)} belongs to another row${column.namespace ? ` of the namespace ${column.namespace.name}` : ''}, now or as an old link. First delete that row, or give it another slug and release this one.`
    throw new FriendlyError('SLUG_TAKEN', message, place)
  }
  return raw && table.layout(db.dialect).decode(raw)
}
