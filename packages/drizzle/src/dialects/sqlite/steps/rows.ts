import { type Task, wait } from '@drizzle-friendly/core'
import { momentOf } from '../../../fields/sequence/dates'
import type { SequenceField } from '../../../fields/sequence/field'
import type { RowStatements, WrittenRow } from '../../../storage/steps/statements'
import { hasNewRows, type Write } from '../../../storage/write'
import { isExpression } from '../../../table/drizzle'
import { Evaluated } from '../../../table/row-write'
import { keyOf, textOf, valueToInsert } from '../../portable/rows/texts'
import { keyText } from '../../portable/sql/values'
import { textOf as sqlText } from '../../shared/caller-sql'
import { evaluate } from '../read/evaluate'
import { lacksKey, lookAtHighestKey, numberRows } from '../rows/keys'
import { addRows, needsKeys } from '../rows/write'
import { draftOf, look } from './draft'

/** Works out the `sql` values that cannot wait for the rows' own statement: keys, and those that our statements would change. */
export function* evaluateEarly(write: Write): Task<void> {
  const { db, table, rows } = write
  const isEarly = (key: string, value: unknown): boolean =>
    isExpression(value) &&
    (table.primaryKey.keys.includes(key)
      ? needsKeys(write)
      : value !== table.column(key).default && /last_insert_rowid/i.test(sqlText(db.dialect, value)))
  const keys = table.keys.filter((key) =>
    rows.some((row) => isEarly(key, row.isNew ? valueToInsert(row, key, table.column(key)) : row.values[key])),
  )
  if (keys.length > 0) yield* evaluate(write, keys)
}

/** No trigger of SQLite's can change a row before it is written, so its texts are known ahead. */
function* writeRows(write: Write, keys: string[]): Task<WrittenRow[]> {
  const { db, table, rows, clauses, isUpsert } = write
  if (needsKeys(write) && rows.some(lacksKey))
    numberRows(rows, (yield* look<string>(db, [yield* lookAtHighestKey(db, table)]))[0])
  const skips = hasNewRows(write) && Boolean(clauses?.skipsOn)
  addRows(draftOf(db), write, keys.length > 0 || skips || Boolean(isUpsert))
  const isKnown = (key: string): boolean => needsKeys(write) || !table.primaryKey.keys.includes(key)
  const known = keys.filter(
    (key) => isKnown(key) || !rows.some((row) => isExpression(row.values[key] ?? table.column(key).default)),
  )
  return rows.map((row) => {
    const texts = Object.fromEntries(known.map((key) => [key, textOf(row, key)]))
    if (needsKeys(write)) for (const [i, text] of keyOf(row).entries()) texts[table.primaryKey.keys[i] as string] = text
    return { row: {}, texts }
  })
}

/** SQLite stores what it is given, so a date that we cannot read is no date. */
function asStored({ table, rows }: Write, keys: string[]): Record<string, Evaluated>[] {
  const dated = table.fields.filter(({ kind }) => kind === 'sequence') as SequenceField[]
  return rows.map((row) => {
    const entries = keys.map((key) => {
      const text = textOf(row, key)
      const field = dated.find(({ spec }) => spec.date === key)
      if (field && text !== null && !momentOf(table.column(key), text)) throw field.badDate(text)
      return [key, new Evaluated(text, text)]
    })
    return Object.fromEntries(entries)
  })
}

export const rowStatements: RowStatements = {
  // The read has left a guard.
  lock: () => wait(true),
  write: writeRows,
  asStored: (write, keys) => wait(asStored(write, keys)),
  rankScopes(_, { columns }, all) {
    const texts = all.map((each) => keyText(columns, each))
    const ranks = new Map(texts.map((text, i) => [text, i]))
    return wait(texts.map((text) => ranks.get(text) as number))
  },
  now: () => wait(new Date()),
}
