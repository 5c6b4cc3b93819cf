// The option `parent`, against the schema.
import { type CheckedField, type ParentSpec, type SlugOptions, sqlName, suggest } from '@drizzle-friendly/core'
import { tableConfig } from '../../load/table-config'
import type { IndexPlan } from '../plans'
import { isPlainValue, type TableContext } from '../table-context'
import { type Sharer, scopeOf } from './sharing'

type Member = Sharer<SlugOptions>

const columnOf = ({ parent }: SlugOptions): string => (typeof parent === 'object' ? parent.column : (parent as string))

const slugsOf = (table: TableContext): Member[] =>
  table.fields.flatMap(({ kind, key, options }: CheckedField) =>
    kind === 'slug' ? { table, key, options: options as SlugOptions } : [],
  )

const isSame = (a: Member, b: Member | undefined): boolean => a.table === b?.table && a.key === b.key

/** The field whose paths come before this one's. In another table it is the URL parameter, or else the first slug. */
function parentOf(own: Member): Member | undefined {
  const { table, key, options } = own
  if (options.parent === undefined) return undefined
  const name = (typeof options.parent === 'object' && options.parent.table) || table.name
  if (name === table.name) return own
  const other = table.all.get(name)
  const slugs = other ? slugsOf(other) : []
  const found = slugs.find((each) => each.options.param) ?? slugs[0]
  if (found) return found
  const hint = other ? '' : ` ${suggest(name, [...table.all.keys()])}`
  throw table.error(key, `parent names the table "${name}", which has no slug() in the config. Give it one.${hint}`)
}

/** Whether another table's rows hang from this field's. */
export const isParentOfOthers = (own: Member): boolean =>
  [...own.table.all.values()].flatMap(slugsOf).some((each) => each.table !== own.table && isSame(own, parentOf(each)))

/** The tables that a row's ancestors are in, nearest first. */
export function tablesAbove(own: Member): TableContext[] {
  const above: Member[] = []
  for (let next = parentOf(own); next && !isSame(next, above.at(-1)); next = parentOf(next)) {
    if (above.some((each) => isSame(each, next)) || (above.length > 0 && next.table === own.table)) {
      const circle = [own, ...above].map(({ table }) => table.name).join(', ')
      throw own.table.error(
        own.key,
        `the parents of ${circle} make a circle of tables. Only a table's own rows can nest, so remove one parent.`,
      )
    }
    above.push(next)
  }
  return above.map(({ table }) => table)
}

/** The row's own column for each of the parent's scope: the one with the same key, or else the one at the same place. */
function sharedScope(own: Member, parent: Member): string[] {
  const [mine, theirs] = [scopeOf(own), scopeOf(parent)]
  if (theirs.every((key) => mine.includes(key))) return theirs
  if (mine.length === theirs.length) return mine
  const message = `its parents in ${parent.table.name} have the scope ${theirs.join(', ')}, so their paths repeat. Give this field that scope too.`
  throw own.table.error(own.key, message)
}

function checkForeignKey({ table, key, options }: Member, parent: TableContext, target: string): void {
  const { name } = table.column(columnOf(options))
  const leadsTo = tableConfig(table.table).foreignKeys.flatMap((each) => {
    const { columns, foreignColumns, foreignTable } = each.reference()
    const place = columns.findIndex((column) => column.name === name)
    return place < 0 ? [] : { table: tableConfig(foreignTable).name, column: foreignColumns[place]?.name }
  })
  if (
    leadsTo.length === 0 ||
    leadsTo.some((each) => each.table === parent.sqlName && each.column === parent.column(target).name)
  )
    return
  const remedy = "Name the parent's table, as in { column, table }, and use a column that holds its primary key."
  throw table.error(
    key,
    `parent goes to ${parent.name}.${target}, but the foreign key of "${columnOf(options)}" leads to ${leadsTo[0]?.table}.${leadsTo[0]?.column}. ${remedy}`,
  )
}

/** Undefined for a field with no `parent`. */
export function parentSpec(own: Member): ParentSpec | undefined {
  const parent = parentOf(own)
  if (!parent) return undefined
  const { table, key, options } = own
  const column = columnOf(options)
  const refuse = (why: string): Error => table.error(key, why)
  const other = slugsOf(table).find((each) => each.key !== key && each.options.parent !== undefined)
  if (other)
    throw refuse(`"${other.key}" has a parent too, and a row can be in one tree only. Remove parent from one of them.`)
  if (!isPlainValue(table.column(column, key, '"parent"')))
    throw refuse(`"${column}" cannot hold a parent. Name a column of integers, text or UUIDs.`)
  table.checkKnownEarly(column, key, 'Name a column that you pass to create.')
  if (scopeOf(own).includes(column))
    throw refuse(
      `"${column}" is both the parent and in the scope. Take it out of the scope: a path is unique among siblings already.`,
    )
  const filled = scopeOf(own).find((each) =>
    table.fields.some((field) => field.key === each && field.kind !== 'natural'),
  )
  if (filled)
    throw refuse(
      `"${filled}" is in the scope, and gets its value from another field, too late to find the parent by. Scope by a column that you pass.`,
    )
  if (parent.options.history === false || parent.options.selfHealing !== undefined)
    throw refuse(
      `its parent, ${parent.table.name}.${parent.key}, must be a unique slug with history. Remove history: false or selfHealing there.`,
    )
  if ((table.distributedBy === undefined) !== (parent.table.distributedBy === undefined))
    throw refuse(
      `only one of ${table.name} and ${parent.table.name} is in distributedBy, so a rename would span tenants. Put both there.`,
    )

  const [scope, theirs] = [sharedScope(own, parent), scopeOf(parent)]
  const { primaryKey } = parent.table
  const rest = primaryKey.length === 1 ? primaryKey : primaryKey.filter((each) => !theirs.includes(each))
  if (rest.length !== 1)
    throw refuse(
      `"${column}" cannot hold the primary key of ${parent.table.name} (${primaryKey.join(', ')}). Put all but one of those columns in its slug's scope.`,
    )
  if (parent.table === table && rest[0] === column)
    throw refuse(`"${column}" is the row's own key. Name the column that points at its parent.`)
  checkForeignKey(own, parent.table, rest[0] as string)
  const link = primaryKey.map((each) => (each === rest[0] ? column : (scope[theirs.indexOf(each)] as string)))
  return { table: parent.table.name, field: parent.key, link, scope }
}

/** By which a rename finds the rows below. */
export function childrenIndex(table: TableContext, key: string, { link }: ParentSpec): IndexPlan {
  const name = sqlName([table.sqlName, ...[...link, key].map((each) => table.nameOf(each))].join('_'), '_tree')
  return { name, parts: link.map((each) => ({ key: each })), isPlain: true }
}
