import { expect } from 'vitest'
import { test } from '../visitor'

const FORMS = [
  { path: '/acme/posts', field: 'title', others: {} },
  { path: '/acme/people', field: 'name', others: {} },
  { path: '/acme/pages', field: 'title', others: {} },
  { path: '/acme/invoices', field: 'customer', others: { amount: '1' } },
]

test.for(FORMS)('a double click at $path adds one row', async ({ path, field, others }, { page, user }) => {
  const values = { [field]: 'Clicked twice', ...others }
  await page.goto(path)
  await user.fill(values)

  // The first click reaches the server, and the browser drops its answer for the second.
  let first
  await page.route(
    path,
    async (route) => {
      first = await route.fetch({ maxRedirects: 0 })
      await route.abort('aborted')
    },
    { times: 1 },
  )
  await Promise.all([page.waitForEvent('requestfailed'), page.locator('form:has(h2) button').click()])
  await user.submit({})
  expect(user.path()).toBe(first.headers().location)
  await page.goto(path)
  expect(await user.row('Clicked twice').count()).toBe(1)

  // The same values in a new form are meant.
  await user.submit(values)
  await page.goto(path)
  expect(await user.row('Clicked twice').count()).toBe(2)
})

test.for(FORMS)('racing copies at $path add one row, and a changed one another', async (form, { page, user }) => {
  const send = (text) => user.post(form.path, { formId: 'one', [form.field]: text, slug: text, ...form.others })
  const answers = await Promise.all([send('Raced'), send('Raced'), send('Raced'), send('Gone back')])
  expect(answers.map(({ status }) => status)).toEqual([303, 303, 303, 303])
  await page.goto(form.path)
  expect([await user.row('Raced').count(), await user.row('Gone back').count()]).toEqual([1, 1])
})

test("a draft's rename can be sent twice, though its first path is gone", async ({ page, user }) => {
  await user.post('/acme/pages', { title: 'Before' })
  await page.goto('/acme/pages')
  await user.follow('Before')
  await user.post(user.path(), { title: 'After' })
  await user.submit({ title: 'After' })
  expect(await user.texts('h1, main code')).toEqual(['After', '/acme/pages/after'])
})

test('the second half of a slow double click presses nothing on the next page', async ({ page, user }) => {
  await page.goto('/acme/posts')
  await user.submit({ title: 'Slow hands', slug: 'chosen' })
  await page.evaluate(() => addEventListener('submit', () => sessionStorage.setItem('sent', 'yes')))
  await page.getByRole('button', { name: 'Save' }).hover()
  await page.mouse.down({ clickCount: 2 })
  await page.mouse.up({ clickCount: 2 })
  expect(await page.evaluate(() => sessionStorage.getItem('sent'))).toBeNull()
})
