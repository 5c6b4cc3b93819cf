// An account's own prefix and next invoice number.
import { FriendlyError } from 'drizzle-friendly'
import { type Context, Hono } from 'hono'
import type { Env } from './context'
import { db } from './db'
import { friendly } from './db/friendly'
import { isBlank, readForm, wholeNumber } from './forms'
import { accountUrl } from './urls'
import { render } from './views/layout'
import { type NumberingForm, numberingPage } from './views/numbering'

export const numberingRoutes = new Hono<Env>()

const { number } = friendly.invoices.fields

async function show(c: Context<Env>, refused?: NumberingForm): Promise<Response> {
  const { account, scope } = c.var
  const { prefix } = await number.settings(db, scope)
  const { label } = await number.peek(db, scope)
  const content = numberingPage(
    account,
    label,
    await number.gaps(db, scope),
    refused ?? { prefix: prefix ?? '', next: '' },
  )
  return render(c, 'Numbering', content, refused ? 422 : 200)
}

numberingRoutes.get('/', (c) => show(c))

numberingRoutes.post('/', async (c) => {
  const form = await readForm(c, 'prefix', 'next', 'acceptedGap')
  if (form.prefix.length > 12) return show(c, { ...form, error: 'Give a prefix of 12 characters or fewer.' })
  const next = wholeNumber(form.next)
  if (form.next && !next) return show(c, { ...form, error: 'Give a whole number from 1 to 999999999.' })

  const { number: due } = await number.peek(db, c.var.scope)
  if (next && next > due) {
    const gap = next === due + 1 ? `${due}` : `${due} to ${next - 1}`
    const error = `This skips ${gap} for good, and leaves a gap after any earlier invoice.`
    if (form.acceptedGap !== gap) return show(c, { ...form, gap, error })
  }

  try {
    const prefix = isBlank(form.prefix) ? null : form.prefix.toUpperCase()
    await number.configure(db, c.var.scope, { prefix, next })
    return c.redirect(accountUrl(c.var.account, 'invoices'), 303)
  } catch (error) {
    if (!(error instanceof FriendlyError) || error.code !== 'NUMBER_TAKEN') throw error
    const { number: lowest } = await number.peek(db, c.var.scope)
    return show(c, { ...form, error: `The count never goes back, even to a skipped number. Give ${lowest} or more.` })
  }
})
