// Every form says why it refuses its input, and shows that input again.
import { expect } from 'vitest'
import { test } from '../visitor'

const MARKUP = '"><b>bold</b>'

const FORMS = {
  'a new post': {
    path: '/acme/posts',
    refused: [
      [{ title: '   ', slug: 'mine' }, /title/],
      [{ title: '\u200b\u3164', slug: '' }, /title/],
      [{ title: MARKUP, slug: 'hello-world' }, /taken/],
      [{ title: 'Mine', slug: 'admin' }, /reserved/],
      [{ title: 'Mine', slug: '???' }, /letter or a digit/],
    ],
  },
  'a rename': {
    path: '/acme/posts/release-notes',
    refused: [
      [{ title: ' ', slug: 'mine' }, /title/],
      [{ title: 'Mine', slug: 'hello-world' }, /taken/],
    ],
  },
  'a new person': {
    path: '/acme/people',
    refused: [
      [{ name: ' ', slug: 'zed' }, /name/],
      [{ name: MARKUP, slug: 'cafe-zurich' }, /taken/],
    ],
  },
  'a new page': { path: '/acme/pages', refused: [[{ title: ' ', parent: 'guide/install', published: true }, /title/]] },
  'a move': {
    path: '/acme/pages/edit/1',
    refused: [
      [{ title: ' ', parent: 'reference', published: false }, /title/],
      [{ title: MARKUP, parent: 'guide', published: true }, /another parent/],
      [{ title: 'Guide', parent: 'guide/install/on-linux', published: true }, /another parent/],
    ],
  },
  'a new draft': {
    path: '/acme/invoices',
    refused: [
      [{ customer: ' ', amount: '5' }, /customer/],
      [{ customer: MARKUP, amount: '10000000.01' }, /amount/],
    ],
  },
  'the numbering': {
    path: '/acme/invoices/numbering',
    refused: [
      [{ prefix: MARKUP, next: '' }, /prefix/],
      [{ prefix: 'ab', next: '1.5' }, /whole number/],
    ],
  },
}

test.for(Object.keys(FORMS))('%s', async (name, { page, user }) => {
  const { path, refused } = FORMS[name]
  await page.goto(path)
  for (const [values, reason] of refused) {
    await user.submit(values)
    // With the focus, the message is scrolled into view.
    expect(await page.locator('[role=alert]:focus').textContent()).toMatch(reason)
    const trimmed = Object.entries(values).map(([field, value]) => [field, value.trim?.() ?? value])
    expect(await user.values()).toMatchObject(Object.fromEntries(trimmed))
  }
})

test.for(['', '0', '-1', '0.001', '1,250', '1e3', '0x10', '.', 'five'])('the amount "%s"', async (amount, { user }) => {
  expect((await user.post('/acme/invoices', { customer: 'Refused', amount })).status).toBe(422)
})

test.for(['0', '-1', '1e3', '1000000000', 'five'])('the next number %s', async (next, { user }) => {
  expect(await (await user.post('/acme/invoices/numbering', { next })).text()).toContain('whole number')
})
