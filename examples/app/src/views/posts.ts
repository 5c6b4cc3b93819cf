import { html } from 'hono/html'
import type { Account, Post } from '../db/schema'
import type { Form } from '../forms'
import { accountUrl, postUrl } from '../urls'
import type { Html } from './layout'
import { earlierUrls, formError, formId } from './parts'

export type PostForm = Form<'title' | 'slug'>

const fields = ({ title, slug, error }: PostForm): Html => html`
  <label>Title <input name="title" value="${title}" required autocomplete="off"></label>
  <label>Slug <input name="slug" value="${slug}" placeholder="From the title" autocomplete="off"></label>
  ${formError(error)}`

export function postList(account: Account, posts: Post[], form: PostForm = { title: '', slug: '' }): Html {
  const base = accountUrl(account, 'posts')
  const rows = posts.map(
    (post) => html`<tr>
      <td><a href="${postUrl(account, post)}">${post.title}</a></td>
      <td><code>${post.slug}</code></td>
      <td><code>${post.code}</code></td>
    </tr>`,
  )
  return html`
    <section><table><tr><th>Title</th><th>Slug</th><th class="narrow">Code</th></tr>${rows}</table></section>
    <form method="post" action="${base}" data-preview="${base}/preview">
      <h2>New post</h2>
      ${formId()}
      ${fields(form)}
      <p class="hint">${base}/<output></output></p>
      <button>Publish</button>
    </form>`
}

export function postPage(
  account: Account,
  post: Post,
  history: { slug: string }[],
  form: PostForm = { title: post.title, slug: '' },
): Html {
  const mistyped = accountUrl(account, 'posts', `${post.slug?.toUpperCase()}.`)
  const earlier = history.map(({ slug }) => accountUrl(account, 'posts', slug))
  return html`
    <section>
      <p><code>${postUrl(account, post)}</code> <code>${post.code}</code></p>
      <p class="hint">A mistyped link finds it too: <a href="${mistyped}">${mistyped}</a></p>
      ${earlierUrls(earlier, 'None yet. Rename the post, and its old URL will redirect here.')}
    </section>
    <form method="post" action="${postUrl(account, post)}">
      <h2>Rename</h2>
      ${fields(form)}
      <p class="hint">To keep the URL, type <code>${post.slug}</code> as the slug.</p>
      <button>Save</button>
    </form>`
}
