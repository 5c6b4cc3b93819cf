// What `init` tells of the config that it wrote.

import { join } from 'node:path'
import type { DialectName } from '../load/table-config'
import type { Model } from '../model/model'
import { fieldsOf, type Member, sidesOf } from '../model/sides'
import { readText } from '../read-text'
import { fieldCode } from './starting-config'
import type { Suggestion } from './suggestions'

export function fieldLines(suggestions: Map<string, Suggestion[]>): string[] {
  return [...suggestions].flatMap(([table, fields]) =>
    fields
      .filter(({ adopts, isDoubtful }) => adopts || !isDoubtful)
      .map((field) => {
        const verb = field.isDoubtful ? 'is left as a comment' : field.adopts ? 'adopts your column' : 'adds a column'
        return `  ${table}.${fieldCode(field)} ${verb}.${field.note ? `\n    ${field.note}` : ''}`
      }),
  )
}

const isNullable = ({ table, field }: Member): boolean => !table.context.column(field.key).notNull
const isSlug = ({ field }: Member): boolean => field.kind === 'slug'
const isOn = ({ table }: Member, dialect: DialectName): boolean => table.context.dialect === dialect
const isNumber = ({ field }: Member): boolean => field.kind === 'sequence'
const scopeOf = ({ field }: Member): string[] => field.spec.scope as string[]

/** What an app that fills a column itself will notice, and for which fields. */
const DIFFERENCES: [applies: (member: Member) => boolean, words: string][] = [
  [
    (member) => (isSlug(member) || isNumber(member)) && isOn(member, 'sqlite'),
    "A duplicate throws a FriendlyError, SLUG_TAKEN or NUMBER_TAKEN, in place of the driver's error. Code that looks for UNIQUE must follow `cause`.",
  ],
  [
    (member) => (isSlug(member) || isNumber(member)) && isOn(member, 'mysql'),
    "A duplicate throws a FriendlyError, SLUG_TAKEN or NUMBER_TAKEN, in place of the driver's error. Code that looks for ER_DUP_ENTRY, or for an index's name, must look for those too.",
  ],
  [
    (member) => (isSlug(member) || isNumber(member)) && isOn(member, 'postgresql'),
    "A duplicate throws a FriendlyError, SLUG_TAKEN or NUMBER_TAKEN, in place of the driver's error. Code that looks for 23505 must follow `cause` to its end: error.cause.code is not enough.",
  ],
  [isSlug, 'A slug that is left out, null or blank is made from its source.'],
  [
    (member) => isSlug(member) && isNullable(member),
    'Backfill gives a slug to the rows that have none. If null means "not public", remove the field.',
  ],
  [
    ({ field }) => Boolean(field.spec.releasedBy),
    'A deleted row that is restored gets a suffix if its slug was taken, where the update failed.',
  ],
  [
    (member) => isNumber(member) && scopeOf(member).length > 0,
    'A row that moves to another scope gets the next number there.',
  ],
  [
    (member) => scopeOf(member).some((key) => !member.table.context.column(key).notNull),
    'Rows whose scope is null cannot share a value any more. If some do, the push fails, or on SQLite and MySQL doctor lists them.',
  ],
  [
    (member) => (isSlug(member) || isNumber(member)) && !isNullable(member),
    "Once the column is optional in inserts, it is so in drizzle-zod's insert schemas too.",
  ],
]

const FOLLOWING = `To let slugs follow their titles later:
  1. Look rows up with friendly.<table>.resolve, and redirect where it says so.
  2. Delete your own slug code, so that your writes pass no slug.
  3. Remove verbatim, takeOver and regenerate from the field.`

const SLUGIFY =
  'Your project uses slugify. For new slugs to match those that it made, give each slug field the options that you call it with, as in slugify: { lower: true, strict: true }.'

/** What is left to do where our tables have policies. */
export function policySteps(model: Model): string[] {
  if (!model.tables.some(({ isSecured }) => isSecured)) return []
  const closed = sidesOf(model).flatMap(({ plan, table }) => (plan.policies?.length === 0 ? table.name : []))
  const counters = ` Its writes to ${[...new Set(closed)].join(', ')} then fail until rowSecurity: { counters } lets it in: see docs/reference/row-security.md in the package.`
  return [
    'After a push, run `friendly sql --apply`, which completes the policies.',
    `If your app's role does not own the tables, grant it the new ones.${closed.length > 0 ? counters : ''}`,
  ]
}

/** Paragraphs on the columns that the config adopts. */
export function adoptionNotes(model: Model, root: string): string[] {
  const all = fieldsOf(model)
  const adopted = all.filter(({ table, field }) => table.context.isAdopted(field.key))
  const differences = DIFFERENCES.flatMap(([applies, words]) => {
    const places = adopted.filter(applies).map(({ table, field }) => `${table.name}.${field.key}`)
    return places.length > 0 ? `\n  - ${words} (${places.join(', ')})` : []
  })
  const usesSlugify = /"slugify"\s*:/.test(readText(join(root, 'package.json')) ?? '')
  return [
    ...(differences.length > 0 ? [`What differs on the wrapped db:${differences.join('')}`] : []),
    ...(usesSlugify && all.some((member) => isSlug(member) && !member.field.options.slugify) ? [SLUGIFY] : []),
    ...(adopted.some(({ field }) => field.options.verbatim) ? [FOLLOWING] : []),
  ]
}
