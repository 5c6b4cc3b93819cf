import { ON_STEPS } from './storage'

export * as schema from '../fixtures/app/schema/index.js'
export { DRIVER, driver, useDatabase } from './database'
export * from './expectations'
export { ON_STEPS }
/** Whether the database is SQLite or MySQL, where all fields share three tables. */
export const ON_PORTABLE = false
export const ON_SQLITE = false

export const { friendly, withFriendly } = await (ON_STEPS
  ? import('../fixtures/app/friendly/steps.js')
  : import('../fixtures/app/friendly/index.js'))
