import type { Context } from 'hono'
import { friendly } from './db/friendly'
import type { Account, Post } from './db/schema'

export interface Env {
  Variables: { account: Account; scope: { accountId: string } }
}

export const accountUrl = (account: Account): string => `/${encodeURIComponent(friendly.accounts.toParam(account))}`
export const postUrl = (account: Account, post: Post): string =>
  `${accountUrl(account)}/posts/${encodeURIComponent(friendly.posts.toParam(post))}`

/** A form's fields as text that PostgreSQL can store. */
export async function formOf(c: Context): Promise<(name: string) => string> {
  const body = await c.req.parseBody()
  return (name) =>
    String(body[name] ?? '')
      .replaceAll('\0', '')
      .trim()
}
