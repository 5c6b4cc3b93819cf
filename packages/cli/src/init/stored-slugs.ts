// Finds the source of each slug column from the slugs that a database holds.

import { toSlug } from '@drizzle-friendly/core'
import type { Db } from '@drizzle-friendly/drizzle'
import type { Table } from 'drizzle-orm'
import { type Column, getTableColumns, sql } from 'drizzle-orm'
import { connect } from '../database/connect'
import { failureOf, mysql, run, sqlite } from '../dialect'
import { CliError, messageOf, rootCause } from '../errors'
import type { Project } from '../load/project'
import { dialectOf } from '../load/table-config'
import type { SchemaTable } from '../load/tables'
import { rowsOnMysql } from '../mysql/connect'
import { rowsOf } from '../sqlite/connect'
import { namedSources, textsBeside } from './sources'
import type { Evidence, Suggestion } from './suggestions'

const SAMPLE = 200
/** A slug this long may have been cut short. */
const LONG = 20
/** The table or a column is not pushed yet. */
const isNotThere = (error: unknown): boolean =>
  ['42P01', '42703'].includes(failureOf(error)?.state ?? '') ||
  /no such (table|column)/.test(sqlite.failureOf(error)?.message ?? '') ||
  /doesn't exist|Unknown column/.test(mysql.failureOf(error)?.message ?? '')

// Apps differ in what they put between words.
const lettersOf = (text: string | null | undefined): string => toSlug(text ?? '').replace(/[-_]/g, '')

/** Whether the slug is the text, perhaps with a suffix or cut short. */
function explains(text: string, slug: string): boolean {
  return text !== '' && (slug.startsWith(text) || (slug.length >= LONG && text.startsWith(slug)))
}

async function evidenceFor(db: Db, table: Table, key: string): Promise<Evidence> {
  const columns: Record<string, Column> = getTableColumns(table)
  // Of two that explain as many, the first wins.
  const sources = [...new Set([...namedSources(columns, key), ...textsBeside(columns, key)])]
  const text = sql.raw(dialectOf(table) === 'mysql' ? 'char' : 'text')
  const list = [key, ...sources].map(
    (each, i) => sql`substr(cast(${columns[each]} as ${text}), 1, 300) as ${sql.identifier(`c${i}`)}`,
  )
  const query = sql`select ${sql.join(list, sql`, `)} from ${table} where cast(${columns[key]} as ${text}) <> '' limit ${sql.raw(String(SAMPLE))}`
  const stored = await { postgresql: run, sqlite: rowsOf, mysql: rowsOnMysql }
    [dialectOf(table)]<(string | null)[]>(db, query)
    .catch((error) => (isNotThere(error) ? [] : Promise.reject(error)))
  const rows = stored.map((row) => row.map(lettersOf))
  const counts = sources.map((_, i) => rows.filter((row) => explains(row[i + 1] ?? '', row[0] ?? '')).length)
  const explained = Math.max(0, ...counts)
  return { from: explained > 0 ? sources[counts.indexOf(explained)] : undefined, explained, total: rows.length }
}

/** By the slug's column. It only reads. */
export async function readStoredSlugs(
  place: Pick<Project, 'root' | 'drizzle'>,
  url: string,
  tables: Map<string, SchemaTable>,
  suggestions: Map<string, Suggestion[]>,
): Promise<Map<Column, Evidence>> {
  const found = new Map<Column, Evidence>()
  const [first] = tables.values()
  const { db, close, description } = await connect(place, first ? dialectOf(first.table) : 'postgresql', url)
  try {
    for (const [name, fields] of suggestions) {
      const { table } = tables.get(name) as SchemaTable
      for (const { key } of fields.filter(({ kind, adopts }) => adopts && kind !== 'sequence'))
        found.set(getTableColumns(table)[key] as Column, await evidenceFor(db as unknown as Db, table, key))
    }
    return found
  } catch (cause) {
    throw new CliError(
      `Could not read slugs from ${description}: ${messageOf(rootCause(cause))}. Correct --url, or leave it out.`,
      { cause },
    )
  } finally {
    await close().catch(() => {})
  }
}
