import { integer, pgTable, serial, text } from 'drizzle-orm/pg-core'
import { citiesColumns, citiesIndexes } from './friendly/columns'

export const cities = pgTable(
  'cities',
  {
    id: serial().primaryKey(),
    name: text().notNull(),
    country: text().notNull(),
    population: integer().notNull(),
    ...citiesColumns(),
  },
  (t) => [...citiesIndexes(t)],
)
