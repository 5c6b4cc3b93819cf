// One client of the stress run: its random choices, and its entries in the journal.
import { setTimeout as sleep } from 'node:timers/promises'
import { describeError } from './errors'
import { seeded } from './random'
import { retried } from './transactions'

const TITLES = ['Alpha', 'Beta', 'Alpha 2', 'New']

/** `note` writes to the journal, and `levels` are the isolation levels to choose from. */
export function createClient({ db, driver, seed, tables, levels, note }) {
  const next = seeded(seed)
  const pick = (list) => list[next(list.length)]
  const recent = Object.fromEntries(tables.map((name) => [name, 1]))
  let made = 0
  /** A word that nobody else in the run has. */
  const fresh = () => `${seed}x${made++}`

  /** What an operation works with. Every write puts a mark of its own in `body`, by which the checker knows it. */
  function toolsFor(name, entry) {
    function marked(values) {
      const body = fresh()
      entry.marks.push(body)
      return { ...values, body }
    }
    // One title changes as the run goes on, so that there is always a slug without a suffix to race for.
    const title = () => pick([...TITLES, `Round ${Math.floor(recent[name] / 40)}`])
    const values = (own) => marked({ accountId: next(3), title: title(), ...own })
    function transaction(on, work, options) {
      entry.level = pick(levels)
      return retried(on, entry.level, work, { ...options, onRetry: (code) => entry.retried.push(code) })
    }
    // Ids near this client's latest belong to every process, so rows are contested too.
    const id = () => Math.max(1, recent[name] - next(12))
    // Upserts use negative ids, which no serial takes. All clients are at about the same ones, of which some are new.
    const upsertId = () => -(1 + Math.floor(recent[name] / 5) + next(10))
    return {
      ...client,
      name,
      recent: recent[name],
      marked,
      title,
      values,
      batch: () => Array.from({ length: 2 + next(4) }, () => values()),
      id,
      upsertId,
      anyId: () => (next(3) ? id() : upsertId()),
      transaction,
      either: (on, work) => (next(2) ? work(on) : transaction(on, work)),
    }
  }

  /** The operation gives every row that it has committed. Those go in the journal, once the commit is acknowledged. */
  async function perform(name, kind, operation) {
    const entry = { table: name, kind, driver, marks: [], retried: [] }
    const outcome = await operation(toolsFor(name, entry)).then(
      (result) => ({ rows: [result].flat(2).filter(Boolean) }),
      describeError,
    )
    const { rows = [] } = outcome
    recent[name] = Math.max(recent[name], ...rows.map(({ id }) => id))
    note({ ...entry, ...outcome })
    if (outcome.lost) await sleep(50)
    return rows
  }

  const client = { db, tables, next, pick, fresh, note, perform }
  return client
}
