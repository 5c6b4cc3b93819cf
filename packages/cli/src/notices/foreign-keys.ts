// Foreign keys that a rename would break, or that change a scope behind our back.
import type { Column } from 'drizzle-orm'
import type { ForeignKey } from 'drizzle-orm/pg-core'
import { tableConfig } from '../load/table-config'
import type { Model } from '../model/model'
import { renamingCall, sidesFor } from '../model/scope-moves'
import { fieldsOf, type Member } from '../model/sides'

/** Those of the keys that are among the columns. A constraint holds copies, so they go by name. */
const among = ({ table: { context } }: Member, keys: string[], columns: Column[]): string[] =>
  keys.filter((key) => columns.some(({ name }) => name === context.column(key).name))

function referredSlugs(model: Model, member: Member): string[] {
  const { table, field } = member
  if (field.kind !== 'slug' || field.options.regenerate === 'never') return []
  const own = field.columns.map(({ key }) => key)
  const breaks = (foreignKey: ForeignKey): boolean => {
    const { foreignTable, foreignColumns } = foreignKey.reference()
    const isOnSlug = foreignTable === table.context.table && among(member, own, foreignColumns).length > 0
    return isOnSlug && foreignKey.onUpdate !== 'cascade'
  }
  const referrers = [...model.schema].filter(([, each]) => tableConfig(each.table).foreignKeys.some(breaks))
  if (referrers.length === 0) return []
  return [
    `${table.name}.${field.key}: a foreign key of ${referrers.map(([name]) => name).join(', ')} points at this slug, and would not follow it to a new title. Set regenerate: 'never', or give that key onUpdate: 'cascade'.`,
  ]
}

const resets = (action: string | undefined): boolean => action === 'set null' || action === 'set default'

function movedScopes(model: Model, member: Member): string[] {
  const { table, field } = member
  if (sidesFor(model, member).length === 0) return []
  return tableConfig(table.context.table).foreignKeys.flatMap((foreignKey) => {
    const keys = among(member, field.spec.scope as string[], foreignKey.reference().columns)
    if (keys.length === 0) return []
    const start = `${table.name}.${field.key}: the foreign key on its scope ${keys.join(', ')} has`
    const notices: string[] = []
    if (foreignKey.onUpdate === 'cascade') {
      notices.push(
        `${start} ON UPDATE CASCADE. That moves the rows and leaves their counters and history behind, so a number or an old slug can be issued again. If the key never changes, remove onUpdate. Otherwise call ${renamingCall(member, keys)} in the transaction that changes it.`,
      )
    }
    for (const option of (['onUpdate', 'onDelete'] as const).filter((each) => resets(foreignKey[each]))) {
      const action = `ON ${option.slice(2)} ${foreignKey[option]}`.toUpperCase()
      notices.push(
        `${start} ${action}. That puts the rows of several scopes into one, and fails as soon as two have the same value. Set ${option} to 'restrict'${option === 'onDelete' ? " or 'cascade'" : ''}. To keep the rows, first update their ${keys.join(', ')} through the wrapped db, which gives them free values.`,
      )
    }
    return notices
  })
}

export const foreignKeyNotices = (model: Model): string[] =>
  fieldsOf(model).flatMap((member) => [...referredSlugs(model, member), ...movedScopes(model, member)])
