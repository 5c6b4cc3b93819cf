import { html } from 'hono/html'
import type { Account, Page } from '../db/schema'
import type { Form } from '../forms'
import { accountUrl, editorUrl, pageUrl } from '../urls'
import type { Html } from './layout'
import { earlierUrls, formError, formId } from './parts'

export type PageForm = Form<'title' | 'parent' | 'published'>

/** The pages under a parent at any depth, each followed by its own. */
function below(pages: Page[], parentId: number | null, depth = 0): (Page & { depth: number })[] {
  const children = pages.filter((page) => page.parentId === parentId)
  return children.flatMap((page) => [{ ...page, depth }, ...below(pages, page.id, depth + 1)])
}

function address(account: Account, page: Page): Html {
  const url = pageUrl(account, page)
  if (page.published) return html`<a href="${url}"><code>${url}</code></a>`
  return html`<code>${url}</code> <span class="badge">Draft</span>`
}

function treeTable(account: Account, pages: Page[], parentId: number | null): Html {
  const rows = below(pages, parentId).map(
    (page) => html`<tr>
      <td class="nested" style="--depth: ${page.depth}"><a href="${editorUrl(account, page)}">${page.title}</a></td>
      <td>${address(account, page)}</td>
    </tr>`,
  )
  return html`<table><tr><th class="third">Title</th><th>URL</th></tr>${rows}</table>`
}

function fields(form: PageForm, pages: Page[]): Html {
  const options = below(pages, null).map(
    ({ id, slugPath }) =>
      html`<option value="${id}" ${form.parent === String(id) ? 'selected' : ''}>${slugPath}</option>`,
  )
  return html`
    <label>Title <input name="title" value="${form.title}" required autocomplete="off"></label>
    <label>Parent <select name="parent"><option value="">None</option>${options}</select></label>
    <label><input type="checkbox" name="published" ${form.published ? 'checked' : ''}> Published</label>
    ${formError(form.error)}`
}

export function pageTree(
  account: Account,
  pages: Page[],
  form: PageForm = { title: '', parent: '', published: '' },
): Html {
  return html`
    <section>${treeTable(account, pages, null)}</section>
    <form method="post" action="${accountUrl(account, 'pages')}">
      <h2>New page</h2>
      ${formId()}
      ${fields(form, pages)}
      <p class="hint">Readers cannot see a draft, and its working titles leave no old links.</p>
      <button>Add page</button>
    </form>`
}

export function pageEditor(
  account: Account,
  page: Page,
  history: { slug: string }[],
  pages: Page[],
  form: PageForm = { title: page.title, parent: String(page.parentId ?? ''), published: page.published ? 'on' : '' },
): Html {
  const earlier = history.map(({ slug }) => accountUrl(account, 'pages', ...slug.split('/')))
  const hasChildren = pages.some(({ parentId }) => parentId === page.id)
  return html`
    <section>
      <p>${address(account, page)}</p>
      ${earlierUrls(earlier, 'None yet. Move or rename a published page, and its old URL will redirect.')}
      ${hasChildren ? html`<h2>Pages that move with it</h2>${treeTable(account, pages, page.id)}` : ''}
    </section>
    <form method="post" action="${editorUrl(account, page)}">
      <h2>Rename, move or publish</h2>
      ${fields(form, pages)}
      <button>Save</button>
    </form>`
}
