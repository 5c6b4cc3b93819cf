import { reset } from 'drizzle-friendly/runtime'
import { expect, test } from 'vitest'
import { failure, friendly, useDatabase } from '../support/app'
import { begin, waiting } from '../support/timeline'

const t = useDatabase()

test('reset waits for a row that is on its way, and then refuses', async () => {
  const rival = await begin(t.db, (tx) => friendly.tickets.create(tx, { accountId: 1, title: 'A' }))
  const racing = await waiting(t, () => failure(reset(t.db, friendly, { tables: ['tickets'] })))
  await rival.end('commit')
  expect(await racing.done).toMatchObject([{ code: 'INVALID_VALUE' }])
})
