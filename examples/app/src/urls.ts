import { friendly } from './db/friendly'
import type { Account, Page, Person, Post } from './db/schema'

/** Each segment is percent-encoded, so the result is fit for a link and for a Location header. */
export const urlOf = (...segments: string[]): string => `/${segments.map(encodeURIComponent).join('/')}`

export const personUrl = (person: Person): string => urlOf(friendly.people.toParam(person))

export const accountUrl = (account: Account, ...below: string[]): string =>
  urlOf(friendly.accounts.toParam(account), ...below)

export const postUrl = (account: Account, post: Post): string =>
  accountUrl(account, 'posts', friendly.posts.toParam(post))

export const pageUrl = (account: Account, page: Page): string =>
  accountUrl(account, 'pages', ...friendly.pages.toParam(page).split('/'))

/** By id, since a draft's path leaves no old link. `edit` is a reserved slug, so no page has this URL. */
export const editorUrl = (account: Account, page: Page): string => accountUrl(account, 'pages', 'edit', String(page.id))
