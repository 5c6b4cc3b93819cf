// What every trigger of ours shares: its form, its installation, and the mark by which it is found again.
import type { SideTable } from '@drizzle-friendly/core'
import { dollarQuoted } from './block'
import { qualified, type Relation } from './catalog'
import { quoteName } from './fragments'

export interface TriggerSql {
  name: string
  /** The trigger function's source, as PostgreSQL keeps it. */
  body: string
  /** Statements that install or replace everything. They are safe to repeat. */
  statements: string[]
  /** The names of the functions that those make. */
  functions: string[]
  /** The keys of the columns that the functions compare, or cast to. */
  compares: string[]
}

/** Starts each trigger function, before the name of its table, so that the audit can find one that is left over. */
export const TRIGGER_MARK = '-- drizzle-friendly: '

export const triggerMark = (side: SideTable): string => TRIGGER_MARK + JSON.stringify(qualified(side))

/** Each function carries its own path, with pg_temp last, so the caller's cannot redirect it to other tables. */
export function functionSource(body: string): string {
  return `language plpgsql set search_path = public, pg_temp as ${dollarQuoted(body)}`
}

/** The statements that remove a trigger and its functions. Only a sequence has the function `next`. */
export function dropTriggerSql(table: Relation, { name, next }: { name: string; next?: string | undefined }): string {
  const inSchema = (each: string): string => qualified({ schema: table.schema ?? 'public', name: each })
  const functions = [name, ...(next ? [next] : [])].map(inSchema).join(', ')
  return `drop trigger if exists ${quoteName(name)} on ${inSchema(table.name)}; drop function if exists ${functions};`
}
