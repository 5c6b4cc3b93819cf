import { db } from '.'
import { accounts, invoices, pages, people, posts } from './schema'

async function addAccounts(tx: typeof db): Promise<void> {
  const added = await tx
    .insert(accounts)
    .values([{ name: 'Acme' }, { name: 'Café Zürich' }])
    .returning()
  await tx.insert(people).values({ accountId: added[0].id, name: 'Ada Lovelace' })
  for (const { id: accountId } of added) {
    const titles = ['Hello, world!', 'Release notes', 'Release notes', 'Crème brûlée for 20']
    await tx.insert(posts).values(titles.map((title) => ({ accountId, title })))
    await tx.insert(invoices).values({ accountId, customer: 'Northern Paper', cents: 125_000 })
  }
}

async function addPages(tx: typeof db): Promise<void> {
  for (const { id: accountId } of await tx.select().from(accounts)) {
    const add = (title: string, parentId: number | null, published = true) =>
      tx.insert(pages).values({ accountId, title, parentId, published }).returning()
    const [guide] = await add('Guide', null)
    const [install] = await add('Install', guide.id)
    await add('On Linux', install.id)
    await add('Upgrade', guide.id, false)
    await add('Reference', null)
  }
}

export async function seed(): Promise<void> {
  if ((await db.$count(accounts)) === 0) await db.transaction(addAccounts)
  if ((await db.$count(pages)) === 0) await db.transaction(addPages)
}
