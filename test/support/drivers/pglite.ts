import { PGlite } from '@electric-sql/pglite'

const over = (option) => (drizzle, folder, _, config) => {
  const pglite = new PGlite(folder)
  return { db: drizzle({ [option]: pglite, ...config }), pglite, close: () => pglite.close() }
}

export const openers = { pglite: over('client'), 'own-pglite': over('connection') }
