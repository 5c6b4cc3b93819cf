import { expect } from 'vitest'
import { test } from '../visitor'

test.for([
  ['/acme/', '/acme/posts'],
  ['/ACME', '/acme/posts'],
  ['/Acme/posts', '/acme/posts'],
  ['/acme/Posts/', '/acme/posts'],
  ['//acme//people//', '/acme/people'],
  ['/Ada_Lovelace/', '/ada-lovelace'],
  ['/acme/posts/hello-world/', '/acme/posts/hello-world'],
  ['/acme/posts/1', '/acme/posts/hello-world'],
  ['/Café Zürich/POSTS/Crème_Brûlée for 20)/?from=a%26b', '/cafe-zurich/posts/creme-brulee-for-20?from=a%26b'],
  ['/Acme/Pages/Guide/INSTALL/', '/acme/pages/guide/install'],
  ['/acme/pages/Edit/1/', '/acme/pages/edit/1'],
  ['/Acme/Invoices/Numbering/', '/acme/invoices/numbering'],
])('%s leads to %s', async ([typed, found], { user }) => {
  expect(await user.answerTo(typed)).toMatch(/^301 \/[!-~]+$/)
  expect(await user.endOf(typed)).toBe(found)
  expect(await user.answerTo(found)).toBe('200')
})

test("an account's code leads to it", async ({ page, user }) => {
  await page.goto('/acme/people')
  const [code] = await user.texts('header code')
  expect(await user.endOf(`/${code}/people`)).toBe('/acme/people')
})

test('a redirect is percent-encoded, and stays on the site', async ({ user }) => {
  expect(await user.answerTo('/Acme/posts/中 %0D%0A')).toBe('301 /acme/posts/%E4%B8%AD%20%0D%0A')
  expect(await user.answerTo('//elsewhere.invalid/')).toBe('301 /elsewhere.invalid')
})

test.for([
  '/nobody',
  '/nobody/posts',
  '/%00/posts',
  '/acme/nothing',
  '/acme/posts/100%25',
  '/acme/posts/%e0%a4%a',
  '/acme/posts/%00',
  '/acme/pages/%00',
  '/acme/pages/edit/x',
  '/acme/pages/edit/99999999999',
  '/acme/search?q=%00x',
])('%s is not found', async (path, { user }) => {
  expect(await user.answerTo(path)).toBe('404')
})

test('a missing page has a way back', async ({ page, user }) => {
  await page.goto('/nobody')
  await user.follow('Go to the start')
  expect(user.path()).toBe('/acme/posts')
})
