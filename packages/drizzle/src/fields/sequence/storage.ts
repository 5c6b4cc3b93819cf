// What a sequence asks of the storage, besides writes.

import type { Task } from '@drizzle-friendly/core'
import type { Setback } from '../../storage/setback'
import type { Write } from '../../storage/write'
import type { Text } from '../../table/column-text'
import type { Db } from '../../table/drizzle'
import type { ExplainedGap } from '../../table/finding'
import type { LabelReading } from './decide'
import type { Member, SequenceField } from './field'
import type { Changes, StoredSettings } from './settings'

export interface Question {
  /** A label to read. */
  label?: string | undefined
  /** The row's own number, passed back beside a date that may be in another period. */
  number?: number | undefined
  /** The label of a row with no number, which gives it up. It is read in the row's stored scope. */
  former?: string | undefined
}

/** What a label holds, and whether a row has that number. */
export interface ReadLabel extends LabelReading {
  isInUse: boolean
}

export interface Answer {
  /** Whether the row's date is in another period, whose counter has issued the number to no row. */
  isReissued: boolean
  /** Each is undefined where it was not asked, or does not fit the format. */
  label: ReadLabel | undefined
  former: ReadLabel | undefined
  /** Rows share it where the database takes their scopes for one. */
  group: string
}

/** A number's place in its series. */
export interface Position {
  scope: Text[]
  period: string
  number: number
}

/** A row that has a number and a date. `name` is its label, or else its number. */
export type Dated = [number: number, name: Text, date: string]

/** The nearest such rows of one table, below a number and above it. */
export interface Neighbours {
  before: Dated | null
  after: Dated | null
  /** The database's time. */
  now: Date
}

/** In these, `texts` has a value for each of the field's `reads`. */
export interface NumberStorage {
  /** Answers for each row of a write that is being decided. */
  ask(write: Write, field: SequenceField, questions: (Question | undefined)[]): Task<Answer[] | Setback>
  /** Fails where a policy hides the scope's counter, which would look like one that is not there yet. */
  checkAccess(write: Write, field: SequenceField, scope: Text[]): Task<void>
  /** Stores checked settings. `start` is where a new counter starts, if a function of the config says. */
  configure(db: Db, field: SequenceField, texts: Text[], start: number | undefined, settings: Changes): Task<unknown>
  /** What `configure` has stored for a scope. Undefined where it has no counter to keep that. */
  settings(db: Db, field: SequenceField, scope: Text[]): Task<StoredSettings | undefined>
  /** For each position. Where the database has no locks, the write fails unless they are still the same. */
  neighbours(write: Write, field: SequenceField, member: Member, positions: Position[]): Task<Neighbours[]>
  /** The gaps of one period, by default that of the date. */
  gaps(db: Db, field: SequenceField, texts: Text[], period: string | undefined): Task<ExplainedGap[]>
}
