// What a tree cannot hold. Each error names the row.
import { FriendlyError, show } from '@drizzle-friendly/core'
import type { Text } from '../../../table/column-text'
import type { SlugColumn } from '../column'
import type { Node } from './node'

export const describeKey = (keys: string[], texts: Text[]): string =>
  keys.map((key, i) => `${key}=${texts[i]}`).join(', ')

function nameOf({ branch, key, row }: Node): string {
  if (key) return `the row ${describeKey(branch.table.primaryKey.keys, key)}`
  return row?.index ? `the new row at index ${row.index}` : 'the new row'
}

const invalid = (node: Node, fault: string, remedy: string): FriendlyError =>
  new FriendlyError('INVALID_VALUE', `${nameOf(node)} ${fault}. Nothing was written. ${remedy}`, node.branch.place)

const describeParent = ({ branch, link = [] }: Node): string => describeKey(branch.link.keys, link)

export const inCycle = (node: Node): FriendlyError =>
  node.changesParent
    ? invalid(
        node,
        `cannot have the parent ${describeParent(node)}, which is the row itself, is below it, or is in a cycle`,
        'Choose another parent, or move that one out first.',
      )
    : invalid(
        node,
        'is in a cycle of parents, or below one',
        'Move a row out of the cycle first. `friendly doctor` lists them.',
      )

export const withoutParent = (node: Node): FriendlyError =>
  invalid(
    node,
    `has ${describeParent(node)}, and ${node.branch.parent?.table.name} has no such row`,
    'Pass a parent that exists in the same scope, or null for a root.',
  )

export const inOtherScope = (node: Node): FriendlyError =>
  invalid(
    node,
    `would be in another scope than its parent, ${describeParent(node)}`,
    node.parent?.branch === node.branch
      ? 'Choose a parent in its scope, or move the row and all below it in one update.'
      : 'Choose a parent in its scope. To move both, set that column to null, move the parent, and then move the row under it.',
  )

export const pastLimit = (node: Node, path: string, limit: string): FriendlyError =>
  invalid(node, `would have a path of more than ${limit}: ${show(path)}`, 'Shorten a slug above it, or move it up.')

/** The rules make no such slug, but `verbatim`, `slugify` and `normalize` can. */
export function checkSegment({ place }: SlugColumn, slug: string): void {
  if (!slug.includes('/') && slug !== '.' && slug !== '..') return
  const message = `${show(slug)} cannot be one part of a path. Pass a slug with no slash, and set the row's parent.`
  throw new FriendlyError('INVALID_VALUE', message, place)
}
