import type { SequenceSpec, SlugSlot } from '@drizzle-friendly/core'
import { qualified } from '../dialect'
import type { FieldModel, Model, TableModel } from './model'
import type { SidePlan } from './plans'

export interface Member {
  table: TableModel
  field: FieldModel
}

/** One of our tables, with the field that declares it. */
export interface Side extends Member {
  plan: SidePlan
  /** Every field that writes to it. Only a shared series and a namespace have several. */
  members: Member[]
}

export const fieldsOf = ({ tables }: Model): Member[] =>
  tables.flatMap((table) => table.fields.map((field) => ({ table, field })))

export const sequenceSpecOf = ({ kind, spec }: FieldModel): SequenceSpec | undefined =>
  kind === 'sequence' ? (spec as unknown as SequenceSpec) : undefined

/** A slug's columns, one for each locale. Any other field has none. */
export const slotsOf = ({ spec }: FieldModel): SlugSlot[] => (spec.slots ?? []) as SlugSlot[]

export function sidesOf(model: Model): Side[] {
  const fields = fieldsOf(model)
  const drawsOn = ({ field }: Member, plan: SidePlan): boolean => {
    const counters = sequenceSpecOf(field)?.counters
    return counters !== undefined && qualified(counters) === qualified(plan)
  }
  const membersOf = (own: Member, plan: SidePlan): Member[] => {
    if (plan.namespace) return fields.filter(({ field }) => field.options.namespace === plan.namespace)
    return own.field.options.counter && plan.key === 'period' ? fields.filter((each) => drawsOn(each, plan)) : [own]
  }
  return fields.flatMap((own) =>
    (own.field.sideTables ?? []).map((plan) => ({ ...own, plan, members: membersOf(own, plan) })),
  )
}

/** Whether it holds what a table with row-level security would hide. */
export const needsRowSecurity = ({ members }: Side): boolean =>
  members.some(({ table }) => table.context.hasRowSecurity)
