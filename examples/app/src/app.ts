import { serveStatic } from '@hono/node-server/serve-static'
import { Hono } from 'hono'
import { csrf } from 'hono/csrf'
import type { Env } from './context'
import { db } from './db'
import { friendly } from './db/friendly'
import { accounts } from './db/schema'
import { invoiceRoutes } from './invoices'
import { numberingRoutes } from './numbering'
import { editorRoutes } from './page-editor'
import { pageRoutes } from './pages'
import { peopleRoutes, showHandle } from './people'
import { postRoutes } from './posts'
import { correctAccount, tidyPath } from './redirects'
import { searchRoutes } from './search'
import { accountUrl } from './urls'
import { notFound } from './views/layout'

export const app = new Hono<Env>()

app.use(csrf())
app.get('*', tidyPath, serveStatic({ root: './public' }))
app.notFound((c) => c.html(notFound(), 404))

app.get('/', async (c) => {
  const [first] = await db.select().from(accounts).orderBy(accounts.name).limit(1)
  return c.redirect(accountUrl(first, 'posts'))
})

app.get('/:handle', showHandle)

app.get('/:account/*', correctAccount)
app.use('/:account/*', async (c, next) => {
  const account = await friendly.accounts.find(db, c.req.param('account'))
  if (!account) return c.notFound()
  // The example has no log-in. A real app checks here that the visitor may see the account.
  c.set('account', account)
  c.set('scope', { accountId: account.id })
  await next()
})

app.route('/:account/posts', postRoutes)
app.route('/:account/pages', editorRoutes)
app.route('/:account/pages', pageRoutes)
app.route('/:account/invoices', invoiceRoutes)
app.route('/:account/invoices/numbering', numberingRoutes)
app.route('/:account/people', peopleRoutes)
app.route('/:account/search', searchRoutes)
