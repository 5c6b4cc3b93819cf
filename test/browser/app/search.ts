import { expect } from 'vitest'
import { test } from '../visitor'

test('one search box finds any row by its code, however it is typed', async ({ page, user }) => {
  const sloppy = (code) => `  ${code.toLowerCase().replace(/(?<=^(post|doc)-.*)0/g, 'o')} `
  await page.goto('/cafe-zurich/posts/hello-world')
  const [account, , post] = await user.texts('code')
  await page.goto('/acme/invoices')
  const invoice = await user.row('Northern Paper').locator('code').textContent()
  for (const [code, found] of [
    [post, '/cafe-zurich/posts/hello-world'],
    [account, '/cafe-zurich/posts'],
    [invoice, '/acme/invoices'],
  ]) {
    await user.search(sloppy(code))
    expect(user.path()).toBe(found)
  }
  expect(await user.texts('tr:target code')).toEqual([invoice])
})

test('a blank search asks for a code, and one that finds nothing stays in the box', async ({ page, user }) => {
  await page.goto('/acme/people')
  for (const blank of ['', '   ']) {
    await user.search(blank)
    expect(await user.alert()).toMatch(/^Type an invoice number, or a code/)
  }
  await user.search('POST-"><b>')
  expect(await user.alert()).toBe('Nothing has the code POST-"><b>.')
  expect(await page.getByLabel('Find by code').inputValue()).toBe('POST-"><b>')
})
