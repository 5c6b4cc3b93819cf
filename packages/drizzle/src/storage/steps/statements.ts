// The small statements that a dialect gives the steps. Each is for one tenant, and takes a list of any length. It gives
// its answers, and takes its locks, in the order of that list.

import type { Row, Task } from '@drizzle-friendly/core'
import type { RandomField } from '../../fields/random/field'
import type { LabelScan } from '../../fields/sequence/allocation'
import type { SequenceField } from '../../fields/sequence/field'
import type { StoredSettings } from '../../fields/sequence/settings'
import type { SlugColumn } from '../../fields/slug/column'
import type { Carried, Versions } from '../../fields/slug/tree/storage'
import type { Text } from '../../table/column-text'
import type { Db } from '../../table/drizzle'
import type { Evaluated } from '../../table/row-write'
import type { Scope } from '../../table/scope'
import type { Table } from '../../table/table'
import type { HistoryEntry, Value, WithHistory } from '../../table/with-history'
import type { Setback } from '../setback'
import type { Write } from '../write'

export type { HistoryEntry, Value }

/** Where a statement goes. */
export interface Site {
  readonly db: Db
  readonly table: Table
  /** Undefined unless the table is distributed. */
  readonly tenant: Text | undefined
}

/** A row as the database has stored it. */
export interface WrittenRow {
  /** What the caller gets back. */
  row: Row
  /** The columns that were asked for, by key. */
  texts: Record<string, Text>
}

/** Names a sequence's counter. */
export interface CounterKey {
  scope: Text[]
  /** Empty for a series that never resets. */
  period: string
}

/** Where a counter starts, and where it stands. */
export interface CounterRange extends CounterKey {
  first: number
  last: number
}

export interface Counter extends StoredSettings {
  first: number
  last: number
  /** The highest number that it had issued when it was last set by hand, or has been told of since. */
  skippedFrom: number | null
  /** Where it was set to. While `last` is this, it has issued none since. */
  skippedTo: number | null
}

export interface MovedCounter extends Counter {
  /** What `highestOnRows` gave before the wait for the lock, where the dialect could ask in the same statement. */
  highestSeen?: number | null
}

export interface RowStatements {
  /** Locks the write's stored rows. False where one is no longer as it was read. */
  lock(write: Write): Task<boolean>
  /** Writes rows that are all new or all stored, and have all their values. One that is not written is missing. */
  write(write: Write, textsOf: string[]): Task<WrittenRow[] | Setback>
  /** These columns as the database would store them, for each row. */
  asStored(write: Write, keys: string[]): Task<Record<string, Evaluated>[] | Setback>
  /** A number for each scope, in the database's order. Two spellings of one scope share theirs. */
  rankScopes(site: Site, scope: Scope, texts: Text[][]): Task<number[]>
  /** The time by which the database would date a row. */
  now(site: Site): Task<Date>
}

export interface HistoryStatements {
  /** Inserts entries. One that is there already fails it. */
  add(site: Site, field: WithHistory, entries: HistoryEntry[]): Task<void>
  /** Inserts those that are not there. */
  addMissing(site: Site, field: WithHistory, entries: HistoryEntry[]): Task<void>
  /** Writes entries over those that are there. False where another row has one that was to be current. */
  put(site: Site, field: WithHistory, entries: HistoryEntry[]): Task<boolean>
  /** Removes those that are their owners' own. */
  forget(site: Site, field: WithHistory, entries: HistoryEntry[]): Task<void>
  /** Marks as old those that are there, and are their owners' own. */
  retireOwn(site: Site, field: WithHistory, entries: HistoryEntry[]): Task<void>
}

export interface Look {
  /** As `SlugAllocation.locksReleased`. */
  locks?: boolean
  /** Set where an index will refuse a slug that only looks free, and the write then comes again. */
  isFirstTry?: boolean
  /** Set where each slug is derived and new to its row, so that to take a free one for taken only gives a suffix. */
  mayErr?: boolean
}

