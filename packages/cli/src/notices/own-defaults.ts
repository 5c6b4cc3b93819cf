// A slug field fills its column before any default does, which would turn a secret token into a guessable text.
import type { Model } from '../model/model'
import { hasOwnDefault } from '../model/own-default'
import { fieldsOf } from '../model/sides'

export function ownDefaultNotices(model: Model): string[] {
  return fieldsOf(model).flatMap(({ table: { context }, field }) =>
    field.columns.flatMap(({ key }) => {
      const column = context.column(key)
      if (field.kind !== 'slug' || !hasOwnDefault(column) || column.default === '') return []
      return `${context.name}.${key} has a default of its own, which the slug field overrides: a new row gets a slug that can be guessed from its text. If the default is a secret token, use natural() in place of slug(). If not, remove the default.`
    }),
  )
}
