import { html } from 'hono/html'
import type { Account, Invoice } from '../db/schema'
import type { Form } from '../forms'
import { accountUrl } from '../urls'
import type { Html } from './layout'
import { formError, formId } from './parts'

export type DraftForm = Form<'customer' | 'amount'>

const money = new Intl.NumberFormat('en', { style: 'currency', currency: 'USD' })

const issued = ({ numberLabel, issuedAt }: Invoice): Html =>
  html`<strong>${numberLabel}</strong> <time class="hint">${issuedAt?.toISOString().slice(0, 10)}</time>`

const draftActions = (url: string): Html => html`
  <form method="post" action="${url}/finalise"><button>Finalise</button></form>
  <details>
    <summary>Discard</summary>
    <form method="post" action="${url}/discard"><button>Discard for good</button></form>
  </details>`

export function invoiceList(
  account: Account,
  invoices: Invoice[],
  next: string | null,
  form: DraftForm = { customer: '', amount: '' },
): Html {
  const base = accountUrl(account, 'invoices')
  const rows = invoices.map(
    (invoice) => html`<tr id="${invoice.code}">
      <td>${invoice.customer}</td>
      <td>${money.format(invoice.cents / 100)}</td>
      <td><code>${invoice.code}</code></td>
      <td>${invoice.status === 'draft' ? draftActions(`${base}/${invoice.code}`) : issued(invoice)}</td>
    </tr>`,
  )
  return html`
    <section>
      <table>
        <tr><th>Customer</th><th class="narrow">Amount</th><th class="narrow">Code</th><th>Number</th></tr>
        ${rows}
      </table>
      <p class="hint">The next to be finalised gets <output>${next}</output>. <a href="${base}/numbering">Numbering</a></p>
    </section>
    <form method="post" action="${base}">
      <h2>New draft</h2>
      ${formId()}
      <label>Customer <input name="customer" value="${form.customer}" required autocomplete="off"></label>
      <label>Amount <input name="amount" value="${form.amount}" inputmode="decimal" required autocomplete="off"></label>
      ${formError(form.error)}
      <button>Add draft</button>
    </form>`
}
