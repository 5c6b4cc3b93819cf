// Counters and old links that are still under a field's earlier name. Nothing sees them until `friendly migrate` has run.
import type { Db, Finding } from '@drizzle-friendly/drizzle'
import { formersIn, successorOf } from '../changes/former'
import { changesSince } from '../changes/index'
import { syntaxOf } from '../dialect'
import { manifestOf } from '../emit/manifest'
import type { Project } from '../load/project'
import { declaredTables } from '../model/declared'
import { catalogOf } from './catalog'

/** `found` is what the other checks gave. They see an earlier scope by themselves. */
export async function checkEarlierNames(
  db: Db,
  project: Project,
  tables: string[],
  found: Finding[],
): Promise<Finding[]> {
  const { model } = project
  const { quoteName, literal } = syntaxOf(model.dialect)
  const catalog = catalogOf(db, model.dialect)
  const inUse = new Set(formersIn(manifestOf(model)).flatMap(({ sides = [] }) => sides.map(({ name }) => name)))
  const findings: Finding[] = []
  for (const former of changesSince(project).formers) {
    const { table, field } = successorOf(former, declaredTables(model))
    if (!table || !field || (tables.length > 0 && !tables.includes(table.name))) continue
    const place = { table: table.name, field: field.key, check: 'left-behind' } as const
    for (const side of former.sides ?? []) {
      const isKnown = [...found, ...findings].some(
        (each) => each.table === place.table && each.field === place.field && each.check === place.check,
      )
      if (isKnown || side.kind === 'suffixes' || inUse.has(side.name)) continue
      const query = `select 1 from ${quoteName(side.table)} where name = ${literal(side.name)} limit 1`
      if ((await catalog.columnsOf(side.table)).length === 0 || (await catalog.values(query)).length === 0) continue
      findings.push({
        ...place,
        severity: 'error',
        expected: `its ${side.kind} under today's name`,
        actual: `some under ${side.name}, where no look-up or write sees them`,
        remedy: 'Run `friendly migrate`.',
      })
    }
  }
  return findings
}
