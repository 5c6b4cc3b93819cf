import { defineConfig } from 'drizzle-kit'
import { location, onServer } from './src/db/location'

export default defineConfig({
  dialect: 'postgresql',
  schema: ['./src/db/schema.ts', './src/db/friendly/tables.ts'],
  // Push leaves everything outside the example's own PostgreSQL schema alone.
  schemaFilter: ['friendly_example'],
  casing: 'snake_case',
  dbCredentials: { url: location },
  ...(!onServer && { driver: 'pglite' }),
})
