// Keeps prepared statements working where the server no longer runs them as they were prepared.
import { type Db, identityOf, isDrizzleTransaction } from './adapter'
import { failureOf, SQLSTATE } from './failure'
import { type Message, type SendOptions, send } from './send'

// After ALTER COLUMN TYPE, a result has another type, or a parameter keeps one that no longer fits or exists.
const STALE = ['0A000', '42704', '42804', '42846', '42883', 'XX000']
// There is no such statement, or there is one already, as behind a transaction pooler.
const MISPLACED = ['26000', '42P05']

/**
 * Ends each statement's name and text, once any has been stale. Drivers know a statement by one or the other, so a new
 * edition has them all prepared again, on every connection.
 */
let edition = ''
/** The names that were renewed and have failed ever since, so that the fault is in their SQL. */
const renewed = /* @__PURE__ */ new Set<string>()
/** The databases that have lost a statement. */
const behindPooler = /* @__PURE__ */ new WeakSet<object>()
const passingErrors = /* @__PURE__ */ new WeakSet<object>()

/** Whether the error was of a prepared statement, and will not come again. */
export const isPassing = (error: unknown): boolean => passingErrors.has(error as object)

function current(db: Db, message: Message): Message {
  const { query, name } = message
  if (behindPooler.has(identityOf(db.dialect))) return { ...message, name: undefined }
  if (!edition) return message
  return { ...message, query: { ...query, sql: `${query.sql}\n/* ${edition} */` }, name: `${name}_${edition}` }
}

/** Removes the cause of an error, where that is a prepared statement. */
function mend(db: Db, error: unknown, name: string, sentEdition: string, { prepare }: SendOptions): boolean {
  const { state = '', context } = failureOf(error) ?? {}
  if (MISPLACED.includes(state) && !context && prepare === undefined) {
    behindPooler.add(identityOf(db.dialect))
    return true
  }
  if (!STALE.includes(state) || context) {
    renewed.delete(name)
    return false
  }
  if (sentEdition !== edition) return true
  if (renewed.has(name)) return false
  renewed.add(name)
  edition = Math.random().toString(36).slice(2, 10)
  return true
}

export async function sendPrepared(db: Db, message: Message, name: string, options: SendOptions): Promise<unknown[][]> {
  const sentEdition = edition
  try {
    const rows = await send(db, current(db, message), options)
    if (edition) renewed.delete(name)
    return rows
  } catch (error) {
    if (!mend(db, error, name, sentEdition, options)) throw error
    passingErrors.add(error as object)
    if (isDrizzleTransaction(db)) throw error
    // The failed statement did nothing. Within the caller's own `begin` it has aborted that, and its error says why.
    const rows = await send(db, current(db, message), options).catch((next) =>
      Promise.reject(failureOf(next)?.state === SQLSTATE.aborted ? error : next),
    )
    renewed.delete(name)
    return rows
  }
}
