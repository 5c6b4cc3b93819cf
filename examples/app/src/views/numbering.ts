import type { ExplainedGap } from 'drizzle-friendly'
import { html } from 'hono/html'
import type { Account } from '../db/schema'
import type { Form } from '../forms'
import { accountUrl } from '../urls'
import type { Html } from './layout'
import { formError } from './parts'

/** `gap` is the numbers that the form would skip, which the user has yet to accept. */
export type NumberingForm = Form<'prefix' | 'next'> & { gap?: string }

const acceptGap = (gap: string): Html =>
  html`<label><input type="checkbox" name="acceptedGap" value="${gap}"> Skip ${gap}</label>`

export function numberingPage(account: Account, next: string | null, gaps: ExplainedGap[], form: NumberingForm): Html {
  const missing = gaps.map(({ from, to }) => html`<li>${from === to ? from : `${from} to ${to}`}</li>`)
  return html`
    <section>
      <p>The next invoice gets <output>${next}</output>.</p>
      <h2>Gaps this year</h2>
      ${gaps.length > 0 ? html`<ul>${missing}</ul>` : html`<p class="hint">None.</p>`}
    </section>
    <form method="post" action="${accountUrl(account, 'invoices', 'numbering')}">
      <h2>Change it</h2>
      <label>Prefix <input name="prefix" value="${form.prefix}" placeholder="INV" autocomplete="off"></label>
      <label>Next number <input name="next" value="${form.next}" inputmode="numeric" placeholder="Unchanged" autocomplete="off"></label>
      ${formError(form.error)}
      ${form.gap ? acceptGap(form.gap) : ''}
      <p class="hint">Invoices that are finalised keep their numbers.</p>
      <button>Save</button>
    </form>`
}
