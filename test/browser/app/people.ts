import { expect } from 'vitest'
import { test } from '../visitor'

test('people and accounts share their URLs', async ({ page, user }) => {
  await page.goto('/acme/people')
  await user.submit({ name: 'Acme' })
  expect(user.path()).toBe('/acme--2')
  expect(await page.locator('main').textContent()).toMatch(/is a person of/)
  expect(await user.endOf('/ACME--2.')).toBe('/acme--2')
})
