// Each test has the counter of one account to itself.
import { expect } from 'vitest'
import { test } from '../visitor'

const label = (prefix, number) => `${prefix}-${new Date().getUTCFullYear()}-${number}`

test('a draft takes one number when it is finalised, and none when it is discarded', async ({ page, user }) => {
  const numberOf = (customer) => user.row(customer).locator('strong').allTextContents()
  const actionOf = (customer) => user.row(customer).locator('form').first().getAttribute('action')
  await page.goto('/acme/invoices')
  for (const customer of ['Harbour Foods', 'Mistake', 'Mill Lane']) await user.submit({ customer, amount: '80.5' })
  expect(await user.texts('td strong')).toEqual([])

  await user.row('Mistake').getByText('Discard', { exact: true }).click()
  await user.press('Discard for good', user.row('Mistake'))
  expect(await user.row('Mistake').count()).toBe(0)

  // Three clicks at once, and then the buttons of a tab that still shows the draft.
  const finalise = await actionOf('Harbour Foods')
  const answers = await Promise.all([1, 2, 3].map(() => user.post(finalise)))
  answers.push(await user.post(finalise), await user.post(finalise.replace('finalise', 'discard')))
  expect(answers.map(({ status }) => status)).toEqual([303, 303, 303, 303, 303])
  expect((await user.post((await actionOf('Mill Lane')).replace('acme', 'cafe-zurich'))).status).toBe(404)

  await user.press('Finalise', user.row('Mill Lane'))
  expect(await numberOf('Harbour Foods')).toEqual([label('INV', '0001')])
  expect(await numberOf('Mill Lane')).toEqual([label('INV', '0002')])
  expect(await user.row('Mill Lane').textContent()).toMatch(/\$80\.50.*\d{4}-\d\d-\d\d/s)
  expect(await user.row('Mill Lane').locator('button').count()).toBe(0)
  await user.shot('invoices')

  await user.search(` ${label('inv', '0002')} `)
  expect(await page.locator('tr:target').textContent()).toContain('Mill Lane')
})

test('a jump needs consent and is listed, and the count does not go back', async ({ page, user }) => {
  await page.goto('/cafe-zurich/invoices')
  await user.press('Finalise', user.row('Northern Paper'))
  await user.follow('Numbering')
  await user.submit({ prefix: 'cz', next: '3' })
  expect(await user.alert()).toMatch(/skips 2 for good, and leaves a gap/)

  // Consent to one gap is none to another.
  await user.submit({ next: '100', acceptedGap: true })
  expect(await user.alert()).toMatch(/skips 2 to 99 for good/)
  expect(await user.texts('output')).toEqual([label('INV', '0002')])
  await page.setViewportSize({ width: 320, height: 640 })
  await user.shot('phone-numbering')

  await user.submit({ acceptedGap: true })
  await user.submit({ customer: 'Lakeside', amount: '1' })
  await user.press('Finalise', user.row('Lakeside'))
  await user.follow('Numbering')
  expect(await user.texts('li')).toEqual(['2 to 99'])
  await user.submit({ next: '17' })
  expect(await user.alert()).toBe('The count never goes back, even to a skipped number. Give 101 or more.')
  expect(await user.values()).toEqual({ prefix: 'CZ', next: '17' })

  await user.submit({ prefix: '', next: '101' })
  expect(await user.texts('td strong')).toEqual([label('CZ', '0100'), label('INV', '0001')])
  expect(await user.texts('output')).toEqual([label('INV', '0101')])
})
