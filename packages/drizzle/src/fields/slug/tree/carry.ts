// The rows that the caller did not write, and that follow their parents. Each keeps its slug, unless another row lives
// at its new path. An old link there is taken over, though not by a draft, which would drop it when it next moves.
import { FriendlyError, show, type Task } from '@drizzle-friendly/core'
import { groupedBy, kept } from '../../../table/collections'
import type { Text } from '../../../table/column-text'
import type { HistoryEntry } from '../../../table/with-history'
import type { Call } from '../../writer'
import type { SlugColumn } from '../column'
import type { Branch } from './branch'
import { pastLimit } from './faults'
import { type Node, prefixOf } from './node'
import { leafOf, limitPassedBy } from './paths'
import type { Carried, StoredNode } from './storage'

/** A row on its way to a new path in one column. */
interface Move {
  node: Node
  stored: StoredNode
  prefix: string
  slug: string
  /** What its slug was made from, where history says. */
  base: string | undefined
}

const pathOf = ({ prefix, slug }: Move): string => prefix + slug
const idOf = ({ node }: Move, path: string): string => `${node.scope.join('\0')}\0${path}`

export class Carrier {
  /** The paths that have been given out, in any scope. The caller's rows keep clear of those. */
  readonly paths = new Map<SlugColumn, Set<string>>()
  private readonly used = new Map<SlugColumn, Set<string>>()
  private readonly all = new Map<Branch, Carried>()
  private readonly call: Call
  /** Set for a backfill, which leaves a row that it cannot place for `doctor` to list. */
  private readonly skipsFaults: boolean

  constructor(call: Call, skipsFaults: boolean) {
    this.call = call
    this.skipsFaults = skipsFaults
  }

  get carried(): Carried[] {
    return [...this.all.values()]
  }

  /** Gives the nodes of one level their paths. Those of their parents are settled. */
  *carry(level: Node[]): Task<void> {
    for (const [branch, nodes] of groupedBy(level, (node) => node.branch)) {
      const moved = new Set<Node>()
      for (const [place, column] of branch.columns.entries()) {
        const moves = nodes.flatMap((node) => this.moveOf(node, place) ?? [])
        yield* this.stepAside(
          column,
          moves.filter(({ stored }) => !stored.isReleased),
        )
        for (const move of moves.filter((each) => this.fits(each))) {
          const { node } = move
          node.slugs = node.slugs.with(place, move.slug)
          node.paths = node.paths.with(place, pathOf(move))
          node.moves = true
          moved.add(node)
          this.enter(place, move)
        }
      }
      for (const { stored, slugs, paths } of moved)
        this.of(branch).rows.push({ stored: stored as StoredNode, slugs, paths })
    }
  }

  private of(branch: Branch): Carried {
    const histories = (): Carried['histories'] =>
      branch.columns.map((column) => ({ column, dropped: [], retired: [], entered: [] }))
    return kept(this.all, branch, () => ({ branch, rows: [], histories: histories() }))
  }

  private moveOf(node: Node, place: number): Move | undefined {
    const stored = node.stored as StoredNode
    const [prefix, slug, path] = [prefixOf(node, place), stored.slugs[place], stored.paths[place]]
    if (prefix === undefined || !slug || prefix + slug === path) return undefined
    // Plain SQL may have changed the slug since its entry was made.
    const base = path && leafOf(path) === slug ? stored.entries[place]?.[0] : undefined
    return { node, stored, prefix, slug, base: base ? leafOf(base) : undefined }
  }

  private fits(move: Move): boolean {
    const limit = limitPassedBy(pathOf(move), move.node.branch.spec.parent)
    if (limit && !this.skipsFaults) throw pastLimit(move.node, pathOf(move), limit)
    return !limit
  }

  private *taken(column: SlugColumn, moves: Move[], onlyCurrent: boolean): Task<Move[]> {
    if (moves.length === 0) return []
    const { db, storage } = this.call
    const slugs = moves.map((move) => ({ scope: move.node.scope, slug: pathOf(move) }))
    const places = yield* storage.slugs.takenAmong(db, column, slugs, { onlyCurrent })
    return moves.filter((_, i) => places.has(i))
  }

  private *draftsOnLinks(column: SlugColumn, moves: Move[]): Task<Move[]> {
    const { db, storage } = this.call
    const drafts = moves.filter(({ stored }) => !stored.isPublished)
    const onLinks: Move[] = []
    // Few are taken, and of those the link may be the row's own.
    for (const move of yield* this.taken(column, drafts, false)) {
      const wanted = { scope: move.node.scope, slug: pathOf(move) }
      if (!(yield* storage.slugs.isFree(db, column, wanted, move.stored.key))) onLinks.push(move)
    }
    return onLinks
  }

  /** Gives a suffix to each row whose path another has now, or gets first. */
  private *stepAside(column: SlugColumn, moves: Move[]): Task<void> {
    const [used, paths] = [this.used, this.paths].map((all) => kept(all, column, () => new Set<string>())) as [
      Set<string>,
      Set<string>,
    ]
    function losers(all: Move[], taken: Move[]): Move[] {
      const lost = new Set(taken)
      return all.filter((move) => lost.has(move) || used.size === used.add(idOf(move, pathOf(move))).size)
    }
    const taken = yield* this.taken(column, moves, true)
    let waiting = losers(moves, taken.concat(yield* this.draftsOnLinks(column, moves)))

    const lasts = new Map<string, number>()
    while (waiting.length > 0) {
      for (const move of waiting) {
        move.base ??= move.slug
        const id = idOf(move, move.prefix + move.base)
        lasts.set(id, (lasts.get(id) ?? 1) + 1)
        move.slug = suffixed(column, move.base, lasts.get(id) as number)
      }
      waiting = losers(waiting, yield* this.taken(column, waiting, false))
    }
    for (const move of moves) paths.add(pathOf(move))
  }

  /** A deleted row that has let go of its paths takes no entry. Its restore makes one. */
  private enter(place: number, move: Move): void {
    const { node, stored, base, prefix } = move
    const { dropped, retired, entered } = this.of(node.branch).histories[place] as Carried['histories'][number]
    const [, chosen, wasDraft] = stored.entries[place] ?? []
    const entry = (value: Text, isOld: boolean): HistoryEntry => ({
      scope: stored.scope,
      value: value as string,
      owner: stored.key,
      except: stored.key,
      takesOver: true,
      isOld,
    })
    const old = stored.paths[place]
    if (old && wasDraft && !stored.isPublished) dropped.push(entry(old, true))
    else if (old && !stored.isReleased) retired.push(entry(old, true))
    if (stored.isReleased) return
    const origin = {
      base: base && prefix + base,
      chosen: Boolean(base && chosen),
      isDraft: !stored.isPublished,
    }
    entered.push(Object.assign(entry(pathOf(move), false), origin))
  }
}

function suffixed({ slugger, place }: SlugColumn, base: string, suffix: number): string {
  const slug = slugger.withSuffix(base, suffix)
  if (slug) return slug
  throw new FriendlyError('EXHAUSTED', `no suffix for ${show(base)} fits within maxLength. Raise maxLength.`, place)
}
