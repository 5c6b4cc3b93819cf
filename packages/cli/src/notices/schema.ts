// What the schema should say, and does not. None of it stops a run.
import { show, suggest } from '@drizzle-friendly/core'
import { RUNTIME } from '../emit/code'
import type { Project } from '../load/project'
import { doubtOverFormat } from '../model/kinds/sequence'
import { snakeCase } from '../model/names'
import { fieldsOf, type Member, needsRowSecurity, sidesOf } from '../model/sides'
import { isText } from '../model/table-context'
import { shown } from '../output'
import { foreignKeyNotices } from './foreign-keys'
import { languageNotices } from './languages'
import { tablesFilterNotices } from './tables-filter'

/** Our own column draws its code even in an insert that nothing wraps. An adopted one must be told to. */
function undrawn({ table: { context }, field }: Member): string[] {
  const [maker] = field.modifier?.imports[RUNTIME] ?? []
  if (!maker || !context.isAdopted(field.key) || context.column(field.key).hasDefault) return []
  return [
    `${context.name}.${field.key} is your own column, so an insert through a db that withFriendly has not wrapped gives it no value. In ${shown(context.source.declared().file)}, add:
  import { ${maker} } from '${RUNTIME}'
and at the end of the column:
  ${field.modifier?.text}`,
  ]
}

/** A trigger cannot tell a default from a value that the row brought. */
function defaultsUnderTrigger({ table: { context }, field }: Member): string[] {
  if (!field.spec.trigger) return []
  return field.columns.flatMap(({ key }) => {
    const { default: fixed, defaultFn } = context.column(key)
    const value: unknown = fixed ?? (field.kind === 'sequence' ? defaultFn?.() : undefined)
    if (
      !context.isAdopted(key) ||
      value === undefined ||
      value === null ||
      value === '' ||
      (fixed === undefined && typeof value === 'object')
    )
      return []
    return `${context.name}.${key} has a default, which its trigger takes for the row's own value, so the second plain insert will fail as a duplicate. In ${shown(context.source.declared().file)}, remove the column's default. To leave it out of typed inserts, use .$defaultFn(() => sql\`null\`).`
  })
}

function doubtfulFormat({ table: { context }, field }: Member): string[] {
  const doubt = field.kind === 'sequence' && doubtOverFormat(field.key, field.options, context)
  return doubt
    ? [
        `${context.name}.${field.key}: two rows could get one label from the format ${show(field.options.format)}: ${doubt}`,
      ]
    : []
}

/** A misspelt `label` names a new column, in which backfill would number every row a second time. */
function misspeltLabel({ table: { context }, field }: Member): string[] {
  const label = field.options.label as string | undefined
  if (field.kind !== 'sequence' || !label || context.isAdopted(label)) return []
  const texts = Object.keys(context.columns).filter((key) => context.isAdopted(key) && isText(context.column(key)))
  const stemOf = (key: string): string => snakeCase(key).replace(/_(number|num|no|nr)$/, '_n')
  const meant = texts.find((key) => stemOf(key) === stemOf(label))
  // Any short name is near to any other.
  const hint = meant ? `Did you mean "${meant}"?` : label.length > 5 ? suggest(label, texts) : ''
  if (!hint.startsWith('Did')) return []
  return [
    `${context.name}.${field.key}: the table has no column "${label}", so that will be a new, empty one. ${hint} If not, declare "${label}" in the table.`,
  ]
}

function openTables({ model }: Project): string[] {
  const open = model.rowSecurity === undefined ? sidesOf(model).filter(needsRowSecurity) : []
  if (open.length === 0) return []
  return [
    `Row-level security is on for ${[...new Set(open.map(({ table }) => table.name))].join(', ')}, but not for the counters and history, so any role with a grant can read and write those. On Supabase, that is the REST API. Set rowSecurity: true in the config, or false if you have seen to it yourself.`,
  ]
}

/** drizzle-kit 0.x reads a key back in the order of the table's columns, and so takes any other for a change. */
function keysOutOfOrder({ model }: Project): string[] {
  return model.tables.flatMap(({ context: { name, columns, primaryKey, distributedBy } }) => {
    const inOrder = Object.keys(columns).filter((key) => primaryKey.includes(key))
    if (distributedBy === undefined || inOrder.join() === primaryKey.join()) return []
    return `${name}: the columns of its primary key are not in the table's order, so drizzle-kit 0.x drops and adds that key on every push. If you push, write it as [${inOrder.map((key) => `t.${key}`).join(', ')}]. Citus takes either order.`
  })
}

/** A misspelt namespace is one of its own, and shares nothing. */
function loneNamespaces(fields: Member[]): string[] {
  const names = fields.flatMap(({ field }) => (field.options.namespace as string | undefined) ?? [])
  return names.flatMap((name) => {
    const others = names.filter((each) => each !== name)
    const hint = others.length === names.length - 1 ? suggest(name, others) : ''
    return hint.startsWith('Did') ? `Only one table has the namespace "${name}". ${hint}` : []
  })
}

export function schemaNotices(project: Project): string[] {
  const fields = fieldsOf(project.model)
  return [
    ...fields.flatMap(undrawn),
    ...fields.flatMap(defaultsUnderTrigger),
    ...fields.flatMap(doubtfulFormat),
    ...fields.flatMap(misspeltLabel),
    ...openTables(project),
    ...keysOutOfOrder(project),
    ...loneNamespaces(fields),
    ...languageNotices(project.model),
    ...foreignKeyNotices(project.model),
    ...tablesFilterNotices(project),
  ]
}
