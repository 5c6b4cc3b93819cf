import { imported, type Row, show } from '@drizzle-friendly/core'
import type { Db } from '../../db/adapter'
import type { Text } from '../../db/fragments'
import { RowWrite } from '../../table/row-write'
import { helper } from '../../write/helper'
import type { Write } from '../../write/input'
import { selectDetails } from '../../write/peek'
import { retrying } from '../../write/retry'
import { update } from '../../write/update'
import { checkAccess } from './access'
import { sequenceAllocation } from './allocation'
import { configure } from './configure'
import type { SequenceField } from './field'
import type { Settings } from './settings'
import type { LabelScan } from './stored-labels'

const MAX_RESERVED = 1_000_000

interface Numbered {
  number: number
  label: string
}

/** Allocates `count` numbers to a row that is never written. `scope` may also hold the date and the format's columns. */
async function allocate(
  db: Db,
  field: SequenceField,
  scope: Row | undefined,
  count: number,
  mode: 'write' | 'peek',
): Promise<Numbered[]> {
  const { table, series } = field
  const values = series.valuesOf(scope)
  const change = { start: series.ownStart(() => scope ?? {}), advance: count * series.step }
  if (count === 0) return []
  const rows = [new RowWrite(table, { given: values, values }, 'new')]
  const write = (scan: LabelScan): Omit<Write, 'mode'> => ({
    db,
    table,
    rows,
    allocations: [sequenceAllocation(field, [change], { reserves: true, scan })],
  })
  const send = (how: typeof mode, scan: LabelScan): Promise<Text[][]> =>
    retrying(db, table, () => selectDetails({ ...write(scan), mode: how }))
  if (mode === 'peek' && table.spec.rowSecurity) await checkAccess(write('once'), field, scope)
  // With no row to write, no index would tell that a label is in the way.
  const ahead = mode === 'peek' || series.readsLabels ? await send('peek', 'once') : []
  const scan = (['all', 'unnumbered'] as const).find((each) => ahead.some(([, , , , needed]) => needed === each))
  const details = mode === 'peek' && !scan ? ahead : await send(mode, scan ?? 'once')
  const numbered = (details as [string, Text][]).map(([number, label]) => ({
    number: Number(number),
    label: label ?? number,
  }))
  return numbered.sort((a, b) => a.number - b.number)
}

async function peek(db: Db, field: SequenceField, scope?: Row): Promise<Numbered> {
  const [next] = (await allocate(db, field, scope, 1, 'peek')) as [Numbered]
  if (next.number > field.spec.limit.max) throw field.series.exhausted()
  return next
}

async function reserve(db: Db, field: SequenceField, scope: Row | undefined, count: number): Promise<Numbered[]> {
  if (Number.isInteger(count) && count >= 0 && count <= MAX_RESERVED) return allocate(db, field, scope, count, 'write')
  throw field.series.invalid(`the count is ${show(count)}. Pass a whole number from 0 to ${MAX_RESERVED}.`)
}

export function sequenceHelpers(field: SequenceField): object {
  const { table, key, series } = field
  return {
    peek: helper(table, (db, scope?: Row) => peek(db, field, scope)),
    next: helper(table, async (db, scope?: Row) => (await reserve(db, field, scope, 1))[0]),
    reserve: helper(table, (db, scope: Row | undefined, count: number) => reserve(db, field, scope, count)),
    assign: helper(table, (db, primaryKey: unknown) =>
      update(db, table, primaryKey, {}, { request: { field: key, action: 'assign' } }),
    ),
    configure: helper(table, (db, scope: Row | undefined, settings: Settings) =>
      configure(db, series, scope, settings),
    ),
    gaps: helper(table, async (db, scope?: Row, options?: { period?: string }) =>
      (await imported(import('./on-demand'))).gapsOf(db, series, scope, options?.period),
    ),
  }
}
