// On an asynchronous connection, whatever is sent between our savepoint and its release would be undone with it. So the
// session gets a gate, at which our savepoints and Drizzle's own statements take turns.

import { runAsync, type Task, wait } from '@drizzle-friendly/core'
import { kept } from '../../table/collections'
import type { Db } from '../../table/drizzle'
import { engineOf, type GateOptions } from './engine'
import { viewOf } from './view'

interface Session {
  prepareQuery(...args: unknown[]): object
  batch?(queries: object[]): Promise<unknown[]>
}

const sessionOf = (db: Db): Session => db.session as Session

class Gate {
  /** The session as it was, for whoever has the turn. */
  readonly open: Session
  /** Our calls within a transaction, which must not end before they do. */
  readonly calls = new Set<Promise<unknown>>()
  private readonly runs: string[]
  private last: Promise<unknown> | undefined

  constructor(session: Session, { runs, letsReadsPass }: GateOptions) {
    this.runs = runs
    const { prepareQuery, batch } = session
    this.open = Object.assign(Object.create(session), { prepareQuery, batch })
    if (batch)
      session.batch = (queries) =>
        this.last ? this.inTurn(() => batch.call(session, queries)) : batch.call(session, queries)
    session.prepareQuery = (...args) => {
      const [{ sql }, query] = [args[0] as { sql: string }, prepareQuery.apply(session, args)]
      return letsReadsPass && /^select\b/i.test(sql) ? query : this.gated(query, /^(commit|rollback)$/.test(sql))
    }
  }

  inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = (this.last ?? Promise.resolve()).then(work)
    const end = (): void => {
      if (this.last === last) this.last = undefined
    }
    const last: Promise<void> = result.then(end, end)
    this.last = last
    return result
  }

  /** Whoever has the turn waits for a function of the config, whose statements must not queue behind that. */
  async lendingTurn<Result>(callback: () => Result | Promise<Result>): Promise<Result> {
    const waiting = this.last
    this.last = undefined
    try {
      return await callback()
    } finally {
      while (this.last) await this.last
      this.last = waiting
    }
  }

  private gated<Query extends object>(query: Query, isEnd: boolean): Query {
    const get = (target: Query, name: string | symbol, receiver: object): unknown => {
      const member = Reflect.get(target, name, receiver)
      if (!this.runs.includes(name as string)) return member
      return (...args: unknown[]) => {
        const run = (): unknown => (member as (...args: unknown[]) => unknown).apply(target, args)
        if (isEnd && this.calls.size > 0) return Promise.allSettled(this.calls).then(() => this.inTurn(run))
        return this.last ? this.inTurn(run) : run()
      }
    }
    return new Proxy(query, { get })
  }
}

const gates = /* @__PURE__ */ new WeakMap<Session, Gate>()

function gateOf(db: Db): Gate {
  const session = sessionOf(db)
  const gate = kept(gates, session, () => new Gate(session, engineOf(db).gate(db)))
  gates.set(gate.open, gate)
  return gate
}

/** Runs work while nothing else is sent on the connection. */
export function inTurn<Result>(db: Db, work: (db: Db) => Task<Result>): Task<Result> {
  const gate = gateOf(db)
  if (sessionOf(db) === gate.open) return work(db)
  return wait(gate.inTurn(() => runAsync(work(viewOf(db, { session: gate.open })))))
}

export function lendingTurn<Result>(db: Db, callback: () => Result | Promise<Result>): Result | Promise<Result> {
  const gate = gates.get(sessionOf(db))
  return gate?.open === sessionOf(db) ? gate.lendingTurn(callback) : callback()
}

/** Runs a call within a transaction in its turn, and has the transaction's end wait for it. */
export function holdingOpen<Result>(tx: Db, work: (db: Db) => Task<Result>): Promise<Result> {
  const { calls } = gateOf(tx)
  const call = runAsync(inTurn(tx, work))
  calls.add(call)
  return call.finally(() => calls.delete(call))
}

/** Runs the work of the caller's transaction, and waits for any of our calls that it has left running. */
export async function untilCallsEnd(tx: Db, work: (tx: Db) => unknown): Promise<unknown> {
  try {
    return await work(tx)
  } finally {
    await Promise.allSettled(gates.get(sessionOf(tx))?.calls ?? [])
  }
}
