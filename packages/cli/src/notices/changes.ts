// Changes of the config that drizzle-kit would carry out at the cost of data, or not at all.
import { literal, property, SourceFile } from '../emit/code'
import { builderCode } from '../emit/columns-file'
import { type FieldRecord, type Manifest, manifestOf } from '../emit/manifest'
import type { ColumnPlan, Model } from '../model/model'

const MANUAL = "drizzle-friendly's docs/existing-data.md"

const fieldsOf = (manifest: Manifest): { table: string; place: string; key: string; record: FieldRecord }[] =>
  Object.entries(manifest).flatMap(([table, fields]) =>
    Object.entries(fields).map(([key, record]) => ({ table, key, place: `${table}.${key}`, record })),
  )

const ours = ({ columns, adopted }: FieldRecord): ColumnPlan[] => columns.filter(({ key }) => !adopted?.includes(key))

function newNotNull(before: Manifest, after: Manifest): string[] {
  const risky = fieldsOf(after).filter(({ table, record }) => {
    const known = Object.values(before[table] ?? {}).flatMap(({ columns }) => columns.map(({ name }) => name))
    return ours(record).some(({ name, notNull }) => notNull && !known.includes(name))
  })
  if (risky.length === 0) return []
  return [
    `${risky.map(({ place }) => place).join(', ')}: new, with notNull. If the table has rows, drizzle-kit push will offer to TRUNCATE it, and --force accepts. For a table with rows:
  1. Remove notNull, then run \`friendly generate\` and \`drizzle-kit push\`.
  2. Run \`friendly backfill\`.
  3. Put notNull back, then generate and push again.`,
  ]
}

function changedCodes(before: Manifest, after: Manifest): string[] {
  return fieldsOf(after).flatMap(({ table, key, place, record }) => {
    const old = before[table]?.[key]?.fixed
    if (!old || !record.fixed || JSON.stringify(old) === JSON.stringify(record.fixed)) return []
    return `${place}: its options changed from ${literal(old)} to ${literal(record.fixed)}. drizzle-kit push will not apply that to an existing column, and a migration would change codes that are already printed. If the column exists, put the options back and add a new field instead.`
  })
}

function droppedColumns(before: Manifest, model: Model): string[] {
  return fieldsOf(before).flatMap(({ table, place, record }) => {
    const context = model.tables.find(({ name }) => name === table)?.context
    const kept = Object.keys(context?.columns ?? {}).map((key) => context?.nameOf(key))
    const gone = ours(record).filter(({ name }) => !kept.includes(name))
    if (gone.length === 0) return []
    const lines = gone.map((column) => `\n  ${property(column.key)}: ${builderCode(new SourceFile(), column)},`)
    return `${place}: the next push or migration would DROP ${gone.map(({ name }) => `"${name}"`).join(', ')}. To keep the values, declare in the table:${lines.join('')}`
  })
}

function changedTables(before: Manifest, after: Manifest): string[] {
  const current = new Map(fieldsOf(after).flatMap(({ record }) => Object.entries(record.tables ?? {})))
  return fieldsOf(before).flatMap(({ place, record }) =>
    Object.entries(record.tables ?? {}).flatMap(([name, columns]) => {
      const now = current.get(name)
      if (!now)
        return `${place}: "${name}" is no longer generated, so the next push or migration would DROP it with its rows. If you renamed something, answer "rename" when drizzle-kit asks.`
      if (now.join() === columns.join()) return []
      return `${place}: the scope and owner columns of "${name}" changed from (${columns.join(', ')}) to (${now.join(', ')}). If it has rows, do not let push truncate it: see "Changing a scope" in ${MANUAL}.`
    }),
  )
}

const CONSEQUENCES: Record<string, string> = {
  reset: `Counters go by period, so numbers could be issued again: see "Changing a reset" in ${MANUAL}.`,
  prefix: 'friendly.lookup will not find codes that have the old one, and old TypeIDs will not resolve.',
  selfHealing: 'URLs of the old form will stop resolving.',
}

function changedOptions(before: Manifest, after: Manifest): string[] {
  return fieldsOf(after).flatMap(({ table, key, place, record }) => {
    const old = before[table]?.[key]
    const changed = (option: string): boolean =>
      JSON.stringify(old?.watched?.[option]) !== JSON.stringify(record.watched?.[option])
    const options = old ? Object.keys(CONSEQUENCES).filter(changed) : []
    const overridden = ours(record).filter((column) => old?.adopted?.includes(column.key))
    return [
      ...options.map((option) => `${place}: ${option} has changed. ${CONSEQUENCES[option]}`),
      ...overridden.map(
        (column) =>
          `${place}: "${column.key}" was your own column, and now comes from the spread, so push would change its type and constraints. To keep yours, declare it after ...${table}Columns().`,
      ),
    ]
  })
}

function droppedTriggers(before: Manifest, after: Manifest): string[] {
  const kept = fieldsOf(after).map(({ record }) => record.dropTrigger)
  return fieldsOf(before).flatMap(({ place, record: { dropTrigger } }) => {
    if (!dropTrigger || kept.includes(dropTrigger)) return []
    return `${place}: the database keeps its trigger, which makes writes fail once its column or its own tables are gone. Run this first, or put it in a custom migration:\n  ${dropTrigger}`
  })
}

export function changeNotices(before: Manifest, model: Model): string[] {
  const after = manifestOf(model)
  return [
    ...newNotNull(before, after),
    ...changedCodes(before, after),
    ...changedOptions(before, after),
    ...droppedTriggers(before, after),
    ...droppedColumns(before, model),
    ...changedTables(before, after),
  ]
}
