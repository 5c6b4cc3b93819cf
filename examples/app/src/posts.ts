import { desc, eq } from 'drizzle-orm'
import { type Context, Hono } from 'hono'
import type { Env } from './context'
import { db } from './db'
import { friendly } from './db/friendly'
import { type Post, posts } from './db/schema'
import { isBlank, readForm } from './forms'
import { saveOnce } from './once'
import { movedTo } from './redirects'
import { slugProblem } from './slug-problem'
import { postUrl } from './urls'
import { render } from './views/layout'
import { type PostForm, postList, postPage } from './views/posts'

export const postRoutes = new Hono<Env>()

const { slug } = friendly.posts.fields

const RIVAL = 'another post'
const NO_TITLE = 'Give the post a title.'

async function showList(c: Context<Env>, refused?: PostForm): Promise<Response> {
  const rows = await db.select().from(posts).where(eq(posts.accountId, c.var.account.id)).orderBy(desc(posts.id))
  return render(c, 'Posts', postList(c.var.account, rows, refused), refused ? 422 : 200)
}

async function showPost(c: Context<Env>, post: Post, refused?: PostForm): Promise<Response> {
  const history = await slug.history(db, post.id)
  return render(c, post.title, postPage(c.var.account, post, history, refused), refused ? 422 : 200)
}

postRoutes.get('/', (c) => showList(c))

// A POST, as a long title does not fit in a URL.
postRoutes.post('/preview', async (c) => {
  const form = await readForm(c, 'title', 'slug')
  try {
    return c.json({ slug: await slug.preview(db, { ...c.var.scope, ...form }) })
  } catch (error) {
    return c.json({ error: slugProblem(error, RIVAL) })
  }
})

postRoutes.post('/', async (c) => {
  const form = await readForm(c, 'title', 'slug')
  if (isBlank(form.title)) return showList(c, { ...form, error: NO_TITLE })
  try {
    return await saveOnce(c, async (tx) => {
      // An empty slug is derived from the title. Any other is the author's choice.
      const [post] = await tx
        .insert(posts)
        .values({ ...c.var.scope, ...form })
        .returning()
      return postUrl(c.var.account, post)
    })
  } catch (error) {
    return showList(c, { ...form, error: slugProblem(error, RIVAL) })
  }
})

postRoutes.get('/:param', async (c) => {
  const hit = await friendly.posts.resolve(db, c.req.param('param'), { scope: c.var.scope })
  if (!hit) return c.notFound()
  // An old slug redirects, and so does one that was mistyped, such as `Hello_World.`
  return hit.redirect ? movedTo(c, postUrl(c.var.account, hit.row)) : showPost(c, hit.row)
})

postRoutes.post('/:param', async (c) => {
  const post = await friendly.posts.find(db, c.req.param('param'), { scope: c.var.scope })
  if (!post) return c.notFound()
  const form = await readForm(c, 'title', 'slug')
  if (isBlank(form.title)) return showPost(c, post, { ...form, error: NO_TITLE })
  try {
    // An empty slug is derived again. The helper keeps any other, where `db.update` would ignore the current one.
    const saved = await friendly.posts.update(db, post.id, form)
    return saved ? c.redirect(postUrl(c.var.account, saved), 303) : c.notFound()
  } catch (error) {
    return showPost(c, post, { ...form, error: slugProblem(error, RIVAL) })
  }
})
