import type { Text } from '../../../table/column-text'
import type { RowWrite } from '../../../table/row-write'
import type { Branch } from './branch'
import { prefixIn } from './paths'
import type { StoredNode } from './storage'

/** A row of a tree, as it will be once the write is done. */
export interface Node {
  readonly branch: Branch
  /** Set for one of the caller's own rows. */
  readonly row?: RowWrite
  /** Undefined for a new row, and for one of the caller's that nothing can hang from. */
  stored: StoredNode | undefined
  /** Undefined where only the insert gives it one. */
  readonly key: Text[] | undefined
  /** Its parent's key. Undefined for a root. */
  readonly link: Text[] | undefined
  readonly scope: Text[]
  slugs: Text[]
  paths: Text[]
  /** Undefined where it has none, or that has not been read or found. */
  parent: Node | undefined
  readonly children: Node[]
  /** Whether the write puts it in another scope, and whether it is new or gets another parent. */
  readonly changesScope?: boolean
  readonly changesParent?: boolean
  /** Set once it is known to move: it, or a row above it, gets another path, parent or scope. */
  moves?: boolean
}

export const linkIn = (texts: Text[]): Text[] | undefined =>
  texts.length === 0 || texts.includes(null) ? undefined : texts

export function nodeOf(branch: Branch, stored: StoredNode): Node {
  const { key, link, scope, slugs, paths } = stored
  return { branch, stored, key, link: linkIn(link), scope, slugs, paths, parent: undefined, children: [] }
}

/** The scope that the row's parent must be in. */
export const scopeAbove = ({ branch, scope }: Node): Text[] =>
  (branch.spec.parent?.scope ?? []).map((key) => scope[branch.scope.keys.indexOf(key)] as Text)

/** The place of the locale's column, or else of the default's. */
const placeOf = ({ columns }: Branch, locale: string | undefined): number =>
  Math.max(
    columns.findIndex((column) => column.locale === locale),
    0,
  )

/** Whether a child may need the path above this row, as the row has none in some locale. */
export const lacksLocale = ({ paths }: Node): boolean => paths.includes(null) && paths.some(Boolean)

/** What the row gives its children. With no slug in the locale, it gives its default one. Undefined before its backfill. */
function pathOf(node: Node, locale: string | undefined): string | undefined {
  const place = placeOf(node.branch, locale)
  if (!lacksLocale(node) || node.paths[place]) return node.paths[place] ?? undefined
  const [prefix, slug] = [prefixFromAbove(node, locale), node.slugs[place] ?? node.slugs.find(Boolean)]
  return prefix === undefined || !slug ? undefined : prefix + slug
}

/** Undefined where the parent is missing, or has no path yet. */
export function prefixFromAbove({ link, parent }: Node, locale: string | undefined): string | undefined {
  if (!link) return ''
  const above = parent && pathOf(parent, locale)
  return above && `${above}/`
}

/** What stands before the row's slug in the column at this place. Where the parent cannot say, the row stays where it is. */
export function prefixOf(node: Node, place: number): string | undefined {
  const path = node.paths[place]
  return prefixFromAbove(node, node.branch.columns[place]?.locale) ?? (path ? prefixIn(path) : undefined)
}
