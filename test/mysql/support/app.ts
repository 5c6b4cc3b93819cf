// The fixture on MySQL, as it is generated.

export { friendly, withFriendly } from '../../.tmp/mysql/app/friendly/index.js'
export * as schema from '../../.tmp/mysql/app/schema/index.js'
export * from '../../support/expectations'
export { DRIVER, driver, useDatabase } from './database'
