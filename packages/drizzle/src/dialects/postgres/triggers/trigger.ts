// What every trigger of ours shares: its form, and the mark by which it is found again.
import type { SideTable } from '@drizzle-friendly/core'
import { quoteName } from '../../../table/column-types'
import { qualified, type Relation } from '../../../table/relation'
import { dollarQuoted } from '../sql/block'
import { quoteText } from '../sql/fragments'

export interface TriggerSql {
  name: string
  /** The trigger function's source, as PostgreSQL keeps it. */
  body: string
  /** What earlier releases installed for the same config, which is still taken for current. */
  releasedBodies?: string[]
  /** The name of a second trigger, which today's function needs. */
  after?: string
  /** Statements that install or replace everything, for `onOwnPath`. They are safe to repeat. */
  statements: string[]
  /** The keys of the columns that the functions compare, or cast to. */
  compares: string[]
}

export const isCurrentBody = ({ body, releasedBodies = [] }: TriggerSql, source: string): boolean =>
  source === body || releasedBodies.includes(source)

/** Starts each trigger function, before the name of its table, so that the audit can find one that is left over. */
export const TRIGGER_MARK = '-- drizzle-friendly: '

export const triggerMark = (side: SideTable): string => TRIGGER_MARK + JSON.stringify(qualified(side))

/** Each function keeps the path that it is made on, so the caller's cannot redirect it to other tables. */
export function functionSource(body: string, settings = ''): string {
  return `language plpgsql set search_path from current${settings} as ${dollarQuoted(body)}`
}

/** A function keeps its plans. One that was made for an empty table would read all of it for each row of a COPY. */
export const BY_INDEX = ' set enable_seqscan = off set jit = off'

// Every script of pg_dump and pg_restore starts with these settings. It brings its own counters and history, whose COPY
// would fail on any that a trigger had made.
const IS_RESTORE = "current_setting('search_path') in ('', '\"\"') and current_setting('check_function_bodies') = 'off'"

/** A sequence has a second trigger, which calls the same function. */
export const afterTriggerOf = (name: string): string => name.replace(/_trigger$/, '_after')

/** Makes a trigger that calls the function. By default it has that name too. */
export function createTriggerSql(
  table: Relation,
  calls: string,
  events: string,
  { name = calls, when = `not (${IS_RESTORE})` } = {},
): string {
  return `create or replace trigger ${quoteName(name)} ${events} on ${qualified(table)}
for each row when (${when})
execute function ${qualified({ schema: table.schema, name: calls })}();`
}

/** For `onOwnPath`. Without its schema, the name could find the function of a table further along the path. */
export function dropFunctionSql({ schema, name }: Relation): string {
  if (schema) return `drop function if exists ${qualified({ schema, name })};`
  return `execute format('drop function if exists %I.%I', current_schema(), ${quoteText(name)});`
}

/** The statements that remove a trigger and its functions. Only a sequence has the function `next`, and a second trigger. */
export function dropTriggerSql(table: Relation, { name, next }: { name: string; next?: string | undefined }): string {
  const functions = [name, ...(next ? [next] : [])].map((each) => qualified({ schema: table.schema, name: each }))
  const triggers = [name, ...(next ? [afterTriggerOf(name)] : [])]
  const drops = triggers.map((each) => `drop trigger if exists ${quoteName(each)} on ${qualified(table)};`)
  return `${drops.join(' ')} drop function if exists ${functions.join(', ')};`
}
