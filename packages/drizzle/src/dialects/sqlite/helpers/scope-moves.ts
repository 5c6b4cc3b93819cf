// The statements that copy a scope's counters and links to another.

import { wait } from '@drizzle-friendly/core'
import type { ScopeStorage } from '../../../storage/scopes'
import { moving, movingLinks } from '../../portable/helpers/scope-moves'
import { type History, historyOf } from '../../portable/sql/history'
import { countersOf } from '../../portable/sql/series'
import { SETTINGS, SIDE_COLUMNS } from '../../portable/sql/sides'
import { param, q } from '../../portable/sql/text'
import { sendList } from '../drivers/lists'
import { highestIssued } from '../steps/counters'

const MERGED = /* @__PURE__ */ [
  ...['first', 'last', 'skipped_to'].map(
    (name) => `${name} = iif(excluded.last >= _c.last, excluded.${name}, _c.${name})`,
  ),
  `skipped_from = nullif(max(${highestIssued('_c')}, ${highestIssued('excluded')}), -1)`,
  ...SETTINGS.map((name) => `${name} = ifnull(_c.${name}, excluded.${name})`),
]

/** A period falls back on the scope's settings, which may be the new scope's own. */
const ofOld = (names: readonly string[]): string =>
  names
    .map((name) =>
      SETTINGS.some((each) => each === name) ? `iif(_old.period = '', _old.${name}, null)` : `_old.${name}`,
    )
    .join(', ')

export const scopeStorage: ScopeStorage = {
  // There is one writer at a time.
  lockCounters: () => wait(undefined),
  *copyCounters(db, field, move) {
    const counters = countersOf(db, field)
    const { isDue, target } = moving(db, field.scope, counters, move)
    yield* sendList(db, [
      q`insert into ${counters.from} (name, scope, ${SIDE_COLUMNS.counters.join(', ')})
select _old.name, ${target}, ${ofOld(SIDE_COLUMNS.counters)} from ${counters.table} as _old where ${isDue}
on conflict (${counters.keyColumns}) do update set ${MERGED.join(', ')}`,
    ])
  },
  *copyLinks(db, field, move, only) {
    const history = historyOf(db, field) as History
    const { target, isCopied, isLeft } = movingLinks(db, field, move, only)
    const names = SIDE_COLUMNS.history
    yield* sendList(db, [
      q`insert into ${history.from} (name, scope, ${names.join(', ')})
select _old.name, ${target}, ${ofOld(names)} from ${history.table} as _old where ${isCopied}
on conflict (${history.keyColumns}) do update set ${names.map((name) => `${name} = excluded.${name}`).join(', ')} where not ${history.hasOwner()}`,
      q`update ${history.table} as _old set retired_at = ${param(Date.now())} where ${isLeft}`,
    ])
  },
}
