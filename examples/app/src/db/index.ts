import type { PgDatabase, PgQueryResultHKT } from 'drizzle-orm/pg-core'
import { drizzle as pglite } from 'drizzle-orm/pglite'
import { drizzle as postgres } from 'drizzle-orm/postgres-js'
import { location, onServer } from './location'

const config = { connection: location, casing: 'snake_case' } as const

export const db: PgDatabase<PgQueryResultHKT> = onServer ? postgres(config) : pglite(config)
