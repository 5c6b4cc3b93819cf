// A series as a whole: its counters, labels and runs of numbers. A database that cannot read a label in SQL gives these,
// and the rest of this folder works out the answers.
import type { Task } from '@drizzle-friendly/core'
import type { Member, SequenceField } from '../../../fields/sequence/field'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import type { Counter, CounterKey } from '../statements'

/** Each scope comes in its one spelling, so that two are equal where their texts are. */
export interface StoredCounter extends Counter, CounterKey {}

export interface LabelQuery {
  /** Default: all. */
  scope?: Text[] | undefined
  rows: 'unnumbered' | 'numbered' | 'all'
}

/** A row that has a label. */
export interface Labelled {
  key: Text[]
  scope: Text[]
  /** Empty where it has none. */
  period: string
  label: string
  /** The texts of the format's columns. */
  columns: Record<string, Text>
  isDeleted: boolean
}

/** Numbers that follow each other, and are all on rows. */
export interface Run extends CounterKey {
  first: number
  last: number
}

export interface Ledger {
  /** Those of one scope, or of all. A jump by `configure` is one too, with the period `<period>~<from>~<to>`. */
  counters(db: Db, field: SequenceField, scope?: Text[]): Task<StoredCounter[]>
  store(db: Db, field: SequenceField, changed: StoredCounter[], removed: CounterKey[]): Task<void>
  /** Hands over a member's rows a page at a time, in the order of their keys. */
  labels(db: Db, member: Member, query: LabelQuery, visit: (page: Labelled[]) => Task<void>): Task<void>
  /** A member's entries in history. */
  links(db: Db, member: Member, scope: Text[]): Task<{ value: string; isOld: boolean }[]>
  /** A member's runs, of one counter or of all. */
  runs(db: Db, field: SequenceField, member: Member, only: CounterKey | undefined): Task<Run[]>
}

export const nameOfCounter = ({ scope, period }: CounterKey): string => JSON.stringify([scope, period])

export const isJump = ({ period }: CounterKey): boolean => period.includes('~')

export function jumpIn({ period }: CounterKey): { period: string; from: number; to: number } {
  const [own = '', from, to] = period.split('~')
  return { period: own, from: Number(from), to: Number(to) }
}
