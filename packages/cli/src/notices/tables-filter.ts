import { toList } from '@drizzle-friendly/core'
import picomatch from 'picomatch'
import { isPortable, mysql, portable } from '../dialect'
import { quoted } from '../emit/code'
import type { Project } from '../load/project'
import { sidesOf } from '../model/sides'
import { shown } from '../output'
import { kindOfSide } from '../portable/side-tables'

/** A push does not see a table that `tablesFilter` leaves out. 0.x then creates it each time, and 1.0 never. */
export function tablesFilterNotices({ drizzle, model }: Project): string[] {
  const patterns = toList(drizzle?.tablesFilter).filter(Boolean)
  if (!drizzle || patterns.length === 0) return []
  // As in drizzle-kit, a name must pass every negated pattern, and one pattern at least.
  const against = (name: string): string[] =>
    patterns.filter((pattern) => pattern.startsWith('!') && !picomatch.isMatch(name, pattern))
  const isSeen = (name: string): boolean =>
    against(name).length === 0 && patterns.some((pattern) => picomatch.isMatch(name, pattern))
  // Where the user's own table is left out too, a push is not what makes them.
  const names = sidesOf(model)
    .filter(({ members }) => members.some(({ table }) => isSeen(table.context.sqlName)))
    .map(({ plan }) => (isPortable(model.dialect) ? portable.sideTableName(kindOfSide(plan), plan.prefix) : plan.name))
  if (model.dialect === 'mysql')
    for (const { context } of model.tables)
      if (isSeen(context.sqlName)) names.push(mysql.locksTableName(portable.prefixOf(context.table)))
  const hidden = [...new Set(names)].filter((name) => !isSeen(name))
  if (hidden.length === 0) return []
  const excluding = [...new Set(hidden.flatMap(against))]
  const remedy =
    excluding.length > 0
      ? `Narrow ${excluding.map(quoted).join(', ')}, so that it lets them through.`
      : `Add these to it:\n  ${hidden.map(quoted).join(', ')}`
  return [
    `tablesFilter in ${shown(drizzle.path)} leaves out ${hidden.join(', ')}, so a push would not create them, or would fail the second time. ${remedy}`,
  ]
}
