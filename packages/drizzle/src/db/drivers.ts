// How Drizzle's PostgreSQL drivers differ, in one table.
import { entityKind } from 'drizzle-orm'

/**
 * Whether the caller has sent a `begin` of their own, which only a single connection can take.
 * - 'yes', 'no': the client knows.
 * - 'ask': it cannot say this time, so the server is asked.
 * - 'hidden': it can never say, so the server is asked only where the answer is likely to matter.
 */
export type Begun = 'yes' | 'no' | 'ask' | 'hidden'

export type Command = 'INSERT' | 'UPDATE'

export interface Driver {
  /** What the driver gives for a write that returns no rows. */
  result(command: Command, count: number): unknown
  transactions: boolean
  /** Whether statements get names by default. Only postgres.js has its own switch for poolers that refuse them. */
  prepares?: boolean
  /** In Drizzle 0.45, `db.authToken` is that of the latest `$withAuth`. Only a query builder gets its handle's own. */
  tokenOnBuilder?: boolean
  /** Whether a transaction goes on after an error that was rolled back. postgres.js needs a nested one around that. */
  forgetsErrors?: boolean
  /** Undefined for a pool. */
  begun?(client: Client): Begun | undefined
}

/** The members that tell the drivers' clients apart. */
interface Client {
  getTransactionStatus?(): string | null
  connection?: { on?(event: 'readyForQuery', listener: (message: { status: string }) => void): void }
  options?: { max?: number }
  release?: unknown
  ready?: boolean
  isInTransaction?(): boolean
}

const statuses = /* @__PURE__ */ new WeakMap<Client, string | undefined>()

/** An older node-postgres does not keep the status that the server sends after each statement. */
function overheardStatus(client: Client): string | undefined {
  if (!statuses.has(client)) {
    statuses.set(client, undefined)
    client.connection?.on?.('readyForQuery', ({ status }) => statuses.set(client, status))
  }
  return statuses.get(client)
}

function begunOnPg(client: Client): Begun | undefined {
  if (!client.getTransactionStatus && !client.connection) return undefined
  const status = client.getTransactionStatus ? client.getTransactionStatus() : overheardStatus(client)
  if (!status) return 'ask'
  return status === 'I' ? 'no' : 'yes'
}

const pgResult: Driver['result'] = (command, rowCount) => ({
  command,
  rowCount,
  oid: command === 'INSERT' ? 0 : null,
  rows: [],
  fields: [],
})
const listResult: Driver['result'] = (command, count) =>
  Object.defineProperties([], { command: { value: command }, count: { value: count } })

const NODE_POSTGRES: Driver = { transactions: true, forgetsErrors: true, begun: begunOnPg, result: pgResult }
const ANY_OTHER: Driver = { transactions: true, result: pgResult }

const DRIVERS: Record<string, Driver> = {
  PostgresJsSession: {
    transactions: true,
    prepares: true,
    result: listResult,
    begun: (client) => (client.options?.max === 1 || client.release ? 'hidden' : undefined),
  },
  NodePgSession: NODE_POSTGRES,
  NeonSession: NODE_POSTGRES,
  VercelPgSession: NODE_POSTGRES,
  // An open transaction may be someone's `db.transaction`, which our statements would wait for and not join.
  PgliteSession: {
    transactions: true,
    forgetsErrors: true,
    result: (command, count) => ({ rows: [], fields: [], command, rowCount: count, affectedRows: count }),
    begun: (client) => (client.ready && client.isInTransaction?.() === false ? 'no' : 'ask'),
  },
  NeonHttpSession: { transactions: false, tokenOnBuilder: true, result: pgResult },
  PgRemoteSession: { transactions: false, result: listResult },
  XataHttpSession: { transactions: false, result: (_, total) => ({ records: [], total }) },
  BunSQLSession: { transactions: true, result: listResult },
  AwsDataApiSession: {
    transactions: true,
    result: (_, numberOfRecordsUpdated) => ({ rows: [], numberOfRecordsUpdated }),
  },
}

export function driverOf(session: object): Driver {
  const kind = (session.constructor as unknown as Record<symbol, string>)[entityKind] ?? ''
  return DRIVERS[kind] ?? ANY_OTHER
}
