import { eq } from 'drizzle-orm'
import { type Context, Hono } from 'hono'
import type { Env } from './context'
import { db } from './db'
import { friendly } from './db/friendly'
import { people } from './db/schema'
import { isBlank, readForm } from './forms'
import { saveOnce } from './once'
import { movedTo } from './redirects'
import { slugProblem } from './slug-problem'
import { accountUrl, personUrl, urlOf } from './urls'
import { render } from './views/layout'
import { type PersonForm, personList, personPage } from './views/people'

/** Accounts and people share one namespace, so `/acme` and `/ada-lovelace` are one route. */
export async function showHandle(c: Context<Env, '/:handle'>): Promise<Response> {
  const hit = await friendly.lookup(db, c.req.param('handle'), { namespace: 'handles' })
  if (!hit) return c.notFound()
  if (hit.redirect) return movedTo(c, urlOf(hit.param))
  if (hit.table === 'accounts') return c.redirect(accountUrl(hit.row, 'posts'))
  c.set('account', await friendly.accounts.findOrThrow(db, hit.row.accountId, { by: 'id' }))
  return render(c, hit.row.name, personPage(c.var.account, hit.row), 200)
}

export const peopleRoutes = new Hono<Env>()

async function showList(c: Context<Env>, refused?: PersonForm): Promise<Response> {
  const rows = await db.select().from(people).where(eq(people.accountId, c.var.account.id)).orderBy(people.id)
  return render(c, 'People', personList(c.var.account, rows, refused), refused ? 422 : 200)
}

peopleRoutes.get('/', (c) => showList(c))

peopleRoutes.post('/', async (c) => {
  const form = await readForm(c, 'name', 'slug')
  if (isBlank(form.name)) return showList(c, { ...form, error: 'Give the person a name.' })
  try {
    return await saveOnce(c, async (tx) => {
      const [person] = await tx
        .insert(people)
        .values({ ...c.var.scope, ...form })
        .returning()
      return personUrl(person)
    })
  } catch (error) {
    return showList(c, { ...form, error: slugProblem(error, 'a person, an account') })
  }
})
