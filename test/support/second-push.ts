import { inject } from 'vitest'
import { DRIZZLE_1 } from './drivers'

/** On PostgreSQL 18, drizzle-kit 0.x cannot push twice to a table with a composite key. docs/citus.md says so. */
export const SECOND_PUSH_FAILS = !DRIZZLE_1 && inject('database').version >= 18

/** On PostgreSQL 17, it may add a foreign key again whose columns are not in alphabetical order. */
export const READS_KEYS_BY_NAME = !DRIZZLE_1 && inject('database').version >= 17
