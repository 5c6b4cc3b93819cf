import { expect } from 'vitest'
import { test } from '../visitor'

async function add({ page, user }, ...rows) {
  await page.goto('/acme/pages')
  for (const [title, parent = 'None', published = true] of rows) await user.submit({ title, parent, published })
}

test('a draft is hidden until it is published, and its working title leaves no link', async ({ page, user }) => {
  await add({ page, user }, ['Half a thought', 'reference', false])
  expect(await user.row('Half a thought').textContent()).toMatch(/reference\/half-a-thought\s+Draft/)
  expect(await user.answerTo('/acme/pages/reference/half-a-thought')).toBe('404')

  await user.follow('Half a thought')
  await user.submit({ title: 'Options' })
  await user.submit({ published: true })
  expect(await user.texts('li a')).toEqual([])
  expect(await user.answerTo('/acme/pages/reference/half-a-thought')).toBe('404')
  await user.follow('/acme/pages/reference/options')
  expect(await user.texts('h1, main nav a')).toEqual(['Options', 'Reference'])

  await user.follow('Edit')
  await user.submit({ published: false })
  expect(await user.answerTo('/acme/pages/reference/options')).toBe('404')
})

test('a move or a rename redirects the page and all below it, in one step', async ({ page, user }) => {
  await add(
    { page, user },
    ['Shop'],
    ['Fruit', 'shop'],
    ['Pears', 'shop/fruit'],
    ['Secret', 'shop/fruit', false],
    ['Farm'],
  )
  await user.follow('Fruit')
  await user.submit({ parent: 'farm' })
  expect(await user.texts('li a')).toEqual(['/acme/pages/shop/fruit'])
  expect(await user.texts('td code')).toEqual(['/acme/pages/farm/fruit/pears', '/acme/pages/farm/fruit/secret'])
  await user.shot('moved')

  await user.submit({ title: 'Orchard', parent: 'None' })
  expect(await user.answerTo('/acme/pages/shop/fruit')).toBe('301 /acme/pages/orchard')
  expect(await user.answerTo('/acme/pages/shop/fruit/pears')).toBe('301 /acme/pages/orchard/pears')
  expect(await user.answerTo('/acme/pages/farm/fruit/pears')).toBe('301 /acme/pages/orchard/pears')
  expect(await user.answerTo('/acme/pages/shop/fruit/secret')).toBe('404')
  await page.goto('/acme/pages/shop/fruit/pears')
  expect(await user.texts('h1, main nav a')).toEqual(['Pears', 'Orchard'])
})

test('a draft stays out of the breadcrumbs of a page below it', async ({ page, user }) => {
  await add({ page, user }, ['Plans', 'reference', false], ['Roadmap', 'reference/plans'])
  await user.follow('/acme/pages/reference/plans/roadmap')
  expect(await user.texts('main nav a')).toEqual(['Reference'])
})

test('a parent that is missing or of another account is refused, as is the editor there', async ({ page, user }) => {
  await page.goto('/cafe-zurich/pages')
  await user.follow('Guide')
  const id = user.path().split('/').at(-1)
  for (const parent of [id, '999999', '99999999999', '1.5', 'guide']) {
    const response = await user.post('/acme/pages', { title: 'Stray', parent })
    expect([response.status, await response.text()]).toEqual([422, expect.stringContaining('Choose another parent')])
  }
  expect(await user.answerTo(`/acme/pages/edit/${id}`)).toBe('404')
  expect((await user.post(`/acme/pages/edit/${id}`, { title: 'Stray' })).status).toBe(404)
})
