import { and, desc, eq, type SQL } from 'drizzle-orm'
import { type Context, Hono } from 'hono'
import type { Env } from './context'
import { db } from './db'
import { friendly } from './db/friendly'
import { invoices } from './db/schema'
import { centsOf, isBlank, readForm } from './forms'
import { saveOnce } from './once'
import { accountUrl } from './urls'
import { type DraftForm, invoiceList } from './views/invoices'
import { render } from './views/layout'

export const invoiceRoutes = new Hono<Env>()

const listUrl = (c: Context<Env>): string => accountUrl(c.var.account, 'invoices')

/** The invoice, for as long as it is a draft. A second click finds none, and so changes nothing. */
const isDraft = (id: number): SQL | undefined => and(eq(invoices.id, id), eq(invoices.status, 'draft'))

async function showList(c: Context<Env>, refused?: DraftForm): Promise<Response> {
  const { account, scope } = c.var
  const rows = await db.select().from(invoices).where(eq(invoices.accountId, account.id)).orderBy(desc(invoices.id))
  const next = await friendly.invoices.fields.number.peek(db, scope)
  return render(c, 'Invoices', invoiceList(account, rows, next.label, refused), refused ? 422 : 200)
}

invoiceRoutes.get('/', (c) => showList(c))

invoiceRoutes.post('/', async (c) => {
  const form = await readForm(c, 'customer', 'amount')
  if (isBlank(form.customer)) return showList(c, { ...form, error: 'Give the name of the customer.' })
  const cents = centsOf(form.amount)
  if (!cents) return showList(c, { ...form, error: 'Give an amount from 0.01 to 10000000, such as 1250.50.' })
  return saveOnce(c, async (tx) => {
    await tx.insert(invoices).values({ ...c.var.scope, customer: form.customer, cents })
    return listUrl(c)
  })
})

invoiceRoutes.post('/:code/finalise', async (c) => {
  const invoice = await friendly.invoices.find(db, c.req.param('code'), { scope: c.var.scope })
  if (!invoice) return c.notFound()
  // The status, the date and the number are one write. From then on, `immutable` keeps the date and the number.
  await db.update(invoices).set({ status: 'issued', issuedAt: new Date() }).where(isDraft(invoice.id))
  return c.redirect(listUrl(c), 303)
})

invoiceRoutes.post('/:code/discard', async (c) => {
  const invoice = await friendly.invoices.find(db, c.req.param('code'), { scope: c.var.scope })
  // A draft has no number, so this leaves no gap.
  if (invoice) await db.delete(invoices).where(isDraft(invoice.id))
  return c.redirect(listUrl(c), 303)
})
