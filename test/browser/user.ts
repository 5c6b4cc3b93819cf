// What a user does on a page of the example, and what they see there.
import { join } from 'node:path'
import { TEST_ROOT } from '../support/commands'

export function userOf(page, origin) {
  const field = (name) => page.locator(`[name=${name}]`)
  const loads = (action) => Promise.all([page.waitForEvent('load'), action()])
  const user = {
    path: () => new URL(page.url()).pathname,
    texts: (selector) => page.locator(selector).allTextContents(),
    alert: () => page.locator('[role=alert]').textContent(),
    row: (text) => page.locator('tr', { hasText: text }),
    shot: (name) => page.screenshot({ path: join(TEST_ROOT, `.tmp/screenshots/${name}.png`), fullPage: true }),
    follow: (name) => loads(() => page.getByRole('link', { name, exact: true }).click()),
    press: (name, within = page) => loads(() => within.getByRole('button', { name }).click()),

    /** Takes the fields by name. A checkbox takes a boolean, and `parent` the text of an option. */
    async fill(values) {
      for (const [name, value] of Object.entries(values)) {
        if (typeof value === 'boolean') await field(name).setChecked(value)
        else if (name === 'parent') await field(name).selectOption({ label: value })
        else await field(name).fill(value)
      }
    },
    /** What the fields hold now, in the form that `fill` takes. */
    values: () =>
      page.$$eval('main [name]', (fields) => {
        const shown = (field) =>
          field.type === 'checkbox' ? field.checked : (field.selectedOptions?.[0].text ?? field.value)
        return Object.fromEntries(fields.map((field) => [field.name, shown(field)]))
      }),
    /** Fills in the page's form and sends it. */
    async submit(values) {
      await user.fill(values)
      await loads(() => page.locator('form:has(h2) button').click())
    },
    async search(text) {
      await user.fill({ q: text })
      await loads(() => page.keyboard.press('Enter'))
    },
    /** The status of a GET, and where it redirects. */
    async answerTo(path) {
      const response = await fetch(origin + path, { redirect: 'manual' })
      return [response.status, response.headers.get('location')].join(' ').trim()
    },
    /** Where its redirects end. */
    async endOf(path) {
      return (await fetch(origin + path)).url.replace(origin, '')
    },
    /** Sends a form with no browser, for rows that a test needs and for values that no field offers. */
    post(path, values = {}) {
      const request = { method: 'POST', headers: { origin }, body: new URLSearchParams(values), redirect: 'manual' }
      return fetch(origin + path, request)
    },
  }
  return user
}
