import { isPooled } from './native'

export const openers = {
  bun(drizzle, url, max, config) {
    const client = new Bun.SQL(url, { max, prepare: !isPooled(url) })
    return { db: drizzle({ client, ...config }), close: () => client.close({ timeout: 0 }) }
  },
}
