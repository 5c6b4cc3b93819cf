import {
  DATE_TOKENS,
  dateTokensBeside,
  doubtOver,
  type FormatPart,
  hasOwnResets,
  parseFormat,
  type SequenceOptions,
  show,
  sqlName,
  suggest,
} from '@drizzle-friendly/core'
import { inDateOrder, sequenceField } from '@drizzle-friendly/drizzle'
import { isLoose, NOT_BLANK, sqlType } from '../../dialect'
import { type FieldParts, type KindModel, OPTIONAL_IN_INSERT } from '../model'
import { columnNameFor } from '../names'
import type { ColumnPlan, IndexPlan } from '../plans'
import { historySpec, sideSpec } from '../side-table'
import { pick, within } from '../spec'
import { isInteger, isPlainValue, isText, type TableContext } from '../table-context'
import { historyPlanOf, seriesOf, unlessDeleted } from './sequence-series'

function columns(key: string, options: SequenceOptions): ColumnPlan[] {
  const notNull = pick(options, 'notNull')
  const text = (suffix: string): ColumnPlan => ({
    key: key + suffix,
    name: columnNameFor(key, options, `_${suffix.toLowerCase()}`),
    type: 'text',
    ...notNull,
  })
  return [
    { key, name: columnNameFor(key, options), type: options.type ?? 'integer', ...notNull },
    ...(options.label ? [{ ...text('Label'), key: options.label, name: columnNameFor(options.label, {}) }] : []),
    ...(options.format && !options.label ? [text('Label')] : []),
    ...(options.reset ? [text('Period')] : []),
  ]
}

const partsOf = (key: string, format = '', table: TableContext): FormatPart[] =>
  parseFormat(format, { table: table.name, field: key }, dateTokensBeside(table.columns))

/** The date column and the columns of the format, checked. */
function readsOf(key: string, { date, format }: SequenceOptions, table: TableContext, own: string[]): string[] {
  const tokens = partsOf(key, format, table).flatMap((part) => (part.type === 'column' ? [part.key] : []))
  for (const token of tokens) {
    if (!Object.hasOwn(table.columns, token)) {
      const known = ['n', 'prefix', ...DATE_TOKENS, ...Object.keys(table.columns)]
      throw table.error(key, `the format has the unknown token {${token}}. ${suggest(token, known)}`)
    }
    const allocated = table.fields.some(
      (field) => field.key === token && (field.kind === 'slug' || field.kind === 'sequence'),
    )
    if (allocated || own.includes(token) || !isPlainValue(table.column(token))) {
      throw table.error(
        key,
        `a label cannot show {${token}}. Use a text, integer, uuid or enum column of your own, or the date tokens.`,
      )
    }
    table.checkKnownEarly(token, key, 'Take it out of the format.')
  }
  if (date === undefined) return tokens
  const column = table.column(date, key, '"date"')
  const [isDate, wanted] =
    table.dialect === 'sqlite'
      ? [
          isText(column) || column.columnType === 'SQLiteTimestamp',
          "an integer with the mode 'timestamp' or 'timestamp_ms', or an ISO text,",
        ]
      : [/^(date|timestamp( with time zone)?)$/.test(sqlType(column)), 'a date or timestamp column']
  if (!isDate) throw table.error(key, `"${date}" is ${column.getSQLType()}. Name ${wanted} in "date".`)
  table.checkKnownEarly(date, key, 'Name a column that you pass to create.')
  return [date, ...tokens]
}

/** An adopted column may be blank on any number of rows, and its app may have used a deleted row's label again. */
function labelIndexOf(table: TableContext, scope: string[], label: string, options: SequenceOptions): IndexPlan {
  if (options.label === undefined) return table.uniqueIndex(scope, [label])
  const index = table.uniqueIndex(scope, [label], undefined, options.softDelete)
  const name = sqlName(index.name.replace(/_friendly$/, '_unless_blank'), '_friendly')
  return table.partial({ ...index, name }, label, NOT_BLANK)
}

/** Why the field's labels can be read in two ways, if they can. */
export function doubtOverFormat(
  key: string,
  { format = '' }: SequenceOptions,
  table: TableContext,
): string | undefined {
  return doubtOver(partsOf(key, format, table), (column) => isLoose(table.column(column)))
}

function resolve(key: string, options: SequenceOptions, table: TableContext): FieldParts {
  const { format, reset, type } = options
  const own = columns(key, options).map((column) => column.key)
  const [label, period] = [format && (options.label ?? `${key}Label`), reset && `${key}Period`]
  table.checkAdopted(
    key,
    key,
    type ?? 'an integer',
    (column) => isInteger(column) && (table.dialect === 'sqlite' || (type ?? sqlType(column)) === sqlType(column)),
  )
  table.checkKnownEarly(key, key, 'Declare it as a plain integer.')
  for (const each of own.slice(1)) table.checkAdopted(each, key, 'text or varchar', isText)
  table.checkSoftDelete(key, options.softDelete)
  const scope = table.scope(key, options.scope)
  const reads = readsOf(key, options, table, own)
  const doubt = options.label && doubtOverFormat(key, options, table)
  if (doubt) throw table.error(key, `labels of the format ${show(format)} cannot be adopted: ${doubt}`)
  const { counters, limit, sharedWith, isFirst, isAdopted, hasTrigger } = seriesOf(key, options, table)
  const index = table.uniqueIndex(scope, period ? [period, key] : [key])
  const labelIndex = label ? labelIndexOf(table, scope, label, options) : undefined
  const history = historyPlanOf({ table, key, options })
  return {
    spec: {
      ...pick(
        options,
        'startAt',
        'step',
        'skip',
        'assign',
        'format',
        'reset',
        'date',
        'timeZone',
        'forgive',
        'configurable',
        'prefix',
        'immutable',
        'chronological',
      ),
      scope,
      findById: options.findById ?? false,
      index: index.name,
      ...(labelIndex && {
        label: {
          key: label,
          index: labelIndex.name,
          ...(options.label && { isRead: true }),
          ...unlessDeleted(options),
        },
      }),
      ...(period && { period }),
      limit,
      counters: sideSpec(counters),
      ...(history && { history: historySpec(history) }),
      ...(options.trigger && {
        trigger: { name: table.objectName(key, '_trigger'), next: table.objectName(key, '_next') },
      }),
      ...(options.chronological && { inDateOrder }),
      ...(options.immutable === 'enforced' && { guard: { name: table.objectName(key, '_guard_trigger') } }),
      ...(sharedWith.length > 0 && { sharedWith }),
      ...(sharedWith.length > 0 && !hasTrigger && { hasNoTriggers: true }),
      ...(isAdopted && { adopted: true }),
    },
    summary: `a gapless number${within(scope)}${format ? `, labelled ${format}` : ''}`,
    indexes: labelIndex ? [index, labelIndex] : [index],
    sideTables: [...(isFirst ? [counters] : []), ...(history ? [history] : [])],
    modifier: options.notNull ? OPTIONAL_IN_INSERT : undefined,
    watched: {
      ...pick(options, 'reset', 'label'),
      ...(options.configurable && { configurable: true }),
      ...(hasOwnResets(options) && { ownResets: true }),
    },
    shape: {
      scope,
      reads,
      holdsScope: scope.length > 0 && scope.every((each) => format?.includes(`{${each}}`) && reads.includes(each)),
      optional: own,
      filled: options.skip || options.assign === 'manual' ? [] : options.label ? [options.label] : own,
    },
  }
}

export const sequenceKind: KindModel<SequenceOptions> = { columns, resolve, factory: sequenceField }