export interface SlugStatements {
  /** Whether each is another row's, now or as an old link. */
  areTaken(site: Site, column: SlugColumn, slugs: Value[], look: Look): Task<boolean[]>
  /** The last suffix of each base, or 1. */
  lastSuffixes(site: Site, column: SlugColumn, bases: Value[]): Task<number[]>
  /** Locks each base's counter, moves it on, and gives its last suffix. */
  moveSuffixes(site: Site, column: SlugColumn, bases: (Value & { by: number })[]): Task<number[]>
  /** Whether slugs that no write of ours has made may have suffixes of each base. */
  mayHaveAdopted(site: Site, column: SlugColumn, bases: Value[]): Task<boolean[]>
  /** Removes other rows' entries of these slugs, where those rows have released them, or they are taken over. */
  makeRoom(site: Site, column: SlugColumn, slugs: Value[]): Task<void>
  /** Locks the slugs within their namespace. False where another of its tables has one. */
  claim(site: Site, column: SlugColumn, slugs: Value[]): Task<boolean>
}

export interface NumberStatements {
  /** Undefined for one that is not there. */
  read(site: Site, field: SequenceField, counters: CounterKey[]): Task<(Counter | undefined)[]>
  /** Those that have issued their `number`. It keeps `configure` away from them until commit, and waits for no writer. */
  hold(site: Site, field: SequenceField, counters: (CounterKey & { number: number })[]): Task<(Counter | undefined)[]>
  /** Locks counters until commit. One that is not there is made as it is given. */
  lock(site: Site, field: SequenceField, counters: CounterRange[]): Task<Counter[]>
  /** The same, and one that is there moves on by as much as the given one has issued. */
  move(site: Site, field: SequenceField, counters: CounterRange[]): Task<MovedCounter[]>
  /** Takes counters up to these values, making those that are not there. */
  raise(site: Site, field: SequenceField, counters: (CounterRange & Pick<Counter, 'skippedFrom'>)[]): Task<void>
  /** The highest number on a row of each. While `issuing`, rows with no period count too. */
  highestOnRows(site: Site, field: SequenceField, counters: CounterKey[], issuing: boolean): Task<(number | null)[]>
  /** The highest number in a scope's labels, by period. */
  highestInLabels(site: Site, field: SequenceField, scope: Text[], scan: LabelScan): Task<Map<string, number>>
  /** Whether a row of any table of the series has each number. */
  areInUse(site: Site, field: SequenceField, numbers: (CounterKey & { number: number })[]): Task<boolean[]>
  /** Whether the history of the table at this place among the `members` has each link. */
  areLinks(site: Site, field: SequenceField, member: number, links: Value[]): Task<boolean[]>
  /** Whether a row of the field's own table has each label. */
  areLabels(site: Site, field: SequenceField, labels: Value[]): Task<boolean[]>
  /** The scan that gets a counter past each label, where an adopted column has it. */
  scansToPass(site: Site, field: SequenceField, labels: Value[]): Task<(LabelScan | undefined)[]>
  /** Those of the numbers that are in the labels of a scope's rows with no number. `key` is set in the field's own table. */
  inLabels(
    site: Site,
    field: SequenceField,
    scope: Text[],
    numbers: number[],
  ): Task<{ number: number; period: string; key: Text[] | undefined }[]>
}

export interface CodeStatements {
  /** Waits for the field's other batches, and keeps them waiting until commit. */
  takeTurn(site: Site, field: RandomField): Task<void>
  /** Enters codes under `neverReuse`. One that is there already fails it. */
  record(site: Site, field: RandomField, codes: string[]): Task<void>
}

export interface TreeStatements {
  /** Gives rows their new paths. False where one is no longer as it was read. */
  carry(site: Site, carried: Carried): Task<boolean>
  /** Moves the rows' versions on. False where one has changed in a way that this write cannot follow. */
  advance(site: Site, versions: Versions): Task<boolean>
}

export interface Statements {
  rows: RowStatements
  history: HistoryStatements
  slugs: SlugStatements
  numbers: NumberStatements
  codes: CodeStatements
  trees: TreeStatements
}
