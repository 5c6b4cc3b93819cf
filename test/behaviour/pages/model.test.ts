import { audit } from 'drizzle-friendly/runtime'
import { expect, test } from 'vitest'
import { friendly, schema, useDatabase, withFriendly } from '../../support/app'
import { range } from '../../support/expectations'
import { runTreeModel } from '../../support/tree-model'

const t = useDatabase()
const [first, last = first] = (process.env.FRIENDLY_SEEDS ?? '1').split('-').map(Number)

test.each(range(last - first + 1, first))(
  'after each random write, paths follow their parents, and every public one finds its row in one hop (seed %i)',
  async (seed) => {
    await runTreeModel({ db: withFriendly(t.db), helpers: friendly.lessons, table: schema.lessons, seed, steps: 150 })
    expect(await audit(t.db, friendly, { tables: ['lessons'] })).toEqual([])
  },
)
