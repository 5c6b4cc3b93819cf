// A field that is gone from the config. Whether it was ever pushed, only a database knows.
import { join } from 'node:path'
import { property, SourceFile } from '../emit/code'
import { builderCode } from '../emit/columns-file'
import { indexesOf } from '../init/indexes'
import { calledName, chainOf, nameOf, nodesIn, parseSource, returned, variable } from '../load/syntax'
import type { Model } from '../model/model'
import type { ColumnPlan } from '../model/plans'
import { fieldsOf } from '../model/sides'
import { readText } from '../read-text'
import type { Change } from './former'
import { type Former, kindOf, relationOf, triggersOf } from './former'

const keysOf = ({ key, columns }: Former): string[] => [key, ...columns.map((column) => column.key)]
const listed = (names: string[]): string => names.map((name) => `"${name}"`).join(', ')

export const columnLines = (columns: ColumnPlan[]): string =>
  columns.map((column) => `\n  ${property(column.key)}: ${builderCode(new SourceFile(), column)},`).join('')

/** Takes a removed field's unique indexes from the last columns.ts, where every release has written them as plain Drizzle. */
export function withIndexes(change: Change, out: string, model: Model): Change {
  const { former, now } = change
  if (now) return change
  const text = readText(join(out, 'columns.ts')) ?? ''
  const program = parseSource(text, 'columns.ts')
  const declared = program && variable(program, `${former.table}Indexes`)
  const list = declared && returned(declared)
  const kept = fieldsOf(model).flatMap(({ field }) => field.indexes.map(({ name }) => name))
  const indexes = (list?.type === 'ArrayExpression' ? list.elements : []).flatMap((item) => {
    const first = item && chainOf(item).at(-1)
    if (!item || !first?.arguments[0] || calledName(first) !== 'uniqueIndex') return []
    const isOwn = nodesIn(item).some(
      (node) => node.type === 'MemberExpression' && keysOf(former).includes(nameOf(node.property) ?? ''),
    )
    const isKept = kept.includes(nameOf(first.arguments[0]) ?? '')
    return isOwn && !isKept ? text.slice(item.start as number, item.end as number) : []
  })
  return { ...change, former: { ...former, indexes } }
}

/** Whether `friendly migrate` would have nothing to do: it shared nothing, has no trigger, and cannot have been renamed. */
export function isOnlyRemoved({ former, table, now, renamed, all }: Change): boolean {
  if (now || !table || renamed.size > 0 || triggersOf(former).length > 0 || former.watched?.namespace) return false
  const isShared = all.some(({ counters }) => counters !== undefined && counters === former.counters)
  const mayBeRenamed = table.configured?.fields.some(({ kind }) => kind === kindOf(former))
  return !isShared && !mayBeRenamed && (relationOf(former) ?? table.relation).name === table.relation.name
}

function lostIndexes({ former, table }: Change): string[] {
  const unique = (table ? indexesOf(table.table) : []).filter(({ isUnique }) => isUnique)
  const hasOwn = unique.some(({ keys }) => keysOf(former).some((key) => keys.includes(key)))
  return hasOwn ? [] : (former.indexes ?? [])
}

/** One warning, with the plain Drizzle that keeps the `gone` columns and their uniqueness. */
export function removalWarning(change: Change, gone: ColumnPlan[]): string[] {
  const indexes = lostIndexes(change)
  if (gone.length + indexes.length === 0) return []
  const dropped = [
    ...(gone.length > 0 ? [listed(gone.map(({ name }) => name))] : []),
    ...(indexes.length > 0 ? [`its unique ${indexes.length > 1 ? 'indexes' : 'index'}`] : []),
  ]
  const tables = isOnlyRemoved(change) ? Object.keys(change.former.tables ?? {}) : []
  return [
    [
      `${change.place} is no longer a field. If you had pushed it, the next push or migration would DROP ${dropped.join(' and ')}.`,
      gone.length > 0 ? `\nTo keep the values, declare in the table:${columnLines(gone)}` : '',
      indexes.length > 0 ? "\nTo keep the values unique, list in the table's third argument, (t) => [ … ]:" : '',
      ...indexes.map((code) => `\n  ${code},`),
      tables.length > 0 ? `\nIts counters and old links would go too: ${listed(tables)}.` : '',
    ].join(''),
  ]
}

/** For a field that leaves the user's table as it was. */
export function removalNote({ former, place, now }: Change): string[] {
  if (now || !former.tables) return []
  return [
    `${place} is no longer a field. Your column stays. If you had pushed it, the next push drops its counters and old links.`,
  ]
}
