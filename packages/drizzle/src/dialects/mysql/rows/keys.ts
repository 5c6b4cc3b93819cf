// What a foreign key of ours would see to on another database: a row's entries go by its key.

import type { Task } from '@drizzle-friendly/core'
import type { Write } from '../../../storage/write'
import { groupedBy } from '../../../table/collections'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { allRows, latest, sideOf } from '../../portable/engine'
import type { Entry } from '../../portable/sql/entry'
import { historiesOf } from '../../portable/sql/history'
import type { Side } from '../../portable/sql/sides'
import { param, q } from '../../portable/sql/text'
import { keyText } from '../../portable/sql/values'
import { seeingLatest } from '../drivers/view'
import { eachWith, forEach } from '../sql/list'
import { changeEach } from '../steps/history'

/** The entries of these owners, in any of the table's histories. It locks no gap unless the snapshot is known to be old. */
function* entriesOf(db: Db, history: Side, owners: string[]): Task<Pick<Entry, 'scope' | 'value' | 'owner'>[]> {
  const statements = forEach(
    owners,
    (list) =>
      q`select _h.scope, _h.value, ${list.cell((_, place) => place)} as _2 from ${eachWith(list, history.from)}
where ${history.at()} and _h.owner = ${list.cell((owner) => owner)}${latest(db)}`,
  )
  const raws = yield* allRows<[string, string, number]>(db, ...statements)
  return raws.map(([scope, value, place]) => ({ scope, value, owner: owners[Number(place)] as string }))
}

/** A new key may have been a deleted row's, whose entries must not come back. A stored row's entries follow its key. */
export function* followKeys({ db, table, rows }: Write, keys: Text[][]): Task<void> {
  const textOfKey = (key: Text[] | undefined): string => keyText(table.primaryKey.columns, key ?? [])
  const changes = rows
    .map(({ stored }, i) => ({ from: stored && textOfKey(stored.key), to: textOfKey(keys[i]) }))
    .filter(({ from, to }) => from !== to)
  const moves = new Map(changes.flatMap(({ from, to }) => (from === undefined ? [] : [[from, to]])))
  const arriving = changes.map(({ to }) => to).filter((owner) => !moves.has(owner))
  for (const spec of changes.length > 0 ? historiesOf(table) : []) {
    const history = sideOf(db, 'history', spec)
    yield* changeEach(db, history, yield* entriesOf(db, history, arriving), undefined)
    const following = yield* entriesOf(seeingLatest(db), history, [...moves.keys()])
    for (const [owner, entries] of groupedBy(following, (entry) => entry.owner))
      yield* changeEach(db, history, entries, q`_h.owner = ${param(moves.get(owner))}`)
  }
}
