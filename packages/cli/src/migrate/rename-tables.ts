// Finds the user's tables that the schema now calls something else.
import { qualified } from '@drizzle-friendly/drizzle'
import { successorOf } from '../changes/former'
import { type DeclaredTable, declares, isSame } from '../model/declared'
import { type Answers, written } from './answers'
import { friendlyIndexes, type LiveTable } from './catalog'
import { type Context, isClaimed, relationBefore } from './context'

/** The share of a live table's columns that the declared one has. */
const likeness = (live: LiveTable, table: DeclaredTable): number =>
  live.columns.filter(({ name }) => declares(table, name)).length / live.columns.length

function rename(context: Context, live: LiveTable, table: DeclaredTable): void {
  for (const each of context.earlier) {
    const relation = relationBefore(each)
    if (!each.table && relation && isSame(relation, live.relation))
      Object.assign(each, successorOf({ ...each.former, table: table.name, relation }, [table]))
  }
  context.plan.explain(`${qualified(live.relation)} is now ${qualified(table.relation)}.`)
  context.plan.renameTable(live, table.relation)
}

export function renameTables(context: Context, answers: Answers): void {
  const { plan, declared, earlier } = context
  const missing = (): DeclaredTable[] => declared.filter(({ relation }) => !plan.catalog.find(relation))
  const spare = (): LiveTable[] =>
    plan.catalog.tables.filter((live) => !isClaimed(context, live.relation) && !answers.isRemoved(live))
  const earlierAt = (live: LiveTable): typeof earlier =>
    earlier.filter((each) => isSame(relationBefore(each) ?? { name: '' }, live.relation))

  // The user's word comes first, and then an export that has kept its name.
  const rules = [
    (live: LiveTable, table: DeclaredTable) => answers.saysTable(live, table.relation),
    (live: LiveTable, table: DeclaredTable) => earlierAt(live).some((each) => each.table === table),
  ]
  for (const isRenamed of rules) {
    for (const table of missing()) {
      const live = spare().find((each) => isRenamed(each, table))
      if (live && !plan.catalog.find(table.relation)) rename(context, live, table)
    }
  }

  const pairs = missing()
    .filter(({ configured }) => configured)
    .flatMap((table) => spare().map((live) => ({ table, live, alike: likeness(live, table) })))
    .filter(({ live, alike }) => alike > 0.5 && (friendlyIndexes(live).length > 0 || earlierAt(live).length > 0))
  for (const pair of pairs) {
    const { table, live, alike } = pair
    const isWhole = (other: typeof pair): boolean => other.alike === 1 && (other.table === table || other.live === live)
    const wholes = pairs.filter(isWhole)
    // A table that no config of this project had may be another project's.
    const isSure = wholes.length === 1 && earlierAt(wholes[0]?.live as LiveTable).length > 0
    if (isSure && alike === 1) rename(context, live, table)
    if (isSure || !spare().includes(live)) continue
    const [from, to] = [written(live.relation), written(table.relation)]
    plan.questions.push(`Is ${from} now ${to}? If so, pass --rename ${from}=${to}. If not, pass --removed ${from}.`)
  }
}
