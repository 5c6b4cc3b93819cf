import { html } from 'hono/html'
import type { Account, Person } from '../db/schema'
import type { Form } from '../forms'
import { accountUrl, personUrl } from '../urls'
import type { Html } from './layout'
import { formError, formId } from './parts'

export type PersonForm = Form<'name' | 'slug'>

export function personList(account: Account, people: Person[], form: PersonForm = { name: '', slug: '' }): Html {
  const rows = people.map(
    (person) =>
      html`<tr><td><a href="${personUrl(person)}">${person.name}</a></td><td><code>${personUrl(person)}</code></td></tr>`,
  )
  return html`
    <section><table><tr><th>Name</th><th>URL</th></tr>${rows}</table></section>
    <form method="post" action="${accountUrl(account, 'people')}">
      <h2>New person</h2>
      ${formId()}
      <label>Name <input name="name" value="${form.name}" required autocomplete="off"></label>
      <label>Slug <input name="slug" value="${form.slug}" placeholder="From the name" autocomplete="off"></label>
      ${formError(form.error)}
      <p class="hint">People and accounts share their URLs, so nobody can be ${accountUrl(account)}.</p>
      <button>Add</button>
    </form>`
}

export const personPage = (account: Account, person: Person): Html => html`
  <section><p><code>${personUrl(person)}</code> is a person of <a href="${accountUrl(account)}">${account.name}</a>.</p></section>`
