import { DEFAULT_MAX_LENGTH, type SlugOptions, type SlugSlot, toList } from '@drizzle-friendly/core'
import { slugField } from '@drizzle-friendly/drizzle'
import { type ColumnPlan, type FieldParts, type KindModel, OPTIONAL_IN_INSERT } from '../model'
import { columnNameFor, pascalCase } from '../names'
import { historySpec, RETIRED_AT, sideNames, sideSpec, sideTable } from '../side-table'
import { pick, within } from '../spec'
import { isPlainValue, isText, type TableContext } from '../table-context'

function columns(key: string, options: SlugOptions): ColumnPlan[] {
  // A row is created in one locale, so only the default one can be promised a slug.
  return (options.locales ?? ['']).map((locale, i) => ({
    key: key + pascalCase(locale.toLowerCase()),
    name: columnNameFor(key, options, locale && `_${locale.toLowerCase().replaceAll('-', '_')}`),
    type: 'text',
    notNull: i === 0 ? options.notNull : undefined,
  }))
}

function checkSources(key: string, options: SlugOptions, table: TableContext, own: string[]): void {
  for (const [i, source] of [options.from, ...(options.candidates ?? [])].entries()) {
    for (const each of typeof source === 'function' ? [] : toList(source)) {
      table.column(each, key, i === 0 ? '"from"' : '"candidates"')
      if (own.includes(each))
        throw table.error(key, 'a slug cannot be made from itself. Name the column that holds the text.')
      table.checkKnownEarly(each, key, `To put it in the URL, use selfHealing: '${each}'.`)
    }
  }
}

/** The scope that finders need for the value of a self-healing slug. */
function healingScope(key: string, target: string, table: TableContext, scope: string[]): string[] {
  const field = table.fields.find((each) => each.key === target)
  if (field && field.kind !== 'slug')
    return [...new Set([...table.scope(target, field.options.scope as string[]), ...scope])]
  const column = table.column(target, key, '"selfHealing"')
  if (!field && isPlainValue(column) && table.isUnique(target, scope)) return scope
  throw table.error(
    key,
    `selfHealing needs a unique value, which "${target}" is not. Name the primary key, a unique column, or a code or number field.`,
  )
}

function addTables(
  slot: SlugSlot,
  options: SlugOptions,
  table: TableContext,
  scope: string[],
  parts: FieldParts,
): void {
  const index = table.uniqueIndex(scope, [slot.key])
  const counters = sideTable(table, {
    ...sideNames(table, slot.key, 'counters'),
    purpose: `The last suffix of each base of ${table.name}.${slot.key}.`,
    scope,
    key: 'base',
    columns: { last: 'integer(@).notNull()' },
  })
  Object.assign(slot, { index: index.name, counters: sideSpec(counters) })
  parts.indexes.push(index)
  parts.sideTables?.push(counters)
  if (options.history === false) return
  const history = sideTable(table, {
    ...sideNames(table, slot.key, 'history'),
    purpose: `Every slug of ${table.name}.${slot.key}, current or old, with the row that it leads to.`,
    scope,
    key: 'value',
    owned: true,
    columns: { base: 'text(@)', chosen: 'boolean(@).notNull().default(false)', ...RETIRED_AT },
  })
  slot.history = historySpec(history)
  parts.sideTables?.push(history)
}

function resolve(key: string, options: SlugOptions, table: TableContext): FieldParts {
  const { from, selfHealing, softDelete, locales, maxLength = DEFAULT_MAX_LENGTH } = options
  const scope = table.scope(key, options.scope)
  const own = columns(key, options).map((column) => column.key)
  checkSources(key, options, table, own)
  for (const each of own) table.checkAdopted(each, key, 'text or varchar', isText, maxLength)
  const deleted = softDelete === undefined ? undefined : table.column(softDelete, key, '"softDelete"')
  if (deleted?.notNull && deleted.getSQLType() !== 'boolean') {
    throw table.error(
      key,
      `"${softDelete}" is NOT NULL, so every row would count as deleted. Name a nullable or boolean column.`,
    )
  }
  const notNull = options.notNull || table.column(own[0] as string).notNull
  const slots = own.map((each, i): SlugSlot => ({ key: each, ...(locales && { locale: locales[i] as string }) }))
  const parts: FieldParts = {
    spec: {
      ...pick(
        options,
        'from',
        'candidates',
        'separator',
        'regenerate',
        'reserved',
        'onReserved',
        'maxLength',
        'language',
      ),
      ...pick(options, 'replace', 'unicode', 'normalize', 'fallback', 'selfHealing'),
      ...(notNull && { notNull }),
      scope,
      // Under selfHealing only the value is looked up, and a bare key would give away what a code hides.
      findById: options.findById ?? selfHealing === undefined,
      slots,
      ...(options.trigger && { trigger: { name: table.objectName(own[0] as string, '_trigger') } }),
    },
    modifier: options.notNull ? OPTIONAL_IN_INSERT : undefined,
    summary: `a slug from ${typeof from === 'function' ? 'a function' : toList(from).join(' and ')}${within(scope)}`,
    indexes: [],
    sideTables: [],
    watched: pick(options, 'selfHealing'),
    shape: {
      scope: selfHealing === undefined ? scope : healingScope(key, selfHealing, table, scope),
      optional: own,
      filled: notNull && !locales ? own : [],
      locales: [...(locales ?? [])],
    },
  }
  if (selfHealing === undefined) for (const slot of slots) addTables(slot, options, table, scope, parts)
  return parts
}

export const slugKind: KindModel<SlugOptions> = { columns, resolve, factory: slugField }
