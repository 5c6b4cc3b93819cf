import { html } from 'hono/html'
import type { Account, Page } from '../db/schema'
import { editorUrl, pageUrl } from '../urls'
import type { Html } from './layout'

export function publishedPage(account: Account, page: Page, ancestors: Page[]): Html {
  const crumbs = ancestors.map((above) => html`<a href="${pageUrl(account, above)}">${above.title}</a> › `)
  return html`
    <section>
      <nav aria-label="Breadcrumbs">${crumbs}${page.title}</nav>
      <p>This page is published at <code>${pageUrl(account, page)}</code>.</p>
      <a href="${editorUrl(account, page)}">Edit</a>
    </section>`
}
