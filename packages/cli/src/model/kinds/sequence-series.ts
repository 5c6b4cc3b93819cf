import {
  hasOwnResets,
  type SequenceOptions,
  type SequenceSpec,
  type SeriesMember,
  sqlName,
} from '@drizzle-friendly/core'
import { INTEGER_LIMITS, sqlType } from '../../dialect'
import { pascalCase } from '../names'
import { RETIRED_AT } from '../own-columns'
import type { SidePlan } from '../plans'
import { historySpec, sharedName, sideNames, sideTable } from '../side-table'
import { pick } from '../spec'
import type { TableContext } from '../table-context'
import { type Sharer, scopeOf, sharersOf } from './sharing'

type Member = Sharer<SequenceOptions>

export interface Series {
  counters: SidePlan
  limit: SequenceSpec['limit']
  sharedWith: SeriesMember[]
  /** Whether this field is the one that declares the counters. */
  isFirst: boolean
  isAdopted: boolean
  /** Whether any of its fields has a trigger. */
  hasTrigger: boolean
}

/** What must be the same in every field of one series. */
function traits({ table, key, options }: Member): Record<string, string> {
  return {
    type: sqlType(table.column(key)),
    startAt: String(options.startAt ?? 1),
    step: String(options.step ?? 1),
    reset: JSON.stringify(options.reset ?? 'never'),
    timeZone: options.timeZone ?? 'UTC',
    prefix: JSON.stringify(options.prefix ?? ''),
    immutable: String(Boolean(options.immutable)),
    chronological: String(options.chronological ?? false),
    configurable: hasOwnResets(options) ? '{ reset: true }' : String(Boolean(options.configurable)),
  }
}

function sharedNames({ table, options: { counter = '' } }: Member): { name: string; exportName: string } {
  return {
    name: sharedName(table, counter, '_counters'),
    exportName: `shared${pascalCase(counter)}Counters`,
  }
}

export function historyPlanOf(member: Member): SidePlan | undefined {
  const { table, key, options } = member
  if (!options.history) return undefined
  return sideTable(table, {
    ...sideNames(table, key, 'history'),
    purpose: `The numbers that rows of ${table.name} had before they moved to another scope.`,
    scope: scopeOf(member),
    key: 'value',
    owned: true,
    columns: RETIRED_AT,
  })
}

export const unlessDeleted = ({ label, softDelete }: SequenceOptions): { unlessDeleted?: string } =>
  label && softDelete ? { unlessDeleted: softDelete } : {}

/** Its format is there only where its labels or its old links have to be read. */
function memberSpec(member: Member): SeriesMember {
  const { table, key, options } = member
  const history = historyPlanOf(member)
  return {
    table: table.table,
    scope: scopeOf(member),
    number: key,
    ...(options.reset && { period: `${key}Period` }),
    ...((history || options.label || options.configurable) && pick(options, 'format', 'label')),
    ...unlessDeleted(options),
    ...(history && { history: historySpec(history) }),
    ...(options.chronological && {
      dated: { date: options.date as string, ...(options.format && { label: options.label ?? `${key}Label` }) },
    }),
  }
}

/** The counters of a field, which it may share with fields of other tables. */
export function seriesOf(key: string, options: SequenceOptions, table: TableContext): Series {
  const own = { table, key, options }
  const members = sharersOf(own, 'sequence', 'counter', traits)
  const [first] = members
  const type = sqlType(table.column(key))
  const max = Math.min(Number(INTEGER_LIMITS[type]), Number.MAX_SAFE_INTEGER)
  if (typeof options.startAt === 'number' && options.startAt > max) {
    throw table.error(key, `startAt is past ${max}, the limit of ${type}. Lower it, or set type: 'bigint'.`)
  }
  const names = options.counter === undefined ? sideNames(table, key, 'counters') : sharedNames(first)
  // Push does not see a changed check, so the type is in the name.
  const check = { name: sqlName(names.name, `_fits_${type}`), key: 'last', condition: `<= ${max}` }
  const counters = sideTable(first.table, {
    ...names,
    column: first.key,
    purpose: `The last number of ${members.map((member) => `${member.table.name}.${member.key}`).join(' and ')} in each scope and period.`,
    scope: first.table.scope(first.key, first.options.scope),
    key: 'period',
    columns: {
      first: { type: 'bigint', notNull: true },
      last: { type: 'bigint', notNull: true },
      prefix: { type: 'text' },
      pad: { type: 'integer' },
      skipped_from: { type: 'bigint' },
      skipped_to: { type: 'bigint' },
      ...(options.configurable && { _format: { type: 'text' }, _time_zone: { type: 'text' } }),
      ...(hasOwnResets(options) && { _reset: { type: 'text' } }),
    },
    check,
  })
  const sharedWith = members.filter((member) => member.table !== table).map(memberSpec)
  const isAdopted = members.some((member) => member.options.label || member.table.isAdopted(member.key))
  const hasTrigger = members.some((member) => member.options.trigger)
  return {
    counters,
    limit: { max, check: check.name },
    sharedWith,
    isFirst: first.table === table,
    isAdopted,
    hasTrigger,
  }
}
