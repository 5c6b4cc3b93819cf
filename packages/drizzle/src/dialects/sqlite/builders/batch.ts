// The caller's `db.batch`, with our writes among its items. Each of ours runs as ever up to its list of statements, and
// waits there. The lists are then spliced in, and all goes as one batch.

import { FriendlyError } from '@drizzle-friendly/core'
import { type Db, tableNameOf } from '../../../table/drizzle'
import type { Sql } from '../../portable/sql/text'
import { viewOf } from '../../portable/view'
import { primaryOf } from '../../shared/drizzle'
import { isD1, sessionOf } from '../drivers/drivers'
import { failureOf, reasonOf } from '../drivers/failure'
import { asBatchItem, batchResults } from '../drivers/send'
import type { BatchItem } from '../drivers/view'
import { failIf } from '../sql/guards'
import { isOurs, isRowIdRead, type Query, RUN_IN_BATCH, refuseIfChangesAreRead, tablesWritten } from './batch-queries'

/** How often an item that reads first may find that wrong, before the cause is taken to be an earlier item. */
const MAX_FAILURES = { afterOthers: 4, first: 40 }

/** One of our writes. */
class Item implements BatchItem {
  readonly writtenBefore: Set<string>
  readonly readsRowId: boolean
  readonly guards: Sql[] = []
  lock?: Sql
  /** Its list, while it waits. */
  statements: Sql[] = []
  failures = 0
  private outcome: Promise<unknown> = Promise.resolve()
  private waiting: { resolve(results: unknown[]): void; reject(error: unknown): void } | undefined
  private onSubmit = (): void => {}
  private readonly run: () => Promise<unknown>

  constructor(db: Db, query: Query, writtenBefore: Set<string>, readsRowId: boolean) {
    this.writtenBefore = writtenBefore
    this.readsRowId = readsRowId
    this.run = () => query[RUN_IN_BATCH]?.(viewOf(db, { batchItem: this })) as Promise<unknown>
  }

  submit(statements: Sql[]): Promise<unknown[]> {
    this.statements = statements
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject }
      this.onSubmit()
    })
  }

  /** Starts it, or has it go on after this error, until it has a list or an end. With nothing to write, its guards are its list. */
  async advance(error?: unknown): Promise<void> {
    const submitted = new Promise<void>((resolve) => {
      this.onSubmit = resolve
    })
    const { waiting } = this
    this.waiting = undefined
    if (waiting) waiting.reject(error)
    else this.outcome = this.run()
    await Promise.race([submitted, this.outcome])
    if (!this.waiting) this.statements = this.guards.splice(0)
  }

  finish(results: unknown[]): Promise<unknown> {
    this.waiting?.resolve(batchResults(this.statements, results))
    return this.outcome
  }
}

/** The place of the first part that fails. No driver but libSQL says, so this runs shorter batches, and undoes each. */
async function culpritAmong(db: Db, parts: object[][]): Promise<{ place: number; error: unknown }> {
  const session = sessionOf(db)
  let [low, high] = [0, parts.length]
  let error: unknown
  while (low < high) {
    const middle = (low + high) >> 1
    const undo = asBatchItem(session, failIf('true', 'probe'))
    const own = await session.batch?.([...parts.slice(0, middle + 1).flat(), undo]).catch((cause) => cause)
    if (reasonOf(own) === 'probe') low = middle + 1
    else if (mayBeOurs(own)) [high, error] = [middle, own]
    else throw own
  }
  return { place: low, error }
}

const mayBeOurs = (error: unknown): boolean => (reasonOf(error) ?? failureOf(error)?.constraint) !== undefined

function givenUp(): FriendlyError {
  const message =
    'A write in db.batch must read first, and what it reads keeps changing, as it does if an earlier item writes it. ' +
    'Nothing was written. Put it before that item, or await it by itself.'
  return new FriendlyError('UNSUPPORTED', message)
}

export async function batch(given: Db, all: object[]): Promise<unknown[]> {
  const queries = all as Query[]
  if (!queries.some(isOurs)) return (given as unknown as { batch(all: object[]): Promise<unknown[]> }).batch(all)
  const db = primaryOf(given)
  const session = sessionOf(db)
  const names = queries.filter(isOurs).map(({ config }) => tableNameOf(config?.table as object))
  const written = new Set<string>()
  const items = queries.map((query, place) => {
    if (isOurs(query)) refuseIfChangesAreRead(queries.slice(place + 1))
    const item = isOurs(query)
      ? new Item(db, query, new Set(written), isRowIdRead(queries.slice(place + 1)))
      : undefined
    for (const name of tablesWritten(query, names)) written.add(name)
    return item
  })
  for (const item of items) await item?.advance()
  // libSQL's batch takes the lock for writing only at its first write, and then fails at once if it has read before.
  const lock = isD1(db) ? [] : items.flatMap((item) => item?.lock ?? []).slice(0, 1)
  for (let attempts = 0; ; attempts++) {
    const parts = items.map(
      (item, place) => item?.statements.map((each) => asBatchItem(session, each)) ?? [queries[place] as object],
    )
    parts[0]?.unshift(...lock.map((each) => asBatchItem(session, each)))
    let results: unknown[]
    try {
      results = ((await session.batch?.(parts.flat())) ?? []).slice(lock.length)
    } catch (cause) {
      if (!mayBeOurs(cause)) throw cause
      const { place, error } = parts.length === 1 ? { place: 0, error: cause } : await culpritAmong(db, parts)
      const item = items[place]
      // Where no part fails a second time, another request was the cause.
      if (!item && (place < items.length || attempts >= MAX_FAILURES.first)) throw error ?? cause
      if (item && ++item.failures > MAX_FAILURES[item.writtenBefore.size > 0 ? 'afterOthers' : 'first']) throw givenUp()
      await item?.advance(error)
      continue
    }
    return Promise.all(
      items.map((item) => (item ? item.finish(results.splice(0, item.statements.length)) : results.shift())),
    )
  }
}
