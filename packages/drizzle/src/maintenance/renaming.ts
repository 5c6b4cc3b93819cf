// What a `renameScope` comes to: the tables that it reaches, and for each the fields that have the scope.
import { FriendlyError, isRecord, type Row, show } from '@drizzle-friendly/core'
import type { Field } from '../fields/field'
import { type FriendlyTable, friendlyTables } from '../fields/friendly-table'
import type { SequenceField } from '../fields/sequence/field'
import type { SlugField } from '../fields/slug/field'
import type { ScopeMove } from '../storage/scopes'
import { type Text, toText } from '../table/column-text'

export class Renaming {
  readonly table: FriendlyTable
  readonly from: Row
  readonly to: Row
  readonly keys: string[]
  /** The keys whose values differ. */
  readonly changed: string[]
  readonly fields: Field[]

  constructor(table: FriendlyTable, from: Row, to: Row) {
    this.table = table
    this.from = from
    this.to = to
    this.keys = Object.keys(from)
    const stranger = this.keys.find((key) => !table.fields.some(({ scope }) => scope.keys.includes(key)))
    if (stranger)
      throw this.error('INVALID_VALUE', `${show(stranger)} is in no field's scope. Pass the columns of a scope.`)
    this.changed = this.keys.filter((key) => this.text(from, key) !== this.text(to, key))
    this.fields = table.fields.filter(({ scope }) => this.changed.some((key) => scope.keys.includes(key)))
    this.check()
  }

  get sequences(): SequenceField[] {
    return this.fields.filter(({ kind }) => kind === 'sequence') as unknown[] as SequenceField[]
  }

  get slugs(): SlugField[] {
    return this.fields.filter(({ kind }) => kind === 'slug') as unknown[] as SlugField[]
  }

  /** Whether no other field, no other table and no primary key has to do with the columns that change. */
  get movesOnlyNumbers(): boolean {
    const { table, fields, sequences, changed } = this
    const written = [...changed, ...sequences.flatMap(({ owns }) => owns)]
    const isAffected = (field: Field): boolean =>
      Boolean(field.callsBack) || (field.dependsOn ?? []).some((key) => written.includes(key))
    return (
      sequences.length === fields.length &&
      sequences.every(({ members }) => members.length === 1) &&
      !table.fields.some((field) => !fields.includes(field) && isAffected(field)) &&
      !table.primaryKey.keys.some((key) => written.includes(key))
    )
  }

  text(values: Row, key: string): Text {
    return toText(this.table.column(key), values[key])
  }

  moveIn({ keys }: { keys: string[] }): ScopeMove {
    const textsOf = (values: Row): ScopeMove['from'] =>
      keys.map((key) => (key in values ? this.text(values, key) : undefined))
    return { from: textsOf(this.from), to: textsOf(this.to) }
  }

  /** The same for each table that shares a series or a namespace. Its columns go by their places in the scope. */
  others(): Renaming[] {
    const sharers = [
      ...this.sequences.flatMap(({ scope, spec }) => (spec.sharedWith ?? []).map((other) => ({ scope, other }))),
      ...this.slugs.flatMap(({ scope, spec }) =>
        (spec.slots[0]?.namespace?.others ?? []).map((other) => ({ scope, other })),
      ),
    ]
    return sharers.map(({ scope, other }) => {
      const asTheirs = (values: Row): Row =>
        Object.fromEntries(this.keys.map((key) => [other.scope[scope.keys.indexOf(key)], values[key]]))
      return new Renaming(friendlyTables.get(other.table) as FriendlyTable, asTheirs(this.from), asTheirs(this.to))
    })
  }

  private check(): void {
    const { table, keys, changed, from, to } = this
    const tenant = table.spec.distributedBy
    if (tenant !== undefined && changed.includes(tenant))
      throw this.error(
        'UNSUPPORTED',
        `${tenant} is the distribution column, and Citus moves no row to another tenant. Create the rows there anew.`,
      )
    if (tenant !== undefined && !keys.includes(tenant))
      throw this.error('SCOPE_REQUIRED', `the table is distributed, so pass ${tenant} in both scopes.`)
    const scope = table.scope(keys)
    if (![from, to].every((values) => scope.admits(keys.map((key) => this.text(values, key)))))
      throw this.error('INVALID_VALUE', `no row could be in such a scope. Check the values of ${keys.join(', ')}.`)
    for (const { key, scope: own } of this.fields) {
      const further = keys.find((each) => !own.keys.includes(each))
      if (further)
        throw this.error(
          'INVALID_VALUE',
          `the scope of ${key} lacks ${further}, so only a part of it would move. Leave ${further} out.`,
        )
    }
    const fixed = this.sequences.find(({ spec }) => spec.immutable)
    if (fixed)
      throw fixed.invalid(
        'the field is immutable, so its rows stay in the scope that they were issued in. Issue new ones in the new scope.',
      )
  }

  private error(code: FriendlyError['code'], message: string): FriendlyError {
    return new FriendlyError(code, `${message} Nothing was renamed.`, { table: this.table.name })
  }
}

/** One for the table, and one for each that it shares with, however indirectly. */
export function renamingsOf(table: FriendlyTable, from: unknown, to: unknown): Renaming[] {
  const keysOf = (scope: unknown): string =>
    isRecord(scope) && !Object.values(scope).includes(undefined) ? Object.keys(scope).sort().join() : ''
  if (keysOf(from) === '' || keysOf(from) !== keysOf(to)) {
    const message =
      "renameScope takes the old scope and the new, with the same columns, as in { key: 'WEB' }, { key: 'SITE' }."
    throw new FriendlyError('INVALID_VALUE', message, { table: table.name })
  }
  const all = [new Renaming(table, from as Row, to as Row)]
  for (const each of all)
    for (const other of each.others())
      if (!all.some((known) => known.table.source === other.table.source)) all.push(other)
  // Two calls that start from different tables then lock in one order.
  return all.filter(({ fields }) => fields.length > 0).sort((a, b) => (a.table.name < b.table.name ? -1 : 1))
}
