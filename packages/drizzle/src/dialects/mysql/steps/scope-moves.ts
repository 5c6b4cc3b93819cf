// Copying a scope's counters and links to another.

import type { Task } from '@drizzle-friendly/core'
import type { SequenceField } from '../../../fields/sequence/field'
import type { ScopeMove, ScopeStorage } from '../../../storage/scopes'
import { highestOf, issuedBy, NO_SETTINGS } from '../../../storage/steps/sequence/counters'
import type { StoredCounter } from '../../../storage/steps/series/ledger'
import type { Counter } from '../../../storage/steps/statements'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { allRows, latest } from '../../portable/engine'
import { moving, movingLinks } from '../../portable/helpers/scope-moves'
import type { Entry } from '../../portable/sql/entry'
import { type History, historyOf } from '../../portable/sql/history'
import { countersOf } from '../../portable/sql/series'
import { type Part, param, q, type Sql } from '../../portable/sql/text'
import { readCounters } from '../../portable/steps/counters'
import { viewOf } from '../../portable/view'
import { seeingLatest } from '../drivers/view'
import { lockScopes, mysqlLedger, selectCounters } from './counters'
import { addMissing, changeEach } from './history'

function* oldCounters(db: Db, field: SequenceField, move: ScopeMove): Task<StoredCounter[]> {
  const counters = countersOf(db, field)
  const { isDue, target } = moving(db, field.scope, counters, move)
  return yield* selectCounters(db, field, counters.as('_old').from, isDue, target, true)
}

/** Of two counters the greater stays, with any setting that the new scope has. */
function merged(old: StoredCounter, present: Counter | undefined): StoredCounter {
  const { prefix, pad, format, timeZone, reset } = old.period === '' ? old : NO_SETTINGS
  const settings = { prefix, pad, format, timeZone, reset }
  if (!present) return { ...old, ...settings }
  const own = Object.keys(settings).map((key) => [key, present[key as 'prefix'] ?? settings[key as 'prefix']])
  const skippedFrom = highestOf([issuedBy(old), issuedBy(present)])
  return { ...old, ...(old.last < present.last && present), skippedFrom, ...Object.fromEntries(own) }
}

export const scopeStorage: ScopeStorage = {
  *lockCounters(db, field, move) {
    yield* lockScopes(
      db,
      field,
      [move.from, move.to].filter((scope): scope is Text[] => !scope.includes(undefined)),
    )
    yield* oldCounters(db, field, move)
  },
  *copyCounters(db, field, move) {
    const all = yield* oldCounters(db, field, move)
    // A write locks them, where they are there.
    const present = yield* readCounters(
      { db: viewOf(db, { isStale: true }), table: field.table, tenant: undefined },
      field,
      all,
    )
    yield* mysqlLedger.store(
      db,
      field,
      all.map((old, i) => merged(old, present[i])),
      [],
    )
  },
  *copyLinks(given, field, move, only) {
    const db = seeingLatest(given)
    const history = historyOf(db, field) as History
    const { target, isCopied, isLeft } = movingLinks(db, field, move, only)
    const select = (scope: Part, where: Sql): Sql =>
      q`select ${scope}, value, convert(owner using utf8mb4), base, chosen, retired_at, draft from ${history.table} as _old where ${where}${latest(db)}`
    function* entries(statement: Sql): Task<Entry[]> {
      const raws = yield* allRows<[string, string, string, Text, number, number | null, number | null]>(db, statement)
      return raws.map(([scope, value, owner, base, chosen, time, draft]) => ({
        scope,
        value,
        owner,
        base,
        chosen: chosen === 1,
        retiredAt: time === null ? null : Number(time),
        isDraft: draft === 1,
      }))
    }
    yield* addMissing(db, field, yield* entries(select(target, isCopied)))
    yield* changeEach(db, history, yield* entries(select('scope', isLeft)), q`_h.retired_at = ${param(Date.now())}`)
  },
}
