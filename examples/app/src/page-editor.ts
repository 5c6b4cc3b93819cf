// The tree of pages, and the forms that add, rename, move and publish them.
import { FriendlyError } from 'drizzle-friendly'
import { eq } from 'drizzle-orm'
import { type Context, Hono } from 'hono'
import type { Env } from './context'
import { db } from './db'
import { friendly } from './db/friendly'
import { type Page, pages } from './db/schema'
import { isBlank, readForm, wholeNumber } from './forms'
import { saveOnce } from './once'
import { accountUrl, editorUrl } from './urls'
import { render } from './views/layout'
import { type PageForm, pageEditor, pageTree } from './views/page-editor'

export const editorRoutes = new Hono<Env>()

const NO_TITLE = 'Give the page a title.'

const pagesOf = (c: Context<Env>): Promise<Page[]> =>
  db.select().from(pages).where(eq(pages.accountId, c.var.account.id)).orderBy(pages.id)

const findPage = (c: Context<Env>, id: string): Promise<Page | undefined> =>
  friendly.pages.find(db, id, { by: 'primaryKey', scope: c.var.scope })

const valuesOf = (form: PageForm): Pick<Page, 'title' | 'parentId' | 'published'> => ({
  title: form.title,
  // No page has the id 0, so a parent that is no number is refused like any that does not exist.
  parentId: form.parent === '' ? null : (wholeNumber(form.parent) ?? 0),
  published: form.published !== '',
})

/** The write itself checks the parent, so two moves at once cannot make a cycle. */
function placeProblem(error: unknown): string {
  if (!(error instanceof FriendlyError) || error.code !== 'INVALID_VALUE') throw error
  return 'Choose another parent. It must be a page of this account, not this page or one below it, and not so deep that a URL gets too long.'
}

async function showTree(c: Context<Env>, refused?: PageForm): Promise<Response> {
  return render(c, 'Pages', pageTree(c.var.account, await pagesOf(c), refused), refused ? 422 : 200)
}

async function showEditor(c: Context<Env>, page: Page, refused?: PageForm): Promise<Response> {
  const history = await friendly.pages.fields.slug.history(db, page.id)
  const content = pageEditor(c.var.account, page, history, await pagesOf(c), refused)
  return render(c, page.title, content, refused ? 422 : 200)
}

editorRoutes.get('/', (c) => showTree(c))

editorRoutes.post('/', async (c) => {
  const form = await readForm(c, 'title', 'parent', 'published')
  if (isBlank(form.title)) return showTree(c, { ...form, error: NO_TITLE })
  try {
    return await saveOnce(c, async (tx) => {
      await tx.insert(pages).values({ ...c.var.scope, ...valuesOf(form) })
      return accountUrl(c.var.account, 'pages')
    })
  } catch (error) {
    return showTree(c, { ...form, error: placeProblem(error) })
  }
})

editorRoutes.get('/edit/:id', async (c) => {
  const page = await findPage(c, c.req.param('id'))
  return page ? showEditor(c, page) : c.notFound()
})

editorRoutes.post('/edit/:id', async (c) => {
  const page = await findPage(c, c.req.param('id'))
  if (!page) return c.notFound()
  const form = await readForm(c, 'title', 'parent', 'published')
  if (isBlank(form.title)) return showEditor(c, page, { ...form, error: NO_TITLE })
  try {
    // The pages below follow in the same write, and each path that was published redirects.
    await db.update(pages).set(valuesOf(form)).where(eq(pages.id, page.id))
    return c.redirect(editorUrl(c.var.account, page), 303)
  } catch (error) {
    return showEditor(c, page, { ...form, error: placeProblem(error) })
  }
})
