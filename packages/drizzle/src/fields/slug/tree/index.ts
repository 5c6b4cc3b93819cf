import type { Row, Task } from '@drizzle-friendly/core'
import type { Db } from '../../../table/drizzle'
import { helper } from '../../../write/helper'
import type { Field } from '../../field'
import { type FriendlyTable, tableOf } from '../../friendly-table'
import { type SlugField, slugFieldsOf } from '../field'
import type { Branch } from './branch'
import { TreeWriter } from './writer'

function branchOf({ table, scope, spec, columns }: SlugField): Branch {
  const link = table.scope(spec.parent?.link ?? [])
  return { table, scope, spec, columns, place: columns[0].place, link, parent: undefined, children: [] }
}

function* ancestors(db: Db, branch: Branch, primaryKey: unknown): Task<Row[]> {
  const table = branch.table as FriendlyTable
  const key = table.keyTexts(primaryKey)
  const all = key ? yield* (yield* table.storage(db)).trees.ancestors(db, branch, key) : []
  // In a cycle that plain SQL has made, the way up ends before the first row that comes again.
  const seen = new Set([JSON.stringify([table.name, key])])
  const isNew = all
    .toReversed()
    .filter((each) => seen.size < seen.add(JSON.stringify([each.branch.table.name, each.key])).size)
  return isNew.reverse().map(({ row }) => row)
}

/**
 * Links the slug fields that have a `parent` to those of their parents' tables, and gives `friendly` back. Generated code
 * calls this, so that an app with no tree does not bundle it.
 */
export function withTrees<Friendly extends object>(friendly: Friendly): Friendly {
  const fields = Object.values(friendly)
    .flatMap((helpers) => tableOf(helpers) ?? [])
    .flatMap(slugFieldsOf)
    .filter(({ spec }) => spec.parent || spec.isParent)
  const branches = fields.map(branchOf)
  for (const [i, field] of fields.entries()) {
    const branch = branches[i] as Branch
    const { parent } = field.spec
    branch.parent = branches.find(({ place }) => place.table === parent?.table && place.field === parent?.field)
    branch.parent?.children.push(branch)
    Object.assign(field, { writer: new TreeWriter(field, branch) })
    const own = helper(field.table as FriendlyTable, (db, key: unknown) => ancestors(db, branch, key), 'find')
    if (parent) Object.assign((field as unknown as Field).helpers as object, { ancestors: own })
  }
  return friendly
}
