// A sequence's helpers. Most requests call none, so what they do loads on demand.
import { type Loader, onDemand, type Task } from '@drizzle-friendly/core'
import type { Db } from '../../table/drizzle'
import { helper } from '../../write/helper'
import type { FriendlyTable } from '../friendly-table'
import type { SequenceField } from './field'

type Calls = typeof import('./helper-calls')
type AnyCall = (db: Db, table: FriendlyTable, field: SequenceField, ...args: unknown[]) => Task<unknown>

export const loadHelperCalls: Loader<Calls> = /* @__PURE__ */ onDemand(() => import('./helper-calls'))

const PURPOSES: Record<keyof Calls, 'read' | 'write'> = {
  peek: 'read',
  next: 'write',
  reserve: 'write',
  assign: 'write',
  settings: 'read',
  configure: 'write',
  relabel: 'write',
  release: 'write',
  gaps: 'read',
}

export function sequenceHelpers(table: FriendlyTable, field: SequenceField): object {
  const entries = Object.entries(PURPOSES).map(([name, purpose]) => {
    function* work(db: Db, ...args: unknown[]): Task<unknown> {
      const call = (yield* loadHelperCalls())[name as keyof Calls] as AnyCall
      return yield* call(db, table, field, ...args)
    }
    return [name, helper(table, work, purpose)]
  })
  return Object.fromEntries(entries)
}
