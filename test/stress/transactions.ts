// Transactions as an app opens them.
import { setTimeout as sleep } from 'node:timers/promises'
import { catching, codeOf, DEADLOCK, SERIALIZATION_FAILURE } from './errors'

export const ISOLATION_LEVELS = ['read committed', 'repeatable read', 'serializable']
const MAX_ATTEMPTS = 100

/**
 * An ordinary retry loop. A serialization failure at READ COMMITTED is a fault. So is a deadlock, unless the work says
 * that it `mayDeadlock` by the order of its own calls.
 */
export async function retried(db, isolationLevel, work, { mayDeadlock = false, onRetry }) {
  const expected = [isolationLevel !== 'read committed' && SERIALIZATION_FAILURE, mayDeadlock && DEADLOCK]
  for (let attempt = 1; ; attempt++) {
    try {
      return await db.transaction(work, { isolationLevel })
    } catch (error) {
      if (!expected.includes(codeOf(error)) || attempt === MAX_ATTEMPTS) throw error
      onRetry(codeOf(error))
      await sleep(Math.random() * 2 * attempt)
    }
  }
}

/** Runs the work in the transaction that `open` opens, and rolls that back. */
export const undone = (open, work) =>
  open(async (tx) => {
    await work(tx)
    throw Object.assign(new Error('Undone on purpose.'), { code: 'UNDONE' })
  }).catch(catching('UNDONE'))
