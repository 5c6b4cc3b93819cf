// The topics share one app and one browser, which are slow to start. Each test adds the rows that it changes.
// The app is on PGlite. With `EXAMPLE_ON=postgres npm run test:browser`, it is on a PostgreSQL server that the tests start.
import { afterAll, beforeAll, describe } from 'vitest'
import { close, open } from './visitor'

const TOPICS = ['posts', 'pages', 'invoices', 'people', 'search', 'urls', 'refusals', 'double-submit', 'text']

beforeAll(() => open(process.env.EXAMPLE_ON ?? 'pglite'))
afterAll(close)

for (const topic of TOPICS) describe(topic, () => import(`./app/${topic}.ts`))
