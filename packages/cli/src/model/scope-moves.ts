// A foreign key can change a row's scope with no write of ours, which leaves its counters and history under the old one.
import { quoteName } from '../dialect'
import type { Model } from './model'
import type { SidePlan } from './plans'
import { type Member, sidesOf } from './sides'

const sidesByModel = new WeakMap<Model, ReturnType<typeof sidesOf>>()

/** Our tables that a field writes to. It is asked for each field, so the model's are listed only once. */
export function sidesFor(model: Model, { field }: Member): SidePlan[] {
  const sides = sidesByModel.get(model) ?? sidesOf(model)
  sidesByModel.set(model, sides)
  return sides.flatMap(({ plan, members }) => (members.some((member) => member.field === field) ? plan : []))
}

/** The quoted name, in one of those, of a column of the field's scope. */
export const scopeColumnIn = (plan: SidePlan, { field }: Member, key: string): string =>
  quoteName(plan.scope[(field.spec.scope as string[]).indexOf(key)] as string)

/** The call that takes them to another value of these columns. */
export function renamingCall({ table }: Member, keys: string[]): string {
  const scope = (value: string): string => `{ ${keys.map((key) => `${key}: ${value}`).join(', ')} }`
  return `friendly.${table.name}.renameScope(tx, ${scope('before')}, ${scope('after')})`
}
