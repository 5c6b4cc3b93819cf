// What a tree asks of the storage. docs/how-it-works.md says how it keeps a new child from being missed by a rename.
import type { Row, Task } from '@drizzle-friendly/core'
import type { Allocation } from '../../../storage/write'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import type { Scope } from '../../../table/scope'
import type { HistoryEntry } from '../../../table/with-history'
import type { SlugColumn } from '../column'
import type { Branch } from './branch'

/** A row of a tree, as it was read. Slugs, paths and entries go by the place of their locale. */
export interface StoredNode {
  /** The place of the key that led to it, among those that were asked for. */
  place: number
  key: Text[]
  link: Text[]
  scope: Text[]
  slugs: Text[]
  paths: Text[]
  isPublished: boolean
  /** Whether it is a deleted row that has let go of its paths. */
  isReleased: boolean
  /** All of those as one text, by which a write tells that the row is as it was. */
  state: string
  /** The entries of its paths, where they were asked for. */
  entries: ([base: Text, chosen: unknown, isDraft?: unknown] | null)[]
  /** It changes when the row moves or gains a child. A database with one writer at a time needs none. */
  version: number
}

/** The keys of the columns in a state, in its order. The two flags follow. */
export const stateKeys = ({ table, link, scope, columns }: Branch): string[] => [
  ...table.primaryKey.keys,
  ...link.keys,
  ...scope.keys,
  ...columns.map(({ leaf }) => leaf),
  ...columns.map(({ key }) => key),
]

/** `state` is a JSON array of texts, which may be nested, and in which a flag is null unless it is set. `entries` is JSON too. */
export function storedNode(branch: Branch, place: number, state: string, entries: Text, version: number): StoredNode {
  const texts: Text[] = state.endsWith(']]') ? JSON.parse(state).flat(Number.POSITIVE_INFINITY) : JSON.parse(state)
  const next = ({ length }: unknown[]): Text[] => texts.splice(0, length)
  return {
    place,
    key: next(branch.table.primaryKey.keys),
    link: next(branch.link.keys),
    scope: next(branch.scope.keys),
    slugs: next(branch.columns).map((slug) => slug || null),
    paths: next(branch.columns).map((path) => path || null),
    isPublished: texts[0] !== null,
    isReleased: texts[1] !== null,
    state,
    entries: entries ? JSON.parse(entries) : [],
    version,
  }
}

export interface NodeQuery {
  branch: Branch
  /** Whether `keys` are those of the rows themselves, or of their parents. */
  by: 'key' | 'parent'
  keys: Text[][]
  withEntries: boolean
  /** Whether to lock the rows, which leaves out those that the role may not update. */
  locksRows: boolean
  /** Whether to keep their versions from changing until the write. */
  locksVersions: boolean
  /** Set where no write will depend on the answer. */
  onlyLooks?: boolean | undefined
}

export interface TreeStorage {
  /** In the order of the keys that led to them, and then of their own. */
  nodes(db: Db, query: NodeQuery): Task<StoredNode[]>
  /** Whether the database takes two spellings for one scope. */
  isOneScope(db: Db, branch: Branch, scope: Scope, spellings: [Text[], Text[]]): Task<boolean>
  /** The rows above this one, root first, in one statement. One that is in a cycle comes more than once. */
  ancestors(db: Db, branch: Branch, key: Text[]): Task<Ancestor[]>
}

export interface Ancestor {
  branch: Branch
  key: Text[]
  row: Row
}

/** Rows of one table that the caller did not write, and whose paths follow those of the rows above. */
export interface Carried {
  branch: Branch
  /** Upper levels come first, which is the order of their locks. */
  rows: { stored: StoredNode; slugs: Text[]; paths: Text[] }[]
  histories: {
    column: SlugColumn
    /** The entries of paths that never were public. */
    dropped: HistoryEntry[]
    /** The paths that are given up, and the new ones. Each takes its entry from whoever has it. */
    retired: HistoryEntry[]
    entered: HistoryEntry[]
  }[]
}

/** Rows of one table whose versions the write must find as they were read, and move on. */
export interface Versions {
  branch: Branch
  nodes: StoredNode[]
  /** Set where they only gain children. Other new children then do not matter. */
  onlyGain: boolean
}

/** It fills no column of the caller's rows. Their paths are slug allocations like any other. */
export interface TreeAllocation extends Allocation<true> {
  readonly kind: 'tree'
  readonly carried: Carried[]
  readonly versions: Versions[]
  /**
   * Set for one new row whose parent has not been read, which saves a round trip. Its slug's allocation then has no prefix.
   * The storage must find that itself, or else give `again`. `scope` is the one that the parent must be in.
   */
  readonly unread?: { branch: Branch; link: Text[]; scope: Text[]; slug: string }
}

/** No index has this name, so no collision is taken for the tree's own. */
const NO_INDEX = { name: 'tree', keys: [] }

export const treeAllocation = (
  parts: Pick<TreeAllocation, 'decisions' | 'carried' | 'versions' | 'unread'>,
): TreeAllocation => ({
  kind: 'tree',
  unique: NO_INDEX,
  reads: [],
  fills: [],
  isChosen: false,
  // Were a trigger to skip the caller's row, the rows below must not move without it.
  gapless: parts.carried.length > 0,
  ...parts,
})
