export { friendly, withFriendly } from '../fixtures/app/friendly/index.js'
export * as schema from '../fixtures/app/schema/index.js'
export { DRIVER, driver, useDatabase } from './database'
export * from './expectations'
