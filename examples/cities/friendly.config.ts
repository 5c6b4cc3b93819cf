import { defineConfig, sequence, slug } from 'drizzle-friendly'
import type * as schema from './src/db/schema'

export default defineConfig<typeof schema>({
  tables: {
    cities: {
      slug: slug({ from: 'name', scope: 'country' }),
      number: sequence({ scope: 'country', format: '{country}-{n:5}' }),
    },
  },
})
