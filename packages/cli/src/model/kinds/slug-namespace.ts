import type { NamespaceMember, SlugOptions, SlugSlot } from '@drizzle-friendly/core'
import { isPortable } from '../../dialect'
import type { FieldParts } from '../model'
import { pascalCase } from '../names'
import { RANDOM_UUID } from '../own-columns'
import type { ColumnPlan, SidePlan } from '../plans'
import { historySpec, sharedName, sideSpec, sideTable } from '../side-table'
import { pick } from '../spec'
import { type Sharer, scopeOf, sharersOf } from './sharing'
import { historyPlan, releasedBy, SUFFIX_COUNTERS, slugColumns, uniqueKeyOf } from './slug-slots'

type Member = Sharer<SlugOptions>

const CLAIMS = {
  key: 'value',
  columns: { member: { type: 'text', notNull: true }, token: RANDOM_UUID, previous: { type: 'uuid' } },
} as const

/** The key of a member's column for the locale at this place. */
const columnOf = ({ key, options }: Member, place: number): string =>
  (slugColumns(key, options)[place] as ColumnPlan).key

/** The counters and the claims. Their columns have no member's names, so that members can come and go. */
function sharedTables(first: Member, place: number, locale: string | undefined): [SidePlan, SidePlan] {
  const namespace = first.options.namespace as string
  const stem = locale ? `${namespace}_${locale.toLowerCase()}` : namespace
  const scope = scopeOf(first)
  const plan = (what: string, purpose: string, own: typeof CLAIMS | typeof SUFFIX_COUNTERS): SidePlan => ({
    ...sideTable(first.table, {
      name: sharedName(first.table, stem, `_namespace_${what}`),
      exportName: `namespace${pascalCase(stem)}${pascalCase(what)}`,
      purpose,
      column: uniqueKeyOf(columnOf(first, place), first.options),
      scope,
      scopeNames: scope.map((_, i) => `scope_${i + 1}`),
      ...own,
    }),
    namespace,
  })
  return [
    plan('counters', `The last suffix of each base in the namespace ${namespace}.`, SUFFIX_COUNTERS),
    plan('claims', `Where writers of different tables in the namespace ${namespace} meet over a slug.`, CLAIMS),
  ]
}

function memberSpec(member: Member, place: number): NamespaceMember {
  const { table, options } = member
  const [key, scope] = [columnOf(member, place), scopeOf(member)]
  return {
    table: table.table,
    key: uniqueKeyOf(key, options),
    primaryKey: table.primaryKey,
    scope,
    history: historySpec(historyPlan(table, key, scope, options)),
    ...pick({ releasedBy: releasedBy(options) }, 'releasedBy'),
  }
}

/** Members go by their SQL names, so that a new order in the config moves no table. */
const placeOf = ({ table }: Member): string => `${table.schema ?? ''}\0${table.sqlName}`

/** Points each of the field's columns at what it shares. The first member declares those tables. */
export function joinNamespace(own: Member, slots: SlugSlot[], parts: FieldParts): void {
  const members = sharersOf(own, 'slug', 'namespace', ({ options }) => ({
    locales: options.locales?.join(', ') ?? 'none',
  }))
  members.sort((a, b) => Number(placeOf(a) > placeOf(b)) - Number(placeOf(a) < placeOf(b)))
  const others = members.filter(({ table }) => table !== own.table)
  // With one writer at a time, no two tables can race for a slug.
  const needsClaims = !isPortable(own.table.dialect)
  for (const [place, slot] of slots.entries()) {
    const [counters, claims] = sharedTables(members[0], place, slot.locale)
    slot.counters = sideSpec(counters)
    slot.namespace = {
      name: own.options.namespace as string,
      claims: sideSpec(claims),
      others: others.map((member) => memberSpec(member, place)),
    }
    if (members[0].table === own.table) parts.sideTables?.push(counters, ...(needsClaims ? [claims] : []))
  }
  parts.addOn = 'slugNamespace'
}
