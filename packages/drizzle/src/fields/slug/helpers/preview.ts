import type { Row, Task, Wanted } from '@drizzle-friendly/core'
import type { Write } from '../../../storage/write'
import { RowWrite } from '../../../table/row-write'
import { Attempt } from '../../../write/attempt'
import { decide } from '../../../write/decide'
import { planInsert } from '../../../write/plan'
import type { SlugChange, SlugPeek } from '../allocation'
import { withHolder } from '../holder'
import { stepOverTaken } from '../suffixes'
import type { HelperOptions, SlugCall } from './call'

/** The slug that `create` would give now. It decides as `create` does, and only looks at what it would allocate. */
export function* preview(call: SlugCall, values: unknown, { locale }: HelperOptions = {}): Task<string | null> {
  const { db, table, field, storage } = call
  const column = field.columnFor(locale)
  const row = new RowWrite(table, planInsert(table, values), 'new')
  // The values may be only some of the row's, so another field decides only if the slug may be made from it.
  const isSource = (key: string): boolean => field.callsBack || field.dependsOn.includes(key)
  const upToOwn = table.fields.slice(0, table.fields.findIndex(({ key }) => key === field.key) + 1)
  const fields = upToOwn.filter(({ key, owns }) => key === field.key || owns.some(isSource))
  // A new row that takes no lock can meet no setback.
  const write = (yield* decide(db, [row], new Attempt(table, storage), { locale, onlyLooks: true }, fields)) as Write
  const place = write.allocations.findIndex(({ unique }) => unique === column.unique)
  if (place < 0) return (row.values[column.leaf] as string | null | undefined) ?? null

  const isSettled = (key: string): boolean =>
    !table.column(key).notNull || !row.isKnown(key) || row.get(key) !== undefined
  const settled: Row = Object.fromEntries(field.scope.keys.filter(isSettled).map((key) => [key, null]))
  field.scope.required(settled, column.place, true)
  const change = write.allocations[place]?.decisions[0] as SlugChange
  const allocations = write.allocations.slice(0, place + 1)
  const [peeked] = (yield* storage.peek<SlugPeek>({ ...write, allocations })) as [SlugPeek]
  const { base, exact } = change.wanted as Wanted
  if (peeked.free) return peeked.free.slice(change.prefix?.length)
  if (exact) throw yield* withHolder(column.takenError(base), db, table, column, peeked.scope, base)
  yield* stepOverTaken({ db, dialect: table.dialect, storage }, column, [change], [peeked])
  return column.slugger
    .withSuffix(base, peeked.last + (change.advance as number))
    ?.slice(change.prefix?.length) as string
}
