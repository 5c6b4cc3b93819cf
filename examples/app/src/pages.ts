// The pages as a reader sees them, at URLs such as /acme/pages/guide/install.
import { eq } from 'drizzle-orm'
import { Hono } from 'hono'
import type { Env } from './context'
import { db } from './db'
import { friendly } from './db/friendly'
import { pages } from './db/schema'
import { movedTo } from './redirects'
import { pageUrl } from './urls'
import { render } from './views/layout'
import { publishedPage } from './views/pages'

export const pageRoutes = new Hono<Env>()

pageRoutes.get('/:path{.+}', async (c) => {
  // Finders and `ancestors` return drafts too, so both need a filter.
  const where = eq(pages.published, true)
  const hit = await friendly.pages.resolve(db, c.req.param('path'), { scope: c.var.scope, where })
  if (!hit) return c.notFound()
  if (hit.redirect) return movedTo(c, pageUrl(c.var.account, hit.row))

  const ancestors = await friendly.pages.fields.slug.ancestors(db, hit.row.id)
  const crumbs = ancestors.filter((page) => page.published)
  return render(c, hit.row.title, publishedPage(c.var.account, hit.row, crumbs), 200)
})
