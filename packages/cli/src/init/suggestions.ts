// The fields that a table seems to have already, or could have.

import { DEFAULT_MAX_LENGTH, type Kind } from '@drizzle-friendly/core'
import type { Table } from 'drizzle-orm'
import { type Column, getTableColumns } from 'drizzle-orm'
import { maxLengthOf, sqlType } from '../dialect'
import { tableConfig } from '../load/table-config'
import { snakeCase } from '../model/names'
import { hasOwnDefault } from '../model/own-default'
import { isInteger, isPlainValue, isText } from '../model/table-context'
import { type Index, indexesOf, marksDeleted } from './indexes'
import { parentColumnOf } from './parent'
import { namedSources, TITLES } from './sources'

export interface Suggestion {
  key: string
  kind: Kind
  options: Record<string, unknown>
  /** Whether the table has the column. */
  adopts: boolean
  /** What its owner should know. */
  note?: string | undefined
  /** The key of a column that points at the same table, and so could be the slug's `parent`. */
  parent?: string | undefined
  /** Set where it is safer left as a comment. The note then says why. */
  isDoubtful?: boolean
}

/** How many of a column's stored slugs its best source explains. */
export interface Evidence {
  from: string | undefined
  explained: number
  total: number
}

/** With these, a slug that the app passes is stored as it was before. */
const AS_BEFORE = { verbatim: true, takeOver: true, regenerate: 'never' }

const SLUG = /(^|_)slug(_[a-z]{2}(_[a-z]{2})?)?$/
const MAYBE_SLUG = /^(handle|permalink|url_(key|name)|short_name)$/
const NUMBER =
  /(^|_)(number|num|no|nr|seq|sequence|serial|iid|index|(sequential|sequence|short|display|local|scoped)_id)$/
const NOT_COUNTED =
  /(^|_)(phone|house|street|line|page|period|year|quarter|month|week|day|port|block|chunk|order_index|sort|z|tab|row|column|step)(_|$)/
const FROM_ELSEWHERE = /(^|_)(external|remote|upstream|github|gh|gitlab|bitbucket|jira|stripe|shopify)(_|$)/
const DOCUMENT_NUMBER = /(^|_)(invoice|order|quote|estimate|ticket|receipt|bill|note|document)s?_(number|num|no|nr)$/

type ScopedIndex = Index & { scope: string[] }

const isLate = (column: Column): boolean =>
  Boolean(column.generated || column.generatedIdentity) || /serial$/.test(column.getSQLType())

/** A field that is a comment where there is any reason against it. Only the first reason is given. */
function judged(field: Omit<Suggestion, 'adopts'>, reasons: (string | false | undefined)[]): Suggestion {
  const reason = reasons.find(Boolean)
  const note = [reason, field.note].filter(Boolean).join(' ') || undefined
  return { ...field, adopts: true, note, isDoubtful: Boolean(reason) }
}

function evidenceNote(evidence: Evidence | undefined): string | undefined {
  if (!evidence) return undefined
  const { from, explained, total } = evidence
  if (total === 0) return 'The database has no slugs here to tell the source by.'
  return `${from ?? 'No column'} explains ${from ? explained : 'any'} of ${total} stored slugs.`
}

class Suggester {
  private readonly name: string
  private readonly columns: Record<string, Column>
  private readonly indexes: Index[]
  private readonly references: string[]
  private readonly hasKey: boolean
  private readonly parent: string | undefined
  private readonly evidence: Map<Column, Evidence>

  constructor(table: Table, evidence: Map<Column, Evidence>) {
    this.name = tableConfig(table).name
    this.evidence = evidence
    this.columns = getTableColumns(table)
    this.indexes = indexesOf(table)
    this.hasKey = this.indexes.some(({ isPrimary }) => isPrimary)
    this.parent = parentColumnOf(table)
    this.references = tableConfig(table).foreignKeys.flatMap((key) => key.reference().columns.map(({ name }) => name))
  }

  adopted(): Suggestion[] {
    return Object.entries(this.columns).flatMap(
      ([key, column]) => this.slug(key, column) ?? this.sequence(key, column) ?? this.textNumber(key, column) ?? [],
    )
  }

