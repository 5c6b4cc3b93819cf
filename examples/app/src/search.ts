import { Hono } from 'hono'
import { html } from 'hono/html'
import type { Env } from './context'
import { db } from './db'
import { friendly } from './db/friendly'
import type { Account } from './db/schema'
import { isBlank } from './forms'
import { accountUrl, postUrl } from './urls'
import { render } from './views/layout'

export const searchRoutes = new Hono<Env>()

const ownerOf = (row: { accountId: string }): Promise<Account> =>
  friendly.accounts.findOrThrow(db, row.accountId, { by: 'id' })

searchRoutes.get('/', async (c) => {
  const typed = c.req.query('q')?.trim() ?? ''
  if (isBlank(typed)) {
    const message = html`Type an invoice number, or a code such as <code>${c.var.account.id}</code>.`
    return render(c, 'Find by code', html`<section><p role="alert">${message}</p></section>`, 422)
  }

  const found = await friendly.lookup(db, typed)
  if (found?.table === 'accounts') return c.redirect(accountUrl(found.row))
  if (found?.table === 'posts') return c.redirect(postUrl(await ownerOf(found.row), found.row))

  // An invoice number means something only within its account.
  const invoice =
    found?.row ?? (await friendly.invoices.find(db, typed.toUpperCase(), { by: 'number', scope: c.var.scope }))
  if (invoice) return c.redirect(`${accountUrl(await ownerOf(invoice), 'invoices')}#${invoice.code}`)

  const message = html`Nothing has the code <code>${typed}</code>.`
  return render(c, 'Not found', html`<section><p role="alert">${message}</p></section>`, 404)
})
