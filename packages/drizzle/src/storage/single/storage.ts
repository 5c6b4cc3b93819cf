// The storage for PostgreSQL on one server. A write is one statement, whose CTEs move the counters, write the rows and
// enter history, so it is all or nothing on any driver.

import { postgresReads } from '../../dialects/postgres/reads'
import { orSetback } from '../../dialects/postgres/tasks'
import type { TreeAllocation } from '../../fields/slug/tree/storage'
import { Setback } from '../setback'
import type { Storage } from '../storage'
import type { Write } from '../write'
import { chainWrite } from './chain-write'
import { sendLean } from './lean/write'
import { lockAhead, peekAtColumns, selectPeeked } from './peek'
import { rowDecoder } from './returning'
import { sendWrite } from './write'

export const singleStorage: Storage = {
  ...postgresReads,
  peekAtColumns: orSetback((write: Write, keys: string[]) => peekAtColumns(chainWrite(write, 'peek'), keys)),
  peek: <Peeked>(write: Write) => orSetback(selectPeeked<Peeked>)(chainWrite(write, 'peek')),
  take: <Peeked>(write: Write) => orSetback(selectPeeked<Peeked>)(chainWrite(write, 'write')),
  lock: orSetback((write: Write) => lockAhead(chainWrite(write, 'lock')).then(() => undefined)),
  write: orSetback(async (write: Write) => {
    const lean = await sendLean(write)
    if (!lean && write.allocations.some((each) => (each as TreeAllocation).unread)) throw new Setback('again')
    const rows = lean ?? (await sendWrite(chainWrite(write, 'write')))
    return rows.map(rowDecoder(write))
  }),
  isAtomic: () => true,
  findsParents: true,
  keepsOrder: true,
}