  /** A new slug, and how likely the table is to want one: lower is likelier. */
  fresh(): { rank: number; suggestion: Suggestion } | undefined {
    const rankOf = (key: string): number => TITLES.slice(0, 3).indexOf(snakeCase(key))
    const from = namedSources(this.columns, 'slug').find((key) => rankOf(key) >= 0)
    if (!from || !this.hasKey) return undefined
    return {
      rank: rankOf(from),
      suggestion: { key: 'slug', kind: 'slug', options: { from }, adopts: false, parent: this.parent },
    }
  }

  /** The tightest index that has the column. Its other columns are the scope. */
  private indexOf(key: string): ScopedIndex | undefined {
    const isScope = (each: string | undefined): boolean => {
      const column = each === undefined ? undefined : this.columns[each]
      return column !== undefined && isPlainValue(column) && !isLate(column) && !column.primary
    }
    const rank = ({ isUnique, isPartial, keys }: Index): number =>
      isUnique ? (isPartial ? 100 : 0) + keys.length : 200 - keys.length
    return this.indexes
      .filter(({ keys }) => keys.includes(key))
      .map((index) => ({ ...index, scope: index.keys.filter((each) => each !== key) as string[] }))
      .filter(({ scope }) => scope.every(isScope))
      .sort((a, b) => rank(a) - rank(b))[0]
  }

