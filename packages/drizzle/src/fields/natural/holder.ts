// Which row of a write has a value that is in use, and who has that, for `error.details`. The index does not say.

import type { Task } from '@drizzle-friendly/core'
import { unseen } from '@drizzle-friendly/core'
import { holderOf, holderSearch } from '../../find/holder'
import type { Write } from '../../storage/write'
import { groupedBy } from '../../table/collections'
import type { Text } from '../../table/column-text'
import { knownTexts } from '../../table/row-write'
import type { Field } from '../field'
import type { FriendlyTable } from '../friendly-table'
import type { Holder } from '../writer'

interface Wish {
  place: number
  value: string
  scope: Text[]
}

function wishesOf({ rows }: Write, { key, scope }: Field): Wish[] {
  const keys = [key, ...scope.keys]
  return rows.flatMap((row, place) => {
    const [value, ...texts] = knownTexts(row, keys) ?? []
    const isNew = row.isNew || keys.some((each) => row.isKnown(each) && row.text(each) !== row.storedText(each))
    return typeof value === 'string' && isNew ? { place, value, scope: texts } : []
  })
}

export function* holderOfValue(write: Write, field: Field, ignoresCase: boolean): Task<Holder | undefined> {
  const { db } = write
  const table = write.table as FriendlyTable
  const wishes = wishesOf(write, field)
  const probesOf = ({ value }: Wish): ReturnType<Field['finder']['probes']> => field.finder.probes(value, {})
  for (let group of groupedBy(wishes, ({ scope }) => JSON.stringify(scope)).values()) {
    const sought = holderSearch(table, field.scope, (group[0] as Wish).scope)
    // Halving finds the first in few statements, however large the batch.
    while (group.length > 1) {
      const half = group.slice(0, group.length >> 1)
      const found = yield* table.dialect.finder.all(db, sought, half.map(probesOf))
      group = found?.length ? half : group.slice(half.length)
    }
    const [wish] = group as [Wish]
    const holder = yield* holderOf(db, table.dialect, sought, probesOf(wish))
    if (holder) return { place: wish.place, details: { ...unseen(wish.value), ...holder } }
  }
  const seen = new Set<string>()
  const idOf = ({ scope, value }: Wish): string => JSON.stringify([scope, ignoresCase ? value.toLowerCase() : value])
  const wish = wishes.find((each) => seen.size === seen.add(idOf(each)).size) ?? wishes[0]
  return wish && { place: wish.place, details: unseen(wish.value) }
}
