// The RDS Data API of Aurora PostgreSQL. A secret's ARN holds the URL of its role.
import { randomUUID } from 'node:crypto'
import { runAsText } from './backend'
import { bind, fieldOf, UnsupportedType } from './data-api-values'

const exception = (type, message, status = 400) => ({
  status,
  headers: { 'x-amzn-errortype': type },
  body: { message },
})

/** The service gives an error's fields only within one text. */
function databaseError({ message, detail, hint, position, where, code }) {
  const fields = { Detail: detail, Hint: hint, Position: position, Where: where, SQLState: code }
  const parts = Object.entries(fields).flatMap(([name, value]) => (value ? `${name}: ${value}` : []))
  return exception('DatabaseErrorException', [`ERROR: ${message}`, ...parts].join('; '))
}

const urlOf = ({ secretArn, database }) =>
  Object.assign(new URL(decodeURIComponent(secretArn.split(':').at(-1))), { pathname: `/${database}` }).href

const MAX_ROW_BYTES = 64 * 1024
const MAX_RESPONSE_BYTES = 2 ** 20
const MAX_REQUEST_BYTES = 4 * 2 ** 20

/** In a transaction with this comment in a statement, the first error ends it, as the service's manual allows. */
const ENDS_AT_ERROR = '/* ends at an error */'

const TYPES = `select case when t.typtype = 'e' then 'enum' else t.typname end, e.typname from unnest($1::oid[]) with ordinality as o(oid, n)
  join pg_type t using (oid) left join pg_type e on e.typarray = t.oid order by n`

async function execute(client, { sql, parameters = [], includeResultMetadata, resultSetOptions }) {
  if (JSON.stringify([sql, parameters]).length > MAX_REQUEST_BYTES)
    return exception('ValidationException', 'The request exceeds the size limit 4 MiB.', 413)
  const { text, values, types } = bind(sql, parameters)
  const { fields, rows, rowCount } = await runAsText(client, text, values, types)
  if (fields.length === 0) return { body: { numberOfRecordsUpdated: rowCount ?? 0, generatedFields: [] } }
  // As at the service, a write has been done by the time that its result is refused.
  if (rows.some((row) => Buffer.byteLength(row.join('')) > MAX_ROW_BYTES))
    return exception('UnsupportedResultException', 'Packet for query is too large.')
  const names = (await runAsText(client, TYPES, [fields.map(({ dataTypeID }) => dataTypeID)])).rows
  const records = rows.map((row) => row.map((value, i) => fieldOf(value, ...names[i], resultSetOptions)))
  if (JSON.stringify(records).length > MAX_RESPONSE_BYTES)
    return exception('UnsupportedResultException', 'The result exceeds the size limit 1 MB.')
  const columnMetadata = fields.map(({ name }, i) => ({ name, label: name, typeName: names[i][0] }))
  return { body: { records, numberOfRecordsUpdated: 0, ...(includeResultMetadata && { columnMetadata }) } }
}

const answer = (client, request) =>
  execute(client, request).catch((error) =>
    error instanceof UnsupportedType ? exception('UnsupportedResultException', error.message) : databaseError(error),
  )

export function dataApi(backend) {
  const transactions = new Map()

  async function within({ transactionId }, work, isEnd = false) {
    const transaction = transactions.get(transactionId)
    if (!transaction) return exception('TransactionNotFoundException', `Transaction ${transactionId} is not found`, 404)
    if (transaction.isBusy && !isEnd) return exception('DatabaseErrorException', 'Transaction is still running a query')
    transaction.isBusy = true
    try {
      return await work(transaction.client)
    } finally {
      transaction.isBusy = false
    }
  }

  const end = (command) => (request) =>
    within(
      request,
      async (client) => {
        transactions.delete(request.transactionId)
        const response = await client
          .query(command)
          .then(() => ({ body: { transactionStatus: command } }), databaseError)
        client.release()
        return response
      },
      true,
    )

  async function answerWithin(client, request) {
    const transaction = transactions.get(request.transactionId)
    transaction.endsAtError ||= request.sql.includes(ENDS_AT_ERROR)
    const response = await answer(client, request)
    if (response.status && transaction.endsAtError) await end('rollback')(request)
    return response
  }

  return {
    '/Execute': (request) =>
      request.transactionId
        ? within(request, (client) => answerWithin(client, request))
        : backend.using(urlOf(request), (client) => answer(client, request)).catch(databaseError),
    async '/BeginTransaction'(request) {
      const [transactionId, client] = [randomUUID(), await backend.connect(urlOf(request))]
      await client.query('begin')
      transactions.set(transactionId, { client })
      return { body: { transactionId } }
    },
    '/CommitTransaction': end('commit'),
    '/RollbackTransaction': end('rollback'),
  }
}