  private slug(key: string, column: Column): Suggestion | undefined {
    const name = snakeCase(key)
    if (
      !(SLUG.test(name) || MAYBE_SLUG.test(name)) ||
      /^(bool|json|timestamp|datetime)|\[/.test(column.getSQLType()) ||
      /^SQLite(Boolean|Timestamp|\w+Json)/.test(column.columnType)
    )
      return undefined
    const index = this.indexOf(key)
    const evidence = this.evidence.get(column)
    const isPlainName = /^(url_)?slug$/.test(name)
    const canHoldSlugs = isText(column) && sqlType(column) !== 'bpchar'
    const isInKey = this.indexes.some(({ isPrimary, keys }) => isPrimary && keys.includes(key))
    const canBeFilled = canHoldSlugs && !hasOwnDefault(column) && !isInKey
    const from = canBeFilled ? (evidence?.from ?? namedSources(this.columns, key)[0]) : undefined
    // SQLite enforces none, but the app may.
    const length = (column as { length?: number }).length ?? maxLengthOf(column)
    const maxLength = length < DEFAULT_MAX_LENGTH ? length : undefined
    const deleted = from && index?.isUnique && marksDeleted(index.unless) ? index.unless : undefined
    const softDelete = deleted && { column: deleted, release: true }
    const scope = scopeOf(index)
    const field = from
      ? { kind: 'slug' as const, options: { from, scope, maxLength, softDelete, ...AS_BEFORE } }
      : { kind: 'natural' as const, options: { scope } }
    return judged(
      { key, ...field, parent: from && this.parent, note: canBeFilled ? evidenceNote(evidence) : undefined },
      [
        hasOwnDefault(column) &&
          'It has a default of its own, so it may be a secret token, which slug() would make guessable. natural() keeps the default, and adds the finders.',
        this.doubtOverColumn(column),
        isInKey &&
          `It is ${column.primary ? '' : 'in '}the primary key, so a new slug would be another row. natural() adds the finders.`,
        !canHoldSlugs && `It is ${column.getSQLType()}, and slug() needs text or varchar.`,
        !isPlainName && !index?.isUnique && 'It is not unique, so it may name a row of another table.',
        this.doubtOverIndex(index, Boolean(softDelete)),
        !isPlainName && !from && 'No column looks like its source. natural() adds the finders.',
      ],
    )
  }

  private sequence(key: string, column: Column): Suggestion | undefined {
    const name = snakeCase(key)
    if (!isInteger(column) || !NUMBER.test(name) || NOT_COUNTED.test(name)) return undefined
    const index = this.indexOf(key)
    const isPosition = /(^|_)index$/.test(name)
    if (isPosition && !index) return undefined
    const options = { scope: scopeOf(index), assign: column.notNull ? undefined : 'manual' }
    const note = column.notNull
      ? undefined
      : "It is nullable, so a row may be a draft. Without assign: 'manual', every row gets a number."
    return judged({ key, kind: 'sequence', options, note }, [
      hasOwnDefault(column) && 'It has a default of its own. To have it counted with no gaps, remove that first.',
      this.doubtOverColumn(column),
      column.primary && 'It is the primary key, which your app may take from elsewhere.',
      FROM_ELSEWHERE.test(snakeCase(`${this.name}_${key}`)) &&
        'Another system may issue it. Use this if your app counts it.',
      isPosition && 'It may be a position in a list. Use this if it counts the rows.',
      this.doubtOverIndex(index),
    ])
  }

  private textNumber(key: string, column: Column): Suggestion | undefined {
    const index = this.indexOf(key)
    const name = snakeCase(key)
    const isOfDocument = [name, snakeCase(`${this.name}_${key}`)].some((each) => DOCUMENT_NUMBER.test(each))
    const mayCount = name === 'number' || (index?.isUnique && NUMBER.test(name) && !NOT_COUNTED.test(name))
    if (!isText(column) || !(isOfDocument || mayCount)) return undefined
    const options = { label: key, format: 'INV-{n:4}', scope: scopeOf(index) }
    const own = this.columns.number ? (key === 'number' ? 'seq' : `${key}Count`) : 'number'
    return judged({ key: own, kind: 'sequence', options }, [
      this.doubtOverColumn(column),
      `It is text. Give the format that its labels have${index ? '' : ', and any scope that they are unique in'}, and backfill reads their numbers.`,
    ])
  }

  private doubtOverColumn(column: Column): string | undefined {
    if (this.references.includes(column.name))
      return 'It is a foreign key, so the field belongs on the table that it points at.'
    return this.hasKey ? undefined : 'The table has no primary key, which a field needs. Add one first.'
  }

  /** A field brings a unique index, which must refuse no row that the app may store today. */
  private doubtOverIndex(index: ScopedIndex | undefined, hasSameCondition = false): string | undefined {
    if (index?.isUnique && index.isPartial && !hasSameCondition)
      return 'Your index covers only some rows, and ours would cover all. Use this if no two rows share a value.'
    if (index?.isUnique) return undefined
    const owners = Object.keys(this.columns).filter((key) =>
      this.references.includes(this.columns[key]?.name as string),
    )
    const example = owners.length > 0 && !index?.scope.length ? `, such as ${owners.join(' or ')}` : ''
    return `No index keeps it unique today, and ours would. Use this if no two rows share a value, or add the scope${example}.`
  }
}

const scopeOf = (index: ScopedIndex | undefined): string | string[] | undefined =>
  index && index.scope.length > 1 ? index.scope : index?.scope[0]

/**
 * Every column that looks like a slug or a number, by table. Where there is no slug and no sure number, a new slug on
 * the likeliest table, and doubtful ones on others.
 */
export function suggest(
  tables: Map<string, { table: Table }>,
  evidence = new Map<Column, Evidence>(),
): Map<string, Suggestion[]> {
  const named = [...tables].filter(
    ([, { table }], i, all) => all.findIndex(([other, each]) => other !== 'default' && each.table === table) === i,
  )
  const suggesters = named.map(([name, { table }]) => [name, new Suggester(table, evidence)] as const)
  const adopted = suggesters.map(([name, each]) => {
    const reason = name === 'lookup' && 'friendly.lookup has this name. Export the table under another first.'
    return [name, each.adopted().map((field) => (reason ? judged(field, [reason]) : field))] as const
  })
  const suggestions = new Map(adopted.filter(([, found]) => found.length > 0))
  if ([...suggestions.values()].flat().some(({ kind, isDoubtful }) => kind !== 'sequence' || !isDoubtful))
    return suggestions
  const fresh = suggesters
    .filter(([name]) => name !== 'lookup')
    .flatMap(([name, each]) => [each.fresh() ?? []].flat().map((found) => ({ name, ...found })))
  for (const [i, { name, suggestion }] of fresh.sort((a, b) => a.rank - b.rank).entries())
    suggestions.set(name, [{ ...suggestion, isDoubtful: i > 0 }, ...(suggestions.get(name) ?? [])])
  return suggestions
}
