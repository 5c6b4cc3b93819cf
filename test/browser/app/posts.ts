import { expect } from 'vitest'
import { test } from '../visitor'

test('the slug is previewed while the title is typed', async ({ page, user }) => {
  await page.goto('/')
  await page.getByLabel('Title').pressSequentially('Hello, World')
  await expect.poll(() => user.texts('output')).toEqual(['hello-world--2'])
  await user.shot('posts')
  await user.press('Publish')
  expect(user.path()).toBe('/acme/posts/hello-world--2')
  await user.follow('/acme/posts/HELLO-WORLD--2.')
  expect(user.path()).toBe('/acme/posts/hello-world--2')
})

test('the preview names a refused slug, and takes a title that no URL could hold', async ({ page, user }) => {
  await page.goto('/acme/posts')
  await user.fill({ slug: 'hello-world' })
  await expect.poll(user.alert).toMatch(/taken/)
  await user.fill({ slug: '', title: '中'.repeat(2000) })
  await expect.poll(() => page.locator('output').textContent()).toMatch(/^zhong/)
  expect(await user.alert()).toBe('')
})

test.for([
  ['is offline', (route) => route.abort('internetdisconnected')],
  ['gets a 500', (route) => route.fulfill({ status: 500, json: {} })],
  ['gets no JSON', (route) => route.fulfill({ body: '<p>Log in to this network</p>' })],
])('a preview that %s says so, shows no stale slug, and recovers', async ([, fail], { page, user }) => {
  const shown = async () => [await page.locator('output').textContent(), await user.alert()]
  await page.goto('/acme/posts')
  await user.fill({ title: 'One' })
  await expect.poll(shown).toEqual(['one', ''])
  await page.route('**/preview', fail, { times: 1 })
  await user.fill({ title: 'Two' })
  await expect.poll(shown).toEqual(['', expect.stringMatching(/preview failed/)])
  await user.fill({ title: 'Three' })
  await expect.poll(shown).toEqual(['three', ''])
})

test('after a rename the old URL is listed and answers 301, until the post takes it back', async ({ page, user }) => {
  await user.post('/acme/posts', { title: 'Summer fair' })
  await page.goto('/acme/posts/summer-fair')
  await user.submit({ title: 'Autumn fair' })
  expect(await user.texts('li a')).toEqual(['/acme/posts/summer-fair'])
  await page.goto('/acme/posts/summer-fair')
  expect(user.path()).toBe('/acme/posts/autumn-fair')
  expect(await user.answerTo('/acme/posts/summer-fair')).toBe('301 /acme/posts/autumn-fair')
  expect(await user.answerTo('/cafe-zurich/posts/autumn-fair')).toBe('404')

  // A browser that had kept the 301 would loop here.
  await user.submit({ title: 'Summer fair' })
  expect(user.path()).toBe('/acme/posts/summer-fair')
})

test('a rename takes the slug that is typed, even the current one, and else the title', async ({ page, user }) => {
  await user.post('/acme/posts', { title: 'Tea' })
  await page.goto('/acme/posts/tea')
  for (const [title, slug, expected] of [
    ['Coffee', 'tea', 'tea'],
    ['Coffee', '', 'coffee'],
    ['Cocoa', 'Hot drink', 'hot-drink'],
    ['Milk', '', 'milk'],
    ['Release notes', '', 'release-notes--3'],
    ['Release notes', '', 'release-notes--3'],
    ['Juice', 'release-notes--3', 'release-notes--3'],
  ]) {
    await user.submit({ title, slug })
    expect([await user.texts('h1'), user.path()]).toEqual([[title], `/acme/posts/${expected}`])
  }
})
