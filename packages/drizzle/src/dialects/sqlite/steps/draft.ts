// The steps were made to lock, look and write in turn. Here their writes wait in a draft, and each look leaves a guard,
// which fails the list unless the same look still gives the same answer.

import type { Row, Task } from '@drizzle-friendly/core'
import { Setback } from '../../../storage/setback'
import { hexOf } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import type { List, Question } from '../../portable/sql/list'
import { joined, param, q, type Sql } from '../../portable/sql/text'
import { viewOf } from '../../portable/view'
import { sendsBatches } from '../drivers/drivers'
import { reasonOf } from '../drivers/failure'
import { guardWith, sendList } from '../drivers/lists'
import { selectEach } from '../drivers/send'
import { callOf } from '../drivers/view'
import { failIf } from '../sql/guards'
import { forEach } from '../sql/list'

export class Draft {
  readonly statements: Sql[] = []
  readonly guards: Sql[] = []
  /** What must come after all the other statements. */
  ending: Sql[] = []
  /** The looks that have been answered with nothing for now, to be sent together. */
  readonly guessed = new Map<string, Sql>()
  /** Whether those only ask if values are taken, which most are not. */
  isLikely = true
  /** The true answers so far. Undefined where each look is sent at once. */
  readonly answers: Map<string, string> | undefined
  /** Each makes the caller's rows of the list's results. */
  readonly readers: ((results: unknown[]) => Row[])[] = []
  results: unknown[] = []
  /** What the work gave. */
  outcome: unknown

  constructor(answers?: Map<string, string>) {
    this.answers = answers
  }

  add(statements: Sql[]): void {
    for (const statement of statements) this.statements.push(statement)
  }

  writtenRows(): Row[] {
    return this.readers.flatMap((read) => read(this.results))
  }

  /** A guard that fails is a setback. One that stands for a unique index is thrown, as that index's error would be. */
  *send(db: Db): Task<Draft | Setback> {
    guardWith(db, this.guards)
    try {
      this.results = yield* sendList(db, [...this.statements, ...this.ending])
      return this
    } catch (cause) {
      const reason = reasonOf(cause)
      if (reason === 'look') return new Setback('again', { cause })
      if (reason === 'changed' || reason === 'skipped') return new Setback(reason, { cause })
      throw cause
    }
  }
}

export const draftOf = (db: Db): Draft => (db as Db & { draft: Draft }).draft

/** Whether all that the work does now will be thrown away. It may then skip a costly read. */
export function isGuessing(db: Db): boolean {
  const draft: Draft | undefined = draftOf(db)
  if (draft?.guessed.size) draft.isLikely = false
  return Boolean(draft?.guessed.size)
}

const nameOf = ({ text, values }: Sql): string =>
  text + JSON.stringify(values.map((value) => (value instanceof Uint8Array ? hexOf(value) : value)))

/** Each look selects one JSON array. This gives their items. */
export function* look<Item>(db: Db, looks: Sql[], isLikelyEmpty = false): Task<Item[]> {
  const draft: Draft | undefined = draftOf(db)
  if (draft && looks.length > 0 && !isLikelyEmpty) draft.isLikely = false
  const known = draft?.answers
  const answers = known
    ? looks.map((each) => known.get(nameOf(each)) ?? (draft.guessed.set(nameOf(each), each) && '[]'))
    : (yield* selectEach<[string]>(db, looks)).map((rows) => rows[0]?.[0] as string)
  for (const [i, each] of looks.entries())
    draft?.guards.push(failIf(q`(${each}) is not ${param(answers[i])}`, 'changed'))
  return answers.flatMap((answer) => JSON.parse(answer))
}

/** The values that each item has. Undefined for one that meets no row, or not the condition. */
export function* lookUp<Item, Values extends unknown[]>(
  db: Db,
  items: Item[],
  ask: (list: List<Item>) => Question,
): Task<(Values | undefined)[]> {
  let isYesOrNo = true
  const looks = forEach(items, (list) => {
    const { values, join, where } = ask(list)
    isYesOrNo = values.length === 0
    const answer = joined([list.cell((_, place) => String(place)), ...values])
    return q`select json_group_array(json_array(${answer})) from ${list.from}${join && q` cross join ${join}`}${where && q` where ${where}`}`
  })
  const all: (Values | undefined)[] = items.map(() => undefined)
  for (const [place, ...values] of yield* look<[string, ...Values]>(db, looks, isYesOrNo))
    all[Number(place)] = values as Values
  return all
}

/** Where each look is a round trip, the work first runs on guesses, to learn what it will ask. */
function* untilAnswered(db: Db, work: (db: Db) => Task<unknown>, takesLikely = false): Task<Draft> {
  const answers = sendsBatches(db) ? new Map<string, string>() : undefined
  for (;;) {
    const draft = new Draft(answers)
    try {
      draft.outcome = yield* work(viewOf(db, { draft }))
      if (takesLikely && draft.isLikely && !(draft.outcome instanceof Setback)) return draft
    } catch (error) {
      if (draft.guessed.size === 0) throw error
    }
    if (draft.guessed.size === 0) return draft
    const results = yield* selectEach<[string]>(db, [...draft.guessed.values()])
    for (const [i, name] of [...draft.guessed.keys()].entries()) answers?.set(name, results[i]?.[0]?.[0] as string)
  }
}

/** Runs work that only looks. */
export function* prefetched<Result>(db: Db, work: (db: Db) => Task<Result>): Task<Result> {
  return (yield* untilAnswered(db, work)).outcome as Result
}

/** Runs work that writes, and sends its draft. A likely guess goes as it is, since its guard checks it. */
export function* drafted(db: Db, work: (db: Db) => Task<unknown>, mayGuess = true): Task<Draft | Setback> {
  const { guards, batch } = callOf(db)
  const ofReads = [...guards]
  const draft = yield* untilAnswered(db, work, mayGuess && !batch)
  const sent = draft.outcome instanceof Setback ? draft.outcome : yield* draft.send(db)
  if (draft.guessed.size === 0 || !(sent instanceof Setback) || sent.reason !== 'changed') return sent
  guards.push(...ofReads)
  return yield* drafted(db, work, false)
}

/** A statement of the steps that only adds to the draft. */
export const drafting = <Args extends unknown[]>(build: (db: Db, ...args: Args) => Sql[]) =>
  // biome-ignore lint/correctness/useYield: it is a task that never waits.
  function* ({ db }: { db: Db }, ...args: Args): Task<void> {
    draftOf(db).add(build(db, ...args))
  }
