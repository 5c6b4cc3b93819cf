// Markup that several views share.
import { randomUUID } from 'node:crypto'
import { html } from 'hono/html'
import type { Html } from './layout'

/** Goes in each form that adds a row. By this, `saveOnce` tells a second click from a new form with the same values. */
export const formId = (): Html => html`<input type="hidden" name="formId" value="${randomUUID()}">`

/** The focus scrolls to the message, which on a phone is below the whole list. */
export const formError = (error?: string): Html =>
  html`<p class="error" role="alert" tabindex="-1" ${error ? 'autofocus' : ''}>${error}</p>`

export function earlierUrls(urls: string[], ifNone: string): Html {
  const items = urls.map((url) => html`<li><a href="${url}">${url}</a> <span class="hint">301</span></li>`)
  return html`<h2>Earlier URLs</h2>${urls.length > 0 ? html`<ul>${items}</ul>` : html`<p class="hint">${ifNone}</p>`}`
}
