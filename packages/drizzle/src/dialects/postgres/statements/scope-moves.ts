// The statements that copy a scope's counters and links to another.
import type { Row, SideTable } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import { NUMBER_LOCKS } from '../../../fields/sequence/allocation'
import type { SequenceField } from '../../../fields/sequence/field'
import type { SlugColumn } from '../../../fields/slug/column'
import type { MovingSeries, ScopeMove, ScopeStorage } from '../../../storage/scopes'
import type { Db } from '../../../table/drizzle'
import type { WithHistory } from '../../../table/with-history'
import { run } from '../drivers/statement'
import { linkOf } from '../sequence/old-links'
import { highestIssued, seriesOf } from '../sequence/series'
import { isSlugTaken } from '../slug/is-taken'
import { allOf, arrayText, found, ident, list, literal, sideTable, where } from '../sql/fragments'
import { DRAFT, type History, historyOf } from '../sql/history'
import { isInScope, sideColumns, typedValues } from '../sql/scope'
import { keyIs, ofScopeTenant, signatureOf } from '../sql/table'
import { asTask } from '../tasks'
import { hasTransactions } from '../transactions/transaction'
import { areAt, isNewScopeEmpty, moveRows } from './move-at-once'

/** For the rows "_old" of one of our tables: the condition for those in the old scope, and the scope that each goes to. */
function moving(
  { scope }: WithHistory,
  side: SideTable,
  { from, to }: ScopeMove,
): { isDue: SQL; own: SQL[]; target: SQL[] } {
  const own = sideColumns(side, '_old')
  const after = typedValues(
    scope,
    to.map((text) => text ?? null),
  )
  return {
    own,
    isDue: areAt({ scope }, own, from),
    target: own.map((column, i) => (to[i] === undefined ? column : (after[i] as SQL))),
  }
}

async function runForScope(db: Db, field: WithHistory, { from }: ScopeMove, statement: SQL): Promise<void> {
  const texts = from.map((text) => text ?? null)
  await run(db, ofScopeTenant(field, texts, statement), { writes: field.table.source })
}

function lockCounters(db: Db, field: SequenceField, move: ScopeMove): Promise<void> {
  const { counters } = field.spec
  const { isDue } = moving(field, counters, move)
  return runForScope(db, field, move, sql`update ${sideTable(counters)} as _old set last = _old.last where ${isDue}`)
}

/** The period of a counter that marks a scope as renamed, for doctor. It has the form of a number's lock, and is none. */
export const RENAMED: string = `~${NUMBER_LOCKS}`

async function copyCounters(db: Db, field: SequenceField, move: ScopeMove): Promise<void> {
  const series = seriesOf(field)
  const { isDue, own, target } = moving(field, field.spec.counters, move)
  const isLock = sql`_old.period ~ '^[^~]*~[0-9]+$'`
  const settings: string[] = series.allSettings
  const names = ['period', 'first', 'last', 'skipped_from', 'skipped_to', ...settings]
  // A period falls back on the scope's settings, which may be the new scope's own.
  const copied = (name: string): string =>
    settings.includes(name) ? `case when _old.period = '' then _old.${name} end` : `_old.${name}`
  const merged = [
    ...['first', 'last', 'skipped_to'].map(
      (name) => `${name} = case when excluded.last >= _c.last then excluded.${name} else _c.${name} end`,
    ),
    `skipped_from = greatest(${highestIssued('_c')}, ${highestIssued('excluded')})`,
    ...settings.map((name) => `${name} = coalesce(_c.${name}, excluded.${name})`),
  ]
  const statement = sql`insert into ${series.counters} (${list(sideColumns(field.spec.counters))}, ${sql.raw(names.join(', '))})
  select ${list(target)}, ${sql.raw(names.map(copied).join(', '))} from ${series.countersTable} as _old where ${isDue} and not ${isLock}
  on conflict (${series.counterKey}) do update set ${sql.raw(merged.join(', '))}`
  await runForScope(db, field, move, statement)
  const mark = sql`insert into ${series.counters} (${series.counterColumns})
  select ${list(own)}, ${literal(RENAMED)}, 1, 0 from ${series.countersTable} as _old where ${isDue}
  on conflict (${series.counterKey}) do nothing`
  await runForScope(db, field, move, mark)
}

async function copyLinks(db: Db, field: WithHistory, move: ScopeMove, only?: string[]): Promise<void> {
  const { table, scope } = field
  const history = historyOf(field) as History
  const slug = 'slugger' in field ? (field as SlugColumn) : undefined
  const { isDue, own, target } = moving(field, history.spec, move)
  const old = sql`${sideTable(history.spec)} as _old`
  const owner = history.spec.owner.map((name) => sql`_old.${ident(name)}`)
  const hasLeft = sql`not (${allOf(isInScope(scope, own))})`
  const isCarried = found(sql`${table.source}${where(keyIs(table, owner), ...isInScope(scope, target), hasLeft)}`)
  // A row that has kept its label needs no redirect to itself.
  const isPresentLink =
    'members' in field &&
    found(
      sql`${table.source}${where(keyIs(table, owner), ...isInScope(scope, target), sql`${linkOf(field as SequenceField)} = _old.value`)}`,
    )
  const rest = [sql`retired_at`, ...(slug ? [sql`base`, sql`chosen`] : []), ...(slug?.spec.published ? [DRAFT] : [])]
  const conditions = where(
    isDue,
    only && sql`_old.value in (select unnest(${arrayText(only)}::text::text[]))`,
    sql`(${list(owner)}) is not null and (_old.retired_at is not null or ${isCarried})`,
    slug && sql`not ${isSlugTaken(slug, target, sql`_old.value`, owner)}`,
    isPresentLink && sql`(_old.retired_at is null or not ${isPresentLink})`,
    signatureOf(table),
  )
  const values = [...history.entry(target, sql`_old.value`, owner), ...rest.map((name) => sql`_old.${name}`)]
  await runForScope(
    db,
    field,
    move,
    sql`insert into ${history.from} (${history.columns}, ${list(rest)})
  select ${list(values)} from ${old}${conditions} on conflict (${history.target}) do nothing`,
  )
  const isLeftBehind = where(isDue, sql`_old.retired_at is null`, isCarried, signatureOf(table))
  await runForScope(db, field, move, sql`update ${old} set retired_at = statement_timestamp()${isLeftBehind}`)
}

async function moveAtOnce(db: Db, series: MovingSeries[], values: Row): Promise<void> {
  const isDistributed = series.some(({ field }) => field.table.spec.distributedBy !== undefined)
  if (isDistributed || !hasTransactions(db) || !(await isNewScopeEmpty(db, series))) return
  // An insert locks the new scope's counter before its row, and so must we.
  for (const { field, move } of series) await copyCounters(db, field, move)
  await moveRows(db, series, values)
}

export const scopeStorage: ScopeStorage = {
  moveAtOnce: asTask(moveAtOnce),
  lockCounters: asTask(lockCounters),
  copyCounters: asTask(copyCounters),
  copyLinks: asTask(copyLinks),
}
