// The second half of a write: its values are settled, and its counters locked.

import type { Row, Task } from '@drizzle-friendly/core'
import { groupedBy } from '../../table/collections'
import type { Text } from '../../table/column-text'
import { Evaluated, RowWrite } from '../../table/row-write'
import { Setback } from '../setback'
import { hasNewRows, hasStoredRows, type Write } from '../write'
import type { Settled, Settling } from './settling'
import type { WrittenRow } from './statements'

/** Checks the values, writes the rows, and enters history. */
export function* writeSettled(settling: Settling, all: Settled[]): Task<Row[] | Setback> {
  const { write } = settling
  if (differsFromPeek(settling)) return new Setback('changed')
  // A row that ON CONFLICT skips is no error, whoever has its values, so there those are judged after the insert.
  let taken: Setback | undefined
  for (const { check } of all) {
    const refusal = check && (yield* check())
    if (refusal?.reason === 'taken' && write.clauses?.skipsOn?.target.length) taken ??= refusal
    else if (refusal) return refusal
  }

  const written = yield* writeSettledRows(settling)
  if (written instanceof Setback) return written
  const texts =
    written.length < write.rows.length ? yield* despiteMissing(settling, written) : written.map((each) => each.texts)
  if (texts instanceof Setback) return texts
  if (taken) return taken
  for (const { record } of texts ? all : []) {
    const setback = record && (yield* record(texts as Record<string, Text>[]))
    if (setback) return setback
  }
  return written.map(({ row }) => row)
}

/** Whether a later field was made from a value that the row has not got after all. */
const differsFromPeek = (settling: Settling): boolean =>
  settling.write.rows.some((row, place) =>
    Object.entries(row.allocated).some(([key, peeked]) => peeked && peeked.text !== settling.text(place, key)),
  )

/** The columns that history and the checks need, as they were stored. */
function neededKeys({ table, allocations }: Write): string[] {
  const keys = allocations.flatMap(({ reads, fills }) => [...table.primaryKey.keys, ...reads, ...fills])
  return [...new Set(keys)]
}

/** An upsert's stored rows are updated, and then its new ones inserted, unless the former need the latter. */
function* writeSettledRows({ write, allocated, statements }: Settling): Task<WrittenRow[] | Setback> {
  const rows = write.rows.map(({ table, given, values, stored }, place) => {
    const own = Array.from(allocated[place] ?? [], ([key, text]) => [key, new Evaluated(text, text)])
    return new RowWrite(table, { given, values: { ...values, ...Object.fromEntries(own) } }, stored ?? 'new')
  })
  let all: WrittenRow[] = []
  const parts = [...groupedBy(rows, ({ isNew }) => isNew).values()]
  for (const part of write.insertsFirst ? parts.reverse() : parts) {
    const written = yield* statements.rows.write({ ...write, rows: part, allocations: [] }, neededKeys(write))
    if (written instanceof Setback) return written
    all = write.insertsFirst ? written.concat(all) : all.concat(written)
    if (written.length < part.length) break
  }
  return all
}

/**
 * Some rows were not written: they have changed, or a trigger has skipped them. It gives the texts by which history is
 * entered all the same, or undefined where there is nothing to enter.
 */
function* despiteMissing(
  settling: Settling,
  written: WrittenRow[],
): Task<Record<string, Text>[] | Setback | undefined> {
  const { write } = settling
  const { rows, allocations, clauses, mustWrite } = write
  const isMixed = hasStoredRows(write) && hasNewRows(write)
  const isGapless = allocations.some(({ gapless }) => gapless)
  if (allocations.length === 0 && !isMixed) return undefined
  // Several rows give way to a mere lock, which may be gone by now.
  if (rows.length > 1 && !settling.hasRows) return new Setback('changed')
  const changed = yield* settling.lockRows()
  if (changed) return changed
  if (isMixed || isGapless || clauses?.skipsOn?.target.length) return new Setback('skipped')
  if (rows.length > 1) return byStoredKey(settling, written) ?? new Setback('skipped')
  if (hasNewRows(write)) return undefined
  const changes = [...(settling.allocated[0] ?? [])].some(([key, text]) => text !== settling.storedText(0, key))
  if (changes) return mustWrite ? new Setback('skipped') : undefined
  // A trigger may skip an update that changes no column, and the row's entry must change all the same.
  return [Object.fromEntries(neededKeys(write).map((key) => [key, settling.storedText(0, key)]))]
}

/** The written rows' texts, each at its row's place. Undefined where a row that has an allocated value is missing. */
function byStoredKey(settling: Settling, written: WrittenRow[]): Record<string, Text>[] | undefined {
  const { keys } = settling.table.primaryKey
  const byKey = new Map(written.map(({ texts }) => [JSON.stringify(keys.map((key) => texts[key])), texts]))
  const all = settling.write.rows.map((_, place) => byKey.get(JSON.stringify(settling.keyOf(place))))
  const isDue = (place: number): boolean => settling.write.allocations.some(({ decisions }) => decisions[place])
  return all.some((texts, place) => !texts && isDue(place)) ? undefined : all.map((texts) => texts ?? {})
}
