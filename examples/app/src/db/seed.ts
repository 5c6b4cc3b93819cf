import { db } from '.'
import { friendly } from './friendly'
import { accounts } from './schema'

export async function seed(): Promise<void> {
  if ((await db.$count(accounts)) > 0) return
  await db.transaction(async (tx) => {
    for (const { id: accountId } of await friendly.accounts.createMany(tx, [
      { name: 'Acme' },
      { name: 'Café Zürich' },
    ])) {
      await friendly.invoices.fields.number.configure(tx, { accountId }, { prefix: 'INV' })
      const titles = ['Hello, world!', 'Release notes', 'Release notes', 'Crème brûlée for 20']
      await friendly.posts.createMany(
        tx,
        titles.map((title) => ({ accountId, title })),
      )
      await friendly.invoices.create(tx, { accountId, customer: 'Northern Paper', cents: 125_000 })
    }
  })
}
