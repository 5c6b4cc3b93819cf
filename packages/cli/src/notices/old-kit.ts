import { isPortable } from '../dialect'
import { findKit } from '../load/kit'
import type { Project } from '../load/project'
import type { FieldModel } from '../model/model'
import type { IndexPlan } from '../model/plans'

const indexesOf = ({ indexes, sideTables = [] }: FieldModel): IndexPlan[] => [
  ...indexes,
  ...sideTables.flatMap(({ unique }) => unique ?? []),
]

const hasExpressionAfterColumn = ({ parts }: IndexPlan): boolean =>
  parts.some(({ wrap }, i) => wrap && parts.slice(0, i).some((earlier) => !earlier.wrap))

/** Before 0.31, drizzle-kit can create such an index, but every later push fails on reading it back. */
export function oldKitNotices({ root, drizzle, model }: Project): string[] {
  const names = model.tables.flatMap(({ name, fields }) =>
    fields.filter((field) => indexesOf(field).some(hasExpressionAfterColumn)).map(({ key }) => `${name}.${key}`),
  )
  const version = names.length > 0 && !isPortable(model.dialect) ? findKit(drizzle?.base ?? root)?.version : undefined
  if (!version || !/^0\.([12]?\d|30)\./.test(version)) return []
  return [
    `drizzle-kit ${version} cannot read back the index of ${names.join(', ')}, so each push after the first will fail. ` +
      'Upgrade drizzle-kit to 0.31, which works with your drizzle-orm, or use its generate and migrate.',
  ]
}
