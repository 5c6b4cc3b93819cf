// The recipe for Next.js, built and served by the real one.
import { afterAll, beforeAll, expect, test } from 'vitest'
import { query } from '../support/admin'
import { outsideFolder, shell } from '../support/consumer'
import { answerOf, edited, filesOf, readPage } from '../support/recipes'
import { startServer } from '../support/server'
import { buildApp, installApp, startApp } from './app'

const { blocks } = readPage('recipes/nextjs.md')
const files = filesOf('recipes/nextjs.md')
const ACTIONS = files['src/app/blog/actions.ts']
const REVALIDATION = "revalidatePath('/blog/[slug]', 'page')"

// The recipe's actions, and two mistakes that it warns of. Each gets a page with a form for each action.
const EDITORS = {
  recipe: "export * from '../../blog/actions'",
  'no-revalidation': edited(ACTIONS, REVALIDATION, ''),
  'present-url': edited(ACTIONS, REVALIDATION, "revalidatePath(`/blog/${String(form.get('title')).toLowerCase()}`)"),
}
const FORMS = `import { createPost, renamePost } from './actions'
export default function Page() {
  return <><form id="create" action={createPost} /><form id="rename" action={renamePost} /></>
}`

const MORE_FILES = {
  'src/app/layout.tsx':
    'export default function Layout({ children }: { children: React.ReactNode }) { return <html><body>{children}</body></html> }',
  'src/app/streamed/[slug]/page.tsx': files['src/app/posts/[slug]/page.tsx'],
  'src/app/streamed/[slug]/loading.tsx': 'export default function Loading() { return <p>Loading</p> }',
  'src/app/metadata/[slug]/page.tsx': `export const generateMetadata = async ({ params }: { params: Promise<{ slug: string }> }) => ({ title: (await params).slug })
    export default function Page() { return null }`,
  'src/app/undecoded/[slug]/page.tsx': edited(files['src/app/posts/[slug]/page.tsx'], 'decoded((', '((').replace(
    '`/posts/',
    '`/undecoded/',
  ),
  'src/app/permanent/[slug]/page.tsx': edited(
    files['src/app/blog/[slug]/page.tsx'],
    /(?<!\.)redirect\b/g,
    'permanentRedirect',
  ),
  ...Object.fromEntries(
    Object.entries(EDITORS).flatMap(([name, actions]) => [
      [`src/app/editors/${name}/actions.ts`, actions],
      [`src/app/editors/${name}/page.tsx`, FORMS],
    ]),
  ),
}

const folder = outsideFolder(afterAll)
let server
let next

beforeAll(async () => {
  server = await startServer({ fsync: 'off' })
  const env = { DATABASE_URL: server.url, PROJECT_URL: server.url }
  await installApp(folder, { ...files, ...MORE_FILES })
  await shell(folder, `set -e\n${blocks('sh')[0]}`, env)
  await query(server.url, "insert into posts (title) values ('Built'), ('東京')")
  await shell(folder, 'npx friendly backfill', env)
  await buildApp(folder, env)
  next = await startApp(folder, env)
})

afterAll(async () => {
  await next?.stop()
  await server?.stop()
})

const get = (path) => fetch(next.origin + path, { redirect: 'manual' })

/** Where a browser ends up: the paths that it asked for, and then the heading, the status or `loop`. */
async function browse(path, seen = []) {
  if (seen.includes(path)) return [...seen, 'loop']
  const response = await get(path)
  const html = await response.text()
  const location = response.headers.get('location')
  if (location) return browse(location, [...seen, path])
  return [...seen, path, response.ok ? /<h1>(.*?)<\/h1>/.exec(html)?.[1] : response.status]
}

/** Sends a form as a browser with no JavaScript does. */
async function submit(editor, form, values) {
  const path = `/editors/${editor}`
  const [, action] = new RegExp(`<form id="${form}".*?name="(\\$ACTION_ID_\\w+)"`).exec(await (await get(path)).text())
  const body = new FormData()
  for (const [name, value] of Object.entries({ [action]: '', ...values })) body.set(name, value)
  const response = await fetch(next.origin + path, { method: 'POST', body, headers: { origin: next.origin } })
  await response.text()
  expect(response.status).toBe(200)
}

/** Makes a post, and gives the function that renames it. */
async function createPost(title, editor = 'recipe') {
  await submit(editor, 'create', { title })
  const [{ id }] = await query(server.url, 'select max(id) as id from posts')
  return (title) => submit(editor, 'rename', { id, title })
}

const TOKYO = encodeURIComponent('東京')

