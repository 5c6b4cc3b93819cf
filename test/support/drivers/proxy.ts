import * as overPg from 'drizzle-orm/node-postgres'
import { decodeValue, encodeValue } from '../../services/proxy'
import { servicesAddress } from './list'

const sendTo = (url) => async (text, params, method) => {
  const request = { method: 'POST', body: JSON.stringify({ url, text, params: params.map(encodeValue), method }) }
  const response = await fetch(`http://${servicesAddress()}/proxy`, request)
  const body = await response.json()
  if (!response.ok) throw Object.assign(new Error(body.message), body)
  return { rows: method === 'all' ? body.map((row) => row.map(decodeValue)) : body }
}

// In Drizzle 1.0, an app says which driver is behind its proxy.
const { nodePgCodecs: codecs } = { ...overPg }

export const openers = {
  'pg-proxy': (drizzle, url, _, config) => ({ db: drizzle(sendTo(url), { codecs, ...config }), close() {} }),
}
