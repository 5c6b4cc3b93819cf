// Each page has one URL, and other spellings of it redirect there.
import type { Context, MiddlewareHandler } from 'hono'
import type { Env } from './context'
import { db } from './db'
import { friendly } from './db/friendly'
import { accountUrl } from './urls'

/** A 301 that keeps the query string. */
export function movedTo(c: Context, path: string): Response {
  // Browsers keep a bare 301 for good, and would loop once a row takes an old slug back.
  c.header('Cache-Control', 'no-cache')
  return c.redirect(path + new URL(c.req.url).search, 301)
}

// An escape such as %C3 keeps its capitals, as that is how encodeURIComponent writes it.
const lowerCase = (segment: string): string => segment.replace(/(?<!%.?)[A-Z]/g, (letter) => letter.toLowerCase())

/** Sends `//acme/Posts/` to `/acme/posts`. Below an account, every route and slug of this app is in lower case. */
export const tidyPath: MiddlewareHandler = async (c, next) => {
  const { pathname } = new URL(c.req.url)
  const [account = '', ...rest] = pathname.split('/').filter(Boolean)
  const tidy = `/${[account, ...rest.map(lowerCase)].join('/')}`
  return tidy === pathname ? next() : movedTo(c, tidy)
}

/** Sends `/Acme/posts` to `/acme/posts`, as it would an account's old slug. */
export const correctAccount: MiddlewareHandler<Env, '/:account/*'> = async (c, next) => {
  const hit = await friendly.accounts.resolve(db, c.req.param('account'))
  if (!hit?.redirect) return next()
  const [, , ...rest] = new URL(c.req.url).pathname.split('/')
  return movedTo(c, [accountUrl(hit.row), ...rest].join('/'))
}
