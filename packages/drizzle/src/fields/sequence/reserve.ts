// Numbers with no row: `peek`, `next` and `reserve`.

import { type Row, show, type Task } from '@drizzle-friendly/core'
import type { Write } from '../../storage/write'
import type { Db } from '../../table/drizzle'
import { RowWrite } from '../../table/row-write'
import { loadEngine } from '../../write/with-engine'
import type { FriendlyTable } from '../friendly-table'
import { type LabelScan, type NumberPeek, numberAllocation } from './allocation'
import type { SequenceField } from './field'

const MAX_RESERVED = 1_000_000

export interface Numbered {
  number: number
  /** The formatted label, or the number as text where the field has no format. */
  label: string
}

/** Allocates `count` numbers to a row that is never written. `scope` may also hold the date and the format's columns. */
function* allocate(
  db: Db,
  table: FriendlyTable,
  field: SequenceField,
  scope: Row | undefined,
  count: number,
  how: 'take' | 'peek',
): Task<Numbered[]> {
  const values = field.valuesOf(scope)
  const change = { start: field.ownStart(() => scope ?? {}), advance: count * field.step }
  if (count === 0) return []
  const rows = [new RowWrite(table, { given: values, values }, 'new')]
  const writeWith = (scan: LabelScan): Write => ({
    db,
    table,
    rows,
    allocations: [numberAllocation(field, [change], { reserves: true, scan })],
  })
  const { retrying } = yield* loadEngine()
  const storage = yield* table.storage(db)
  const askFor = (what: typeof how, write: Write): Task<NumberPeek[]> =>
    retrying(db, table, (attempt) =>
      what === 'take' && !storage.isAtomic(write)
        ? attempt.undoable(db, (tx) => storage.take<NumberPeek>({ ...write, db: tx }), true)
        : storage[what]<NumberPeek>(write),
    )
  if (how === 'peek' && table.spec.rowSecurity)
    yield* storage.numbers.checkAccess(writeWith('once'), field, field.scope.required(scope, field.place, true))
  // With no row to write, no index would tell that a label is in the way.
  const ahead = how === 'peek' || field.readsLabels ? yield* askFor('peek', writeWith('once')) : []
  const scan = (['all', 'unnumbered'] as const).find((each) => ahead.some((peeked) => peeked.scan === each))
  const all = how === 'peek' && !scan ? ahead : yield* askFor(how, writeWith(scan ?? 'once'))
  return all
    .map(({ number, label }) => ({ number, label: label ?? String(number) }))
    .sort((a, b) => a.number - b.number)
}

export function* peekNext(db: Db, table: FriendlyTable, field: SequenceField, scope?: Row): Task<Numbered> {
  const [next] = (yield* allocate(db, table, field, scope, 1, 'peek')) as [Numbered]
  if (next.number > field.spec.limit.max) throw field.exhausted()
  return next
}

export function reserve(
  db: Db,
  table: FriendlyTable,
  field: SequenceField,
  scope: Row | undefined,
  count: number,
): Task<Numbered[]> {
  if (Number.isInteger(count) && count >= 0 && count <= MAX_RESERVED)
    return allocate(db, table, field, scope, count, 'take')
  throw field.invalid(`the count is ${show(count)}. Pass a whole number from 0 to ${MAX_RESERVED}.`)
}
