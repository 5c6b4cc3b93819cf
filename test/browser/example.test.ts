import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { chromium } from 'playwright-core'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { query } from '../support/admin'
import { start, TEST_ROOT } from '../support/commands'
import { outsideFolder, REPOSITORY } from '../support/consumer'
import { startServer } from '../support/server'

const EXAMPLE = join(REPOSITORY, 'examples/app')
const executablePath = process.env.CHROMIUM ?? '/usr/bin/chromium'
const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
]
const closers = []
afterAll(async () => {
  for (const close of closers.reverse()) await close()
})

function launch(location) {
  const env = {
    PORT: '0',
    EXAMPLE_DATABASE_URL: location,
    PATH: `${join(EXAMPLE, 'node_modules/.bin')}:${process.env.PATH}`,
  }
  const running = start(process.execPath, ['--import', 'tsx', 'start.ts'], { cwd: EXAMPLE, env })
  closers.push(() => running.child.kill() && running.done)
  return running
}

async function addressOf({ result }) {
  await vi.waitFor(() => expect(result.output).toMatch(/is at http:\S+\n/), { timeout: 90_000 })
  return /is at (\S+)/.exec(result.output)[1]
}

const serve = (location) => addressOf(launch(location))

describe('in a browser, on PGlite', () => {
  let page
  const problems = []
  const path = () => new URL(page.url()).pathname
  const shot = (name) => page.screenshot({ path: join(TEST_ROOT, `.tmp/screenshots/${name}.png`) })
  const submit = (name) => Promise.all([page.waitForEvent('load'), page.getByRole('button', { name }).first().click()])
  const fill = async (values) => {
    for (const [label, text] of Object.entries(values)) await page.getByLabel(label, { exact: true }).fill(text)
  }
  const search = async (text) => {
    await fill({ 'Find by code': text })
    await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')])
  }

  beforeAll(async () => {
    if (!existsSync(executablePath))
      throw new Error('Install Chromium (apt-get install chromium), or set CHROMIUM to its path.')
    const baseURL = await serve(
      join(
        outsideFolder((remove) => closers.push(remove)),
        'data',
      ),
    )
    const browser = await chromium.launch({ executablePath, args: QUIET })
    closers.push(() => browser.close())
    page = await browser.newPage({ baseURL, viewport: { width: 1080, height: 520 } })
    page.on('pageerror', (error) => problems.push(error)).on('dialog', (dialog) => problems.push(dialog.dismiss()))
  })

  test('the slug is previewed while the title is typed', async () => {
    await page.goto('/')
    await page.getByLabel('Title').pressSequentially('Hello, World')
    await expect.poll(() => page.locator('output').textContent()).toBe('hello-world--2')
    await shot('posts')
    await submit('Publish')
    expect(path()).toBe('/acme/posts/hello-world--2')
  })

  test.each([
    ['hello-world', /taken/],
    ['admin', /reserved/],
  ])('the slug %s is a field error, and nothing typed is lost', async (slug, error) => {
    await page.goto('/acme/posts')
    await fill({ Title: 'Mine', Slug: slug })
    await expect.poll(() => page.getByRole('alert').textContent()).toMatch(error)
    await submit('Publish')
    expect(await page.getByRole('alert').textContent()).toMatch(error)
    expect(await page.getByLabel('Title').inputValue()).toBe('Mine')
  })

  test('after a rename the old URL answers 301, and is listed', async () => {
    await page.goto('/acme/posts/release-notes')
    await fill({ Title: 'What changed' })
    await submit('Save')
    expect(await page.getByRole('listitem').locator('a').allTextContents()).toEqual(['/acme/posts/release-notes'])
    await shot('renamed')
    const response = await page.goto('/acme/posts/release-notes')
    expect((await response.request().redirectedFrom().response()).status()).toBe(301)
    expect(path()).toBe('/acme/posts/what-changed')
    expect((await page.goto('/cafe-zurich/posts/what-changed')).status()).toBe(404)

    await page.goto('/acme/posts/what-changed')
    await fill({ Title: 'Release notes' })
    await submit('Save')
    expect(path()).toBe('/acme/posts/release-notes')
  })

  test('a mistyped URL answers 301', async () => {
    await page.goto('/acme/posts/hello-world--2')
    await Promise.all([page.waitForEvent('load'), page.getByRole('link', { name: 'HELLO-WORLD--2.' }).click()])
    expect(path()).toBe('/acme/posts/hello-world--2')
    const response = await page.goto('/acme/posts/Crème_Brûlée for 20)')
    expect((await response.request().redirectedFrom().response()).status()).toBe(301)
    expect(path()).toBe('/acme/posts/creme-brulee-for-20')
    expect((await page.goto('/acme/posts/100%25')).status()).toBe(404)
  })

  test('people and accounts share their URLs', async () => {
    await page.goto('/acme/people')
    await fill({ Name: 'Zed', Slug: 'cafe-zurich' })
    await submit('Add')
    expect(await page.getByRole('alert').textContent()).toMatch(/taken/)
    await shot('people')
    await fill({ Name: 'Acme', Slug: '' })
    await submit('Add')
    expect([path(), await page.locator('main').textContent()]).toEqual([
      '/acme--2',
      expect.stringMatching(/is a person of/),
    ])
    for (const [typed, found] of [
      ['/Ada_Lovelace', '/ada-lovelace'],
      ['/ACME--2.', '/acme--2'],
      ['/ACME', '/acme/posts'],
    ]) {
      await page.goto(typed)
      expect(path()).toBe(found)
    }
    expect((await page.goto('/nobody')).status()).toBe(404)
  })

  test('a title with markup stays text', async () => {
    const title = '"><img src=x onerror=alert(1)></title><b>bold</b>'
    await page.goto('/acme/posts')
    await fill({ Title: title })
    await submit('Publish')
    expect(await page.locator('h1').textContent()).toBe(title)
    await page.goto('/acme/posts')
    expect(await page.locator('td a').first().textContent()).toBe(title)
    await search(title)
    expect(await page.locator('img, b').count()).toBe(0)
    expect(problems).toEqual([])
  })

  test('a draft is numbered when it is finalised, and each account has its own series', async () => {
    const numbers = () => page.locator('td strong').allTextContents()
    await page.goto('/acme/invoices')
    expect(await numbers()).toEqual([])
    await submit('Finalise')
    expect(await numbers()).toEqual([expect.stringMatching(/^INV-\d{4}-0001$/)])
    await fill({ 'Next number': '1' })
    await submit('Save')
    expect(await page.getByRole('alert').last().textContent()).toMatch(/issued already/)
    await fill({ Prefix: 'ac', 'Next number': '2005' })
    await submit('Save')
    await fill({ Customer: 'Harbour Foods', Amount: '80.50' })
    await submit('Add draft')
    await shot('invoices')
    await submit('Finalise')
    expect((await numbers())[0]).toMatch(/^AC-\d{4}-2005$/)
    await page.goto('/cafe-zurich/invoices')
    expect(await page.locator('output').textContent()).toMatch(/^INV-\d{4}-0001$/)
  })

  test('one search box finds any row by its code, however it is typed', async () => {
    const sloppy = (code) => `  ${code.toLowerCase().replace(/(?<=^(post|doc)-.*)0/g, 'o')} `
    await page.goto('/cafe-zurich/posts/hello-world')
    const [account, , post] = await page.locator('code').allTextContents()
    await page.goto('/acme/invoices')
    const [invoice, label] = await Promise.all(
      ['td code', 'td strong'].map((cell) => page.locator(cell).first().textContent()),
    )
    for (const [code, found] of [
      [post, '/cafe-zurich/posts/hello-world'],
      [account, '/cafe-zurich/posts'],
      [invoice, '/acme/invoices'],
      [label, '/acme/invoices'],
    ]) {
      await page.goto('/acme/posts')
      await search(sloppy(code))
      expect(path()).toBe(found)
    }
    expect(await page.locator('tr:target code').textContent()).toBe(invoice)
  })
})

test('it runs on a PostgreSQL server too, and leaves other tables there alone', async () => {
  const server = await startServer({ fsync: 'off' })
  closers.push(server.stop)
  await query(server.url, 'create table mine as select 1 as kept')
  const response = await fetch(`${await serve(server.url)}/acme/posts/1`, { redirect: 'manual' })
  expect([response.status, response.headers.get('location')]).toEqual([301, '/acme/posts/hello-world'])
  expect(await query(server.url, 'select * from mine')).toEqual([{ kept: 1 }])
})

test('a second start on one folder is refused, and one after a kill finds every row', async () => {
  const folder = join(
    outsideFolder((remove) => closers.push(remove)),
    'data',
  )
  const first = launch(folder)
  const origin = await addressOf(first)
  expect(await launch(folder).done).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/already running/),
  })
  await fetch(`${origin}/acme/posts`, {
    method: 'POST',
    headers: { origin },
    body: new URLSearchParams({ title: 'Kept' }),
  })
  first.child.kill('SIGKILL')
  await first.done
  expect((await fetch(`${await serve(folder)}/acme/posts/kept`)).status).toBe(200)
})
