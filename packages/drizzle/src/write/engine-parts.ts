// The engine's ways in, as one module for `withEngine` to load.
export { insertByTenant } from './by-tenant'
export { insertRows, updateRows, updateUnread } from './engine'
export { insertUnlessRepeat } from './insert-unless-repeat'
export { upsertRows } from './upsert'
