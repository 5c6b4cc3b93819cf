import { html } from 'hono/html'
import { accountUrl } from '../context'
import type { Account, Invoice } from '../db/schema'
import type { Html } from './layout'

export interface InvoiceErrors {
  draft?: string
  settings?: string
}

const money = new Intl.NumberFormat('en', { style: 'currency', currency: 'USD' })

export function invoiceList(account: Account, invoices: Invoice[], next: string, errors: InvoiceErrors = {}): Html {
  const base = `${accountUrl(account)}/invoices`
  const rows = invoices.map(
    ({ code, numberLabel, customer, cents }) => html`<tr id="${code}">
    <td>${numberLabel ? html`<strong>${numberLabel}</strong>` : html`<form method="post" action="${base}/${code}/finalise"><button>Finalise</button></form>`}</td>
    <td>${customer}</td><td>${money.format(cents / 100)}</td><td><code>${code}</code></td>
  </tr>`,
  )
  return html`
    <section><table><tr><th>Number</th><th>Customer</th><th>Amount</th><th>Code</th></tr>${rows}</table></section>
    <div>
      <form method="post" action="${base}">
        <h2>New draft</h2>
        <label>Customer <input name="customer" required></label>
        <label>Amount <input name="amount" type="number" step="0.01" min="0.01" required></label>
        <p class="error" role="alert">${errors.draft}</p>
        <button>Add draft</button>
      </form>
      <form method="post" action="${base}/settings">
        <h2>Numbering</h2>
        <p class="hint">Next: <output>${next}</output></p>
        <label>Prefix <input name="prefix" maxlength="12"></label>
        <label>Next number <input name="next" type="number" min="1" max="999999999"></label>
        <p class="error" role="alert">${errors.settings}</p>
        <button>Save</button>
      </form>
    </div>`
}