test('the page redirects for good, in a way that no browser stores, and follows a rename back', async () => {
  const rename = await createPost('Hello')
  await rename('Goodbye')
  const response = await get('/posts/hello')
  expect(await answerOf(response)).toEqual([308, '/posts/goodbye'])
  expect(response.headers.get('cache-control')).toContain('no-store')
  expect(await browse('/posts/GoodBye')).toEqual(['/posts/GoodBye', '/posts/goodbye', 'Goodbye'])
  await rename('Hello')
  expect(await browse('/posts/goodbye')).toEqual(['/posts/goodbye', '/posts/hello', 'Hello'])
})

test.each(['/posts', '/blog'])('%s decodes its parameter', async (route) => {
  expect(await browse(`${route}/${TOKYO}`)).toEqual([`${route}/${TOKYO}`, '東京'])
  for (const slug of ['missing', '100%25']) expect(await answerOf(get(`${route}/${slug}`)), slug).toEqual([404])
})

test('a page that does not decode redirects to itself', async () => {
  expect(await browse(`/undecoded/${TOKYO}`)).toEqual([`/undecoded/${TOKYO}`, 'loop'])
})

test('generateMetadata gets its parameter decoded', async () => {
  expect(await (await get(`/metadata/${TOKYO}`)).text()).toContain('<title>東京</title>')
})

test('under a loading.tsx, a redirect and a miss have status 200', async () => {
  for (const slug of ['BUILT', 'missing']) expect(await answerOf(get(`/streamed/${slug}`)), slug).toEqual([200])
})

test('the route handler redirects, and decodes nothing twice', async () => {
  const rename = await createPost('Tea')
  await rename('お茶')
  const location = `/api/posts/${encodeURIComponent('お茶')}`
  const response = await get('/api/posts/tea')
  expect(await answerOf(response)).toEqual([301, location])
  expect(response.headers.get('cache-control')).toBe('no-cache')
  expect(await answerOf(get(location))).toMatchObject([200, { title: 'お茶' }])
  expect(await answerOf(get('/api/posts/100%25'))).toEqual([404])
  expect(await answerOf(get('/api/posts/100%'))).toEqual([500])
})

test('a page from the build is cached until a rename, and a rename back leaves no loop', async () => {
  const rename = (title) => submit('recipe', 'rename', { id: 1, title })
  await browse('/blog/built')
  expect((await get('/blog/built')).headers.get('x-nextjs-cache')).toBe('HIT')
  await rename('Rebuilt')
  expect(await browse('/blog/built')).toEqual(['/blog/built', '/blog/rebuilt', 'Rebuilt'])
  expect(await answerOf(get('/blog/built'))).toEqual([307, '/blog/rebuilt'])
  await rename('Built')
  expect(await browse('/blog/built')).toEqual(['/blog/built', 'Built'])
  expect(await browse('/blog/rebuilt')).toEqual(['/blog/rebuilt', '/blog/built', 'Built'])
})

/** Renames A to B, asks for A, and renames it back. Gives what a browser then finds at A. */
async function thereAndBack(editor, [a, b]) {
  const rename = await createPost(a, editor)
  await rename(b)
  expect(await answerOf(get(`/blog/${a}`))).toEqual([307, `/blog/${b}`])
  await rename(a)
  return browse(`/blog/${a}`)
}

test('A to B and back ends at A', async () => {
  expect(await thereAndBack('recipe', ['red', 'green'])).toEqual(['/blog/red', 'red'])
  expect(await browse('/blog/green')).toEqual(['/blog/green', '/blog/red', 'red'])
})

test('without the revalidation, A to B and back is a loop', async () => {
  expect(await thereAndBack('no-revalidation', ['up', 'down'])).toEqual(['/blog/up', '/blog/down', 'loop'])
})

test('revalidating only the present URL leaves the old page where the redirect should be', async () => {
  const rename = await createPost('Left', 'present-url')
  await browse('/blog/left')
  await rename('Right')
  expect(await browse('/blog/left')).toEqual(['/blog/left', 'Left'])
})

test('a new post replaces a cached 404', async () => {
  expect(await browse('/blog/soon')).toEqual(['/blog/soon', 404])
  await createPost('Soon')
  expect(await browse('/blog/soon')).toEqual(['/blog/soon', 'Soon'])
})

test("nothing tells a browser to forget a cached page's 308", async () => {
  const response = await get('/permanent/BUILT')
  expect(response.status).toBe(308)
  expect(response.headers.get('cache-control')).toMatch(/^s-maxage=\d+$/)
})
