import {
  bySlugify,
  DEFAULT_MAX_LENGTH,
  derivesInSql,
  isByLocale,
  type SlugOptions,
  type SlugSlot,
  sqlName,
  toList,
} from '@drizzle-friendly/core'
import { MAX_PATH_LENGTH, slugField } from '@drizzle-friendly/drizzle'
import { mysql } from '../../dialect'
import { type FieldParts, type KindModel, OPTIONAL_IN_INSERT } from '../model'
import { historySpec, sideNames, sideSpec, sideTable } from '../side-table'
import { pick, within } from '../spec'
import { isPlainValue, isText, type TableContext } from '../table-context'
import { joinNamespace } from './slug-namespace'
import { publishedSpec } from './slug-published'
import {
  historyPlan,
  releasedBy,
  SUFFIX_COUNTERS,
  slugColumns,
  softDeleteOf,
  uniqueKeyOf,
  withPaths,
} from './slug-slots'
import { childrenIndex, isParentOfOthers, parentSpec, tablesAbove } from './slug-tree'

function checkSources(key: string, options: SlugOptions, table: TableContext, own: string[]): void {
  for (const [i, source] of [options.from, ...(options.candidates ?? [])].entries()) {
    const all = isByLocale(source) ? Object.values(source) : [source]
    for (const each of all.flatMap((one) => (typeof one === 'function' ? [] : toList(one)))) {
      table.column(each, key, i === 0 ? '"from"' : '"candidates"')
      if (own.includes(each))
        throw table.error(key, 'a slug cannot be made from itself. Name the column that holds the text.')
      table.checkKnownEarly(each, key, `To put it in the URL, use selfHealing: '${each}'.`)
    }
  }
}

/** PostgreSQL fires triggers in the order of their names, and this one must see what the others have set. */
function deriveSpec(key: string, { from }: SlugOptions, table: TableContext): { name: string } {
  const odd = toList(from as string | string[]).find((each) => !isPlainValue(table.column(each)))
  if (odd !== undefined)
    throw table.error(
      key,
      `the trigger cannot derive a slug from "${odd}", as SQL writes a ${table.column(odd).getSQLType()} otherwise than JavaScript. Use text, integer, uuid or enum columns, or set trigger: true.`,
    )
  return { name: sqlName(`zz_${table.objectName(key, '')}`, '_derive_trigger') }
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
  const { leaf = slot.key } = slot
  const index = table.uniqueIndex(scope, [slot.key], undefined, releasedBy(options))
  // In a namespace they are idle. They stay, so that joining one or leaving it drops no table.
  const counters = sideTable(table, {
    ...sideNames(table, leaf, 'counters'),
    column: slot.key,
    purpose: `The last suffix of each base of ${table.name}.${leaf}${options.namespace ? ', outside its namespace' : ''}.`,
    scope,
    ...SUFFIX_COUNTERS,
  })
  Object.assign(slot, { index: index.name, counters: sideSpec(counters) })
  parts.indexes.push(index)
  parts.sideTables?.push(counters)
  if (options.history === false) return
  const history = historyPlan(table, leaf, scope, options)
  slot.history = historySpec(history)
  parts.sideTables?.push(history)
}

function summaryOf({ from, namespace, parent }: SlugOptions, scope: string[]): string {
  const source =
    typeof from === 'function' ? 'a function' : isByLocale(from) ? "each locale's source" : toList(from).join(' and ')
  return `a slug from ${source}${parent === undefined ? '' : ', with its path'}${within(scope)}${namespace ? `, in the namespace ${namespace}` : ''}`
}

function resolve(key: string, options: SlugOptions, table: TableContext): FieldParts {
  const softDelete = softDeleteOf(options)?.column
  const { selfHealing, locales, maxLength = DEFAULT_MAX_LENGTH } = options
  const scope = table.scope(key, options.scope)
  const own = slugColumns(key, options).map((column) => column.key)
  const paths = options.parent === undefined ? [] : own.map((each) => uniqueKeyOf(each, options))
  checkSources(key, options, table, [...own, ...paths])
  for (const each of paths)
    table.checkAdopted(
      each,
      key,
      'text or varchar',
      isText,
      table.dialect === 'mysql' ? mysql.MAX_VALUE : MAX_PATH_LENGTH,
    )
  const member = { table, key, options }
  const [parent, above, published] = [parentSpec(member), tablesAbove(member), publishedSpec(key, options, table)]
  for (const each of own) table.checkAdopted(each, key, 'text or varchar', isText, maxLength)
  table.checkSoftDelete(key, softDelete)
  const notNull = options.notNull || table.column(own[0] as string).notNull
  const slots = own.map(
    (each, i): SlugSlot => ({
      key: paths[i] ?? each,
      ...(parent && { leaf: each }),
      ...(locales && { locale: locales[i] as string }),
    }),
  )
  const release = pick({ releasedBy: releasedBy(options) }, 'releasedBy')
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
      ...pick(
        options,
        'replace',
        'unicode',
        'normalize',
        'keepCharacters',
        'stripHtml',
        'fallback',
        'selfHealing',
        'forgive',
      ),
      ...pick(options, 'verbatim', 'takeOver'),
      ...(options.slugify && { slugify: options.slugify, bySlugify }),
      ...release,
      ...pick(
        {
          parent: parent && { ...parent, ...(table.dialect === 'mysql' && { maxPath: mysql.MAX_VALUE }) },
          isParent: isParentOfOthers(member) || undefined,
          published,
        },
        'parent',
        'isParent',
        'published',
      ),
      ...(notNull && { notNull }),
      scope,
      // Under selfHealing only the value is looked up, and a bare key would give away what a code hides.
      findById: options.findById ?? selfHealing === undefined,
      slots,
      ...(options.trigger && { trigger: { name: table.objectName(own[0] as string, '_trigger') } }),
      ...(derivesInSql(options) && { derive: deriveSpec(key, options, table) }),
    },
    modifier: options.notNull ? OPTIONAL_IN_INSERT : undefined,
    summary: summaryOf(options, scope),
    indexes: [],
    sideTables: [],
    watched: {
      ...pick(options, 'selfHealing', 'namespace'),
      ...release,
      ...(parent && { parent: `${parent.table}(${parent.link})` }),
    },
    shape: {
      scope: selfHealing === undefined ? scope : healingScope(key, selfHealing, table, scope),
      optional: own,
      derived: paths,
      filled: (notNull || parent) && !locales ? own : [],
      above,
      locales: [...(locales ?? [])],
    },
  }
  if (selfHealing === undefined) for (const slot of slots) addTables(slot, options, table, scope, parts)
  if (options.namespace !== undefined) joinNamespace(member, slots, parts)
  if (parent) parts.indexes.push(childrenIndex(table, own[0] as string, parent))
  return parts
}

export const slugKind: KindModel<SlugOptions> = { columns: withPaths, resolve, factory: slugField }
