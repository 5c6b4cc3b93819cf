import { wait } from '@drizzle-friendly/core'
import type { Ledger } from '../../../storage/steps/series/ledger'
import type { NumberStatements } from '../../../storage/steps/statements'
import { ledgerReads } from '../../portable/steps/ledger'
import { numberLooks } from '../../portable/steps/numbers'
import { allCounters, moveCounters, raiseCounters, readOrStart, storeCounters } from './counters'
import { drafting, draftOf } from './draft'

export const numberStatements: NumberStatements = {
  ...numberLooks,
  // With one writer at a time, nothing need be locked.
  lock: (site, field, counters) =>
    readOrStart(
      site,
      field,
      counters.filter(({ period }) => !period.includes('~')),
    ),
  move: moveCounters,
  raise: /* @__PURE__ */ drafting(raiseCounters),
}

export const sqliteLedger: Ledger = {
  ...ledgerReads,
  counters: allCounters,
  store: (db, ...rest) => wait(draftOf(db).add(storeCounters(db, ...rest))),
}
