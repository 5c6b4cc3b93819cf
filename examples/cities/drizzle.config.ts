import { defineConfig } from 'drizzle-kit'

export default defineConfig({
  dialect: 'postgresql',
  driver: 'pglite',
  schema: ['./src/db/schema.ts', './src/db/friendly/tables.ts'],
  casing: 'snake_case',
  dbCredentials: { url: './.data' },
})
