// The guide to a docs site, with the real Hono.
// @module-tag server

import { reset } from 'drizzle-friendly/runtime'
import { eq, lte } from 'drizzle-orm'
import { beforeAll, beforeEach, expect, test } from 'vitest'
import { answerOf, useRecipe } from '../../support/recipes'

const t = useRecipe('guides/docs-site.md')
const [PAST, FUTURE] = [new Date('2000-01-01'), new Date('2999-01-01')]
const TOKYO = encodeURIComponent('東京')
let site
let guide
let install

async function add(title, parent = undefined, publishedAt: Date | null = PAST) {
  const [page] = await site.db.insert(site.pages).values({ title, parentId: parent?.id, publishedAt }).returning()
  return page
}
const change = ({ id }, values) => site.db.update(site.pages).set(values).where(eq(site.pages.id, id))
const visit = (path) => answerOf(site.app.request(path))
const read = async (path) => (await site.app.request(path)).text()
const listed = async () =>
  [...(await read('/sitemap.xml')).matchAll(/<loc>https:\/\/example\.com(.*?)</g)].map(([, path]) => path)
const exported = async () => (await t.follow(t.blocks('sh')[1].split(' > ')[0])).stdout

beforeAll(async () => {
  await t.open()
  await t.follow(t.blocks('sh')[0])
  site = await t.load(
    ['app', 'db', 'db/friendly', 'db/schema'].map((path) => `export * from './src/${path}'`).join('\n'),
  )
  t.onClose(() => site.db.$client.end())
})
beforeEach(async () => {
  await site.db.delete(site.pages)
  await reset(site.db, site.friendly)
  guide = await add('Guide')
  install = await add('Install', guide)
})

test('a page has its breadcrumbs, root first and escaped', async () => {
  await add('<Linux>', await add('Q & A', install))
  expect(await read('/docs/guide')).toBe('<nav></nav><h1>Guide</h1>')
  expect(await read('/docs/guide/install/q-and-a/linux')).toBe(
    '<nav><a href="/docs/guide">Guide</a><a href="/docs/guide/install">Install</a><a href="/docs/guide/install/q-and-a">Q &amp; A</a></nav><h1>&lt;Linux&gt;</h1>',
  )
})

test('a path that names no page is a 404', async () => {
  for (const path of ['', 'install', 'guide/none', 'guide/100%', '/'])
    expect(await visit(`/docs/${path}`), path).toEqual([404])
})

test("a parent's rename redirects its descendants, and a rename back does not loop", async () => {
  await change(guide, { title: 'Handbook' })
  expect(await visit('/docs/guide/install')).toEqual([301, '/docs/handbook/install'])
  expect((await site.app.request('/docs/guide/install')).headers.get('cache-control')).toBe('no-cache')
  expect(await visit('/docs/handbook/install')).toEqual([200])
  await change(guide, { title: 'Guide' })
  expect(await visit('/docs/guide/install')).toEqual([200])
  for (const path of ['/docs/handbook/install', '/docs/Guide/Install/'])
    expect(await visit(path), path).toEqual([301, '/docs/guide/install'])
})

test('each segment of a redirect is percent-encoded', async () => {
  await change(guide, { title: '東京' })
  expect(await visit('/docs/guide/install')).toEqual([301, `/docs/${TOKYO}/install`])
  expect(await visit(`/docs/${TOKYO}/install`)).toEqual([200])
})

test.each([
  ['a draft', { publishedAt: null }, 404],
  ['a scheduled page', { publishedAt: FUTURE }, 404],
  ['a deleted draft', { publishedAt: null, deletedAt: PAST }, 404],
  ['a deleted page', { deletedAt: PAST }, 410],
])('%s is not served, listed or linked, and its published child is', async (_, values, status) => {
  await change(guide, { title: 'Handbook', ...values })
  expect([await visit('/docs/guide'), await visit('/docs/handbook')]).toEqual([[status], [status]])
  expect(await read('/docs/handbook/install')).toBe('<nav></nav><h1>Install</h1>')
  expect(await listed()).toEqual(['/docs/handbook/install'])
})

test("a draft's working title leaves no old link", async () => {
  const draft = await add('Upgr', guide, null)
  await change(draft, { title: 'Upgrade', publishedAt: PAST })
  expect([await visit('/docs/guide/upgr'), await visit('/docs/guide/upgrade')]).toEqual([[404], [200]])
})

test('the sitemap has the present paths, encoded and escaped, and skips a row with none', async () => {
  await change(guide, { title: '東京' })
  await t.query(`update pages set slug = 'it''s', slug_path = '東京/it''s' where id = $1`, [install.id])
  await t.query(`insert into pages (title, "publishedAt") values ('Imported', '2000-01-01')`)
  const response = await site.app.request('/sitemap.xml')
  expect(response.headers.get('content-type')).toBe('application/xml')
  expect(await response.text()).toBe(
    `<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"><url><loc>https://example.com/docs/${TOKYO}</loc></url><url><loc>https://example.com/docs/${TOKYO}/it&#39;s</loc></url></urlset>`,
  )
})

test('the export prints what the page shows, with no rule for a draft or a deleted page', async () => {
  await add('Draft', guide, null)
  await change(await add('Deleted', guide), { deletedAt: PAST })
  await change(guide, { title: 'Handbook' })
  expect(await exported()).toBe(t.blocks('text')[0])
})

test('the export lists scheduled pages and no withdrawn one, and `where` leaves out both', async () => {
  await change(await add('Soon', guide, FUTURE), { title: 'Launch' })
  await change(install, { title: 'Secret', publishedAt: null })
  expect(await exported()).toBe('/docs/guide/soon /docs/guide/launch 301\n')
  await change(guide, { title: 'Handbook' })
  const where = lte(site.pages.publishedAt, new Date())
  const froms = []
  for await (const link of site.friendly.pages.redirects(site.db, { where })) froms.push(link.from)
  expect(froms).toEqual(['guide'])
})
