// The gateway of drizzle-orm/postgres/http. It takes JSON, and answers in PostgreSQL's own messages.
import { runAsText } from './backend'

const integer = (bytes) => (value) => {
  const buffer = Buffer.alloc(bytes)
  buffer.writeIntBE(value, 0, bytes)
  return buffer
}
const [int16, int32] = [integer(2), integer(4)]
const string = (text) => Buffer.from(`${text}\0`)

function message(type, parts) {
  const body = Buffer.concat(parts)
  return Buffer.concat([Buffer.from(type), int32(body.length + 4), body])
}

const describe = ({ name, dataTypeID }) => [
  string(name),
  int32(0),
  int16(0),
  int32(dataTypeID),
  int16(-1),
  int32(-1),
  int16(0),
]
const cell = (text) => (text === null ? [int32(-1)] : [int32(Buffer.byteLength(text)), Buffer.from(text)])

const result = ({ fields, rows, command, rowCount }) => [
  ...(fields.length > 0 ? [message('T', [int16(fields.length), ...fields.flatMap(describe)])] : []),
  ...rows.map((row) => message('D', [int16(row.length), ...row.flatMap(cell)])),
  message('C', [string([command, command === 'INSERT' ? 0 : [], rowCount ?? []].flat().join(' '))]),
]

const ERROR_FIELDS = { C: 'code', M: 'message', P: 'position', W: 'where', s: 'schema', t: 'table', n: 'constraint' }

function failure(error) {
  const fields = Object.entries(ERROR_FIELDS).filter(([, name]) => error[name] !== undefined)
  return [message('E', [...fields.map(([letter, name]) => string(letter + error[name])), Buffer.from([0])])]
}

export const gateway = (backend) => ({
  // The token is the URL of a role and a database.
  async '/query'({ sql, params }, { authorization }) {
    const url = authorization.replace('Bearer ', '')
    const messages = await backend.using(url, (client) => runAsText(client, sql, params)).then(result, failure)
    return { headers: { 'content-type': 'application/vnd.minipg.pgwire' }, body: Buffer.concat(messages) }
  },
})
