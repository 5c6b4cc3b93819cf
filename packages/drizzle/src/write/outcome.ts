// The end of a statement that writes: history is entered, and the statement undoes itself unless all went as planned.
import { FriendlyError } from '@drizzle-friendly/core'
import { sql } from 'drizzle-orm'
import { failureOf, SQLSTATE } from '../db/failure'
import { list, where } from '../db/fragments'
import { type UndoCase, undoneOf } from '../db/undo'
import type { Allocation, Recording, Written } from '../table/allocation'
import type { Chain } from './chain'
import type { Write } from './input'
import { Collided, RowsChanged } from './retry'

/** The part named in an undone statement's note, where it is no allocation. */
export const ENGINE = 'rows'

/** Thrown where ON CONFLICT or a trigger skipped a row. The statement has undone itself. */
export class Skipped extends Error {}

/** Thrown where a column that some rows leave out has a default that only the database knows. */
export class NeedsDefaults extends Error {}

/** Adds the entries. Gives the case in which a row got none, where the statement would not fail by itself. */
function addEntries(chain: Chain, label: string, recording: Recording, written: Written): UndoCase[] {
  const { table } = chain.write
  const { insert, from, rows, onlyIf, before, sequels, onConflict } = recording
  // With no RETURNING, Citus would copy the rows in, and report a collision as an internal error.
  const ending = sql`${onConflict && sql`\n  ${onConflict}`}\n  returning ${sequels?.returning ?? sql`1`}`
  const name = `${label.replace(/_\d+$/, '')}_entries`
  const isReady = before && sql`(select count(*) from ${chain.with(name, before)}) >= 0`
  const entries = chain.with(
    name,
    sql`${insert}\n  from ${from}${where(isReady, rows, onlyIf, table.signature)}${ending}`,
  )
  for (const sequel of sequels?.writes(entries) ?? []) chain.with(name, sequel)
  if (!onConflict) return []
  const when =
    chain.write.rows.length > 1
      ? sql`(select count(*) from ${entries}) < (select count(*) from ${from}${where(rows)})`
      : sql`${table.primaryKey.of(written)[0]} is not null and not exists (select from ${entries})`
  return [{ part: label, reason: 'collided', when }]
}

/** Adds each field's entries. Gives the cases in which a row got none, as its value became another row's old link. */
export function recordEntries(chain: Chain, written: Written): UndoCase[] {
  return chain.parts.flatMap(({ label, record }) =>
    (record?.(written) ?? []).flatMap((recording) => addEntries(chain, label, recording, written)),
  )
}

/**
 * The cases in which a trigger, or a default that the schema lacks, changed what a field allocated by. For one row, they
 * are conditions on the written row beside its input.
 */
export function alteredRows(chain: Chain, written: Written): UndoCase[] {
  return chain.parts.flatMap(({ label, unchanged }) => {
    const [actual = [], planned = []] = [unchanged?.(written), unchanged?.(chain)]
    if (actual.length === 0) return []
    const when =
      chain.write.rows.length > 1
        ? sql`exists (select ${list(actual)} from ${written.rows} except select ${list(planned)} from ${chain.rows})`
        : sql`(${list(actual)}) is distinct from (${list(planned)})`
    return [{ part: label, reason: 'altered', when }]
  })
}

/** Citus checks a foreign key after each part of a statement, where PostgreSQL waits for its end. */
function keyChangedToo(table: string, cause: unknown): FriendlyError {
  const message =
    'on Citus, one update cannot change both a primary key and a value that has history. Nothing was written. ' +
    'Change the key in an update of its own.'
  return new FriendlyError('UNSUPPORTED', message, { table, cause })
}

/** What a statement meant by undoing itself. Any other error stays as it is. */
export function meaningOf(error: unknown, { table, allocations, rows }: Write): unknown {
  const failure = failureOf(error)
  const isOfHistory = failure?.state === SQLSTATE.foreignKey && failure.constraint?.endsWith('_history_fk')
  if (isOfHistory && rows.some((row) => !row.isNew && table.primaryKey.keys.some((key) => row.writes(key))))
    return keyChangedToo(table.name, error)
  const undone = failure && undoneOf(failure)
  if (!undone) return error
  if (undone.reason === 'changed') return new RowsChanged()
  if (undone.part === ENGINE)
    return undone.reason === 'defaults' ? new NeedsDefaults() : new Skipped('', { cause: error })
  const allocation = allocations[Number(/\d+$/.exec(undone.part))] as Allocation
  if (undone.reason === 'taken') return allocation.taken(allocation.decisions[undone.position - 1], error)
  if (undone.reason === 'invalid') return allocation.invalid?.(allocation.decisions[undone.position - 1])
  if (undone.reason === 'collided') return new Collided(allocation.unique, error)
  const field = table.fields.find(({ uniques }) => uniques.includes(allocation.unique))
  const columns = [...allocation.reads, ...allocation.fills.slice(0, 1)]
  const message =
    `a trigger, or a default that the schema does not declare, changed ${columns.join(' or ')} after the value was ` +
    'allocated. Nothing was written. Pass the value that the row ends up with, or declare the default.'
  return new FriendlyError('INVALID_CONFIG', message, { table: table.name, field: field?.key, cause: error })
}

export function skippedByTrigger(table: string, { cause }: Skipped): FriendlyError {
  const message =
    'a BEFORE trigger returned NULL for a row whose values were allocated already. Nothing was written. ' +
    'Leave such rows out of the call, or have the trigger raise an error.'
  return new FriendlyError('INVALID_CONFIG', message, { table, cause })
}
