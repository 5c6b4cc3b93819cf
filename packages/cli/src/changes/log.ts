// changes.json: the earlier forms of fields, for as long as some database may still have them.
import { join } from 'node:path'
import { CliError, messageOf } from '../errors'
import { MARK } from '../generated'
import { shown } from '../output'
import { readText } from '../read-text'
import type { Former } from './former'

export const LOG = 'changes.json'

export interface Log {
  /** Those that `generate` warns of, until `friendly migrate` has seen to them. */
  unsettled: Former[]
  /** Those that it has seen to in one database, and needs for the next. */
  settled: Former[]
  /** New NOT NULL fields, as `table.field`, which are unsettled too. */
  notNull: string[]
  /** What `friendly migrate` was told with --rename and --removed. */
  renamed: string[]
  removed: string[]
}

const EMPTY: Log = { unsettled: [], settled: [], notNull: [], renamed: [], removed: [] }

const isText = (value: unknown): value is string => typeof value === 'string'

function isFormer(value: Partial<Former> | null): boolean {
  const { table, key, columns, relation, indexes = [] } = value ?? {}
  const hasColumns = Array.isArray(columns) && columns.every((each) => isText(each?.key) && isText(each.name))
  return (
    isText(table) &&
    isText(key) &&
    hasColumns &&
    indexes.every(isText) &&
    (relation === undefined || isText(relation?.name))
  )
}

function parseLog(text: string): Log {
  const { unsettled, settled, notNull, renamed, removed }: Log = { ...EMPTY, ...JSON.parse(text) }
  const isSound =
    [...unsettled, ...settled].every(isFormer) &&
    [...notNull, ...removed].every(isText) &&
    renamed.every((each) => /^[^=]+=[^=]+$/.test(each))
  if (!isSound) throw new Error('an entry is incomplete')
  return { unsettled, settled, notNull, renamed, removed }
}

/** Nothing else holds what it does, so a damaged one is never written over. */
export function readLog(out: string): Log {
  const path = join(out, LOG)
  try {
    return parseLog(readText(path)?.trim() || '{}')
  } catch (cause) {
    throw new CliError(
      `${shown(path)} cannot be read (${messageOf(cause)}). After a merge, keep the entries of both sides. If every database is migrated, delete it.`,
      { cause },
    )
  }
}

/** Undefined where there is nothing to keep. It has one entry to a line, for the sake of merges. */
export function logFile(log: Log): string | undefined {
  const lists = Object.entries(log).filter(([, entries]) => entries.length > 0)
  if (lists.length === 0) return undefined
  const note = `${MARK} It tells \`friendly migrate\` what was there before. You may delete it once every database is migrated.`
  const parts = lists.map(([name, entries]: [string, unknown[]]) => {
    const lines = new Set(entries.map((entry) => `    ${JSON.stringify(entry)}`))
    return `  "${name}": [\n${[...lines].join(',\n')}\n  ]`
  })
  return `{\n${[`  "//": ${JSON.stringify(note)}`, ...parts].join(',\n')}\n}\n`
}

export const isUnsettled = ({ unsettled, notNull }: Log): boolean => unsettled.length + notNull.length > 0
