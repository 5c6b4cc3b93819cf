import { Hono } from 'hono'
import { html } from 'hono/html'
import { accountUrl, type Env, postUrl } from './context'
import { db } from './db'
import { friendly } from './db/friendly'
import { page } from './views/layout'

export const searchRoutes = new Hono<Env>()

searchRoutes.get('/', async (c) => {
  const typed = c.req.query('q') ?? ''
  const found = await friendly.lookup(db, typed)
  if (found?.table === 'accounts') return c.redirect(accountUrl(found.row))
  if (found?.table === 'posts')
    return c.redirect(postUrl(await friendly.accounts.findOrThrow(db, found.row.accountId, { by: 'id' }), found.row))

  // An invoice number means something only within its account.
  const invoice =
    found?.row ?? (await friendly.invoices.find(db, typed.toUpperCase(), { by: 'number', scope: c.var.scope }))
  if (!invoice)
    return page(c, 'Not found', html`<section><p>Nothing has the code <code>${typed}</code>.</p></section>`, 404)
  const account = await friendly.accounts.findOrThrow(db, invoice.accountId, { by: 'id' })
  return c.redirect(`${accountUrl(account)}/invoices#${invoice.code}`)
})
