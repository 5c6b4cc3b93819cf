// changes.json: the earlier forms of fields, for as long as some database may still have them.
import { join } from 'node:path'
import { MARK } from '../generated'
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

const texts = (list: unknown[]): string[] => list.filter((each) => typeof each === 'string')

const isFormer = (value: Partial<Former> | null): boolean => Array.isArray(value?.columns)

export function readLog(out: string): Log {
  try {
    const log: Log = { ...EMPTY, ...JSON.parse(readText(join(out, LOG)) ?? '{}') }
    return {
      unsettled: log.unsettled.filter(isFormer),
      settled: log.settled.filter(isFormer),
      notNull: texts(log.notNull),
      renamed: texts(log.renamed).filter((each) => /^[^=]+=[^=]+$/.test(each)),
      removed: texts(log.removed),
    }
  } catch {
    // A bad merge must not stop the run that mends the file.
    return EMPTY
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
