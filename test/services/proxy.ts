// An app's own server for drizzle-orm/pg-proxy.
import pg from 'pg'

// Drizzle wants dates, times and arrays of those or of numerics as their texts.
const AS_TEXT = [1082, 1114, 1184, 1186, 1182, 1115, 1185, 1187, 1231]
const types = { getTypeParser: (oid) => (AS_TEXT.includes(oid) ? (text) => text : pg.types.getTypeParser(oid)) }

/** JSON has no bytes, and no infinity. */
export const encodeValue = (value) =>
  value instanceof Uint8Array
    ? { $bytes: [...value] }
    : typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))
      ? { $number: String(value), isBig: typeof value === 'bigint' }
      : value
export const decodeValue = (value) =>
  value?.$bytes ? Buffer.from(value.$bytes) : value?.$number ? (value.isBig ? BigInt : Number)(value.$number) : value

export const proxy = (backend) => ({
  '/proxy': ({ url, text, params, method }) =>
    backend
      .using(url, (client) =>
        client.query({ text, values: params.map(decodeValue), types, rowMode: method === 'all' ? 'array' : undefined }),
      )
      .then(
        ({ rows }) => ({ body: method === 'all' ? rows.map((row) => row.map(encodeValue)) : rows }),
        (error) => ({ status: 500, body: { ...error, message: error.message } }),
      ),
})
