// Whatever users type stays text, and stays readable, on every page that shows it.
import { expect } from 'vitest'
import { DESKTOP, test } from '../visitor'

const MARKUP = '"><img src=x></title><b>bold</b>'
const TEXT = `${MARKUP} Wolfeschlegelsteinhausenbergerdorff${'W'.repeat(40)} and the many other words of a long name`

/** Runs in the page. Lists the texts whose lines hold under ten letters, and the amounts and codes that are broken. */
function squeezedTexts() {
  const linesOf = (element) => {
    const range = document.createRange()
    range.selectNodeContents(element)
    return new Set([...range.getClientRects()].map(({ top }) => top)).size
  }
  const leaves = [...document.querySelectorAll('body :not(:has(*), option)')]
  return leaves
    .map((element) => ({ text: element.textContent.trim(), lines: linesOf(element) }))
    .filter(({ text, lines }) => (/^(\$|DOC-|POST-)/.test(text) ? lines > 1 : lines > 2 + text.length / 10))
}

test('long text with markup, on a phone, a tablet and a desktop', async ({ page, user }) => {
  const add = async (path, values) => (await user.post(`/cafe-zurich/${path}`, values)).headers.get('location')
  await add('invoices', { customer: TEXT, amount: '10000000' })
  await add('pages', { title: TEXT, published: 'on' })
  await page.goto('/cafe-zurich/pages')
  const link = (nth) => user.row(MARKUP).getByRole('link').nth(nth).getAttribute('href')
  const paths = {
    editor: await link(0),
    page: await link(1),
    post: await add('posts', { title: TEXT }),
    person: await add('people', { name: TEXT }),
    posts: '/cafe-zurich/posts',
    pages: '/cafe-zurich/pages',
    people: '/cafe-zurich/people',
    invoices: '/cafe-zurich/invoices',
    search: `/cafe-zurich/search?${new URLSearchParams({ q: TEXT })}`,
  }
  await add('pages', { title: 'Below it', parent: paths.editor.split('/').at(-1) })

  for (const [name, path] of Object.entries(paths)) {
    await page.goto(path)
    expect(await page.locator('main').textContent(), name).toContain(TEXT)
    expect(await page.locator('img, b').count(), name).toBe(0)
    for (const width of [DESKTOP.width, 780, 320]) {
      await page.setViewportSize({ width, height: 640 })
      expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(width)
      expect(await page.evaluate(squeezedTexts), `${name} at ${width}`).toEqual([])
    }
    await user.shot(`phone-${name}`)
  }
})
