import type { Context } from 'hono'
import { html } from 'hono/html'
import type { Env } from '../context'
import { db } from '../db'
import { accounts } from '../db/schema'
import { accountUrl } from '../urls'

/** Markup from `html`, which escapes every value that is put into it. */
export type Html = ReturnType<typeof html>

const document = (title: string, body: Html): Html => html`<!doctype html>
  <html lang="en">
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>
    <link rel="icon" href="data:,">
    <link rel="stylesheet" href="/style.css">
    <script src="/double-click.js"></script>
    <script type="module" src="/preview.js"></script>
    ${body}
  </html>`

export const notFound = (): Html =>
  document(
    'Not found',
    html`<main><h1>Not found</h1><p>Nothing is published here. <a href="/">Go to the start</a></p></main>`,
  )

/** Answers with the content, between the account's header and footer. */
export async function render(
  c: Context<Env>,
  title: string,
  content: Html,
  status: 200 | 404 | 422,
): Promise<Response> {
  const { account } = c.var
  const others = (await db.select().from(accounts).orderBy(accounts.name)).filter(({ id }) => id !== account.id)
  const links = ['Posts', 'Pages', 'Invoices', 'People'].map(
    (name) => html`<a href="${accountUrl(account, name.toLowerCase())}">${name}</a>`,
  )
  const body = html`
    <header>
      <strong>${account.name}</strong> <code>${account.id}</code>
      <nav>${links}</nav>
      <form action="${accountUrl(account, 'search')}">
        <input type="search" name="q" value="${c.req.query('q')}" maxlength="200" placeholder="Find by code" aria-label="Find by code">
      </form>
    </header>
    <main><h1>${title}</h1>${content}</main>
    <footer>Switch account: ${others.map((other) => html`<a href="${accountUrl(other)}">${other.name}</a> `)}</footer>`
  return c.html(document(`${title} · ${account.name}`, body), status)
}
