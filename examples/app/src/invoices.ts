import { FriendlyError } from 'drizzle-friendly'
import { desc, eq } from 'drizzle-orm'
import { type Context, Hono } from 'hono'
import { accountUrl, type Env, formOf } from './context'
import { db } from './db'
import { friendly } from './db/friendly'
import { invoices } from './db/schema'
import { type InvoiceErrors, invoiceList } from './views/invoices'
import { page } from './views/layout'

export const invoiceRoutes = new Hono<Env>()

const { number } = friendly.invoices.fields
const back = (c: Context<Env>): Response => c.redirect(`${accountUrl(c.var.account)}/invoices`, 303)

async function showList(c: Context<Env>, errors?: InvoiceErrors): Promise<Response> {
  const rows = await db
    .select()
    .from(invoices)
    .where(eq(invoices.accountId, c.var.account.id))
    .orderBy(desc(invoices.id))
  const next = await number.peek(db, c.var.scope)
  return page(c, 'Invoices', invoiceList(c.var.account, rows, next.label, errors), errors ? 422 : 200)
}

invoiceRoutes.get('/', (c) => showList(c))

invoiceRoutes.post('/', async (c) => {
  const field = await formOf(c)
  const cents = Math.round(Number(field('amount')) * 100)
  if (!(cents > 0 && cents <= 1e9)) return showList(c, { draft: 'Give an amount up to 10,000,000.' })
  await db.insert(invoices).values({ ...c.var.scope, customer: field('customer'), cents })
  return back(c)
})

invoiceRoutes.post('/settings', async (c) => {
  const field = await formOf(c)
  try {
    const next = field('next') ? Number(field('next')) : undefined
    await number.configure(db, c.var.scope, { prefix: field('prefix').toUpperCase() || undefined, next })
    return back(c)
  } catch (error) {
    if (!(error instanceof FriendlyError)) throw error
    return showList(c, {
      settings:
        error.code === 'NUMBER_TAKEN' ? 'That number is issued already.' : 'Give a short prefix and a whole number.',
    })
  }
})

invoiceRoutes.post('/:code/finalise', async (c) => {
  const draft = await friendly.invoices.find(db, c.req.param('code'), { scope: c.var.scope })
  if (!draft) return c.notFound()
  // A double click is harmless: a row that has its number keeps it.
  await number.assign(db, draft.id)
  return back(c)
})
