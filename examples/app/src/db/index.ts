import type { PgDatabase, PgQueryResultHKT } from 'drizzle-orm/pg-core'
import { drizzle as pglite } from 'drizzle-orm/pglite'
import { drizzle as postgres } from 'drizzle-orm/postgres-js'
import { withFriendly } from './friendly'
import { location, onServer } from './location'

const config = { connection: location, casing: 'snake_case' } as const

// This is what makes every insert and update of the app fill slugs, numbers and codes.
export const db: PgDatabase<PgQueryResultHKT> = withFriendly(onServer ? postgres(config) : pglite(config))
