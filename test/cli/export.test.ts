import { expect, test } from 'vitest'
import { friendlyConfig, pushedProject, schemaFile } from '../support/project'

const table = (name) =>
  `export const ${name} = pg.pgTable('${name}', { id: pg.serial().primaryKey(), site: pg.text(), parentId: pg.integer(), title: pg.text(), ...f.${name}Columns() }, f.${name}Indexes)\n`

const CONFIG = `
  pages: { slug: slug({ from: 'title', scope: 'site', parent: 'parentId', locales: ['en', 'ja'], unicode: true }) },
  files: { slug: slug({ from: 'title', verbatim: true }) },
  notes: { slug: slug({ from: 'title', history: false }) },`

const AWKWARD = [
  '=cmd()',
  'a b 301\n/* https://evil.example 302',
  '"x",@y',
  ':splat',
  '//evil.example/x',
  '../up',
  'a?b#c%41',
]

test('export redirects prints each format, keeps a slug as text, and refuses what it cannot do', async () => {
  const project = await pushedProject({
    'friendly.config.ts': friendlyConfig(CONFIG),
    'src/db/schema.ts': schemaFile(['pages', 'files', 'notes'].map(table).join('')),
  })
  const run = (...args) => project.ok('export', 'redirects', ...args)
  expect(JSON.parse((await run('files', '--format', 'json')).stdout)).toEqual([])

  await project.run(`const { pages, files } = friendly
    await pages.createMany(db, [{ id: 1, site: 'my site', title: 'Guide' }, { id: 2, site: 'my site', title: 'Install', parentId: 1 }, { id: 3, site: 'b', title: 'Moved' }])
    await pages.update(db, 1, { title: 'Manual' })
    await pages.update(db, 3, { site: null })
    for (const text of ['案内', 'ガイド']) await pages.fields.slug.set(db, 1, text, { locale: 'ja' })
    const { id } = await files.create(db, { slug: '/=to *' })
    for (const text of ${JSON.stringify(AWKWARD)}) await files.fields.slug.addRedirect(db, id, text)`)

  const rules = await run('pages', '--prefix', '/{site}/{locale}/docs/', '--format', 'netlify')
  expect([rules.stderr, ...rules.stdout.split('\n')]).toEqual([
    '',
    '/b/en/docs/moved /en/docs/moved 301',
    '/my%20site/en/docs/guide /my%20site/en/docs/manual 301',
    '/my%20site/en/docs/guide/install /my%20site/en/docs/manual/install 301',
    `/my%20site/ja/docs/${encodeURIComponent('案内')} /my%20site/ja/docs/${encodeURIComponent('ガイド')} 301`,
    '',
  ])
  const ofOne = await run(
    'pages',
    '--prefix',
    'https://example.com/{locale}',
    '--scope',
    'site=my site',
    '--format',
    'json',
  )
  expect(JSON.parse(ofOne.stdout)).toHaveLength(3)
  expect(JSON.parse(ofOne.stdout)[0]).toEqual({
    from: 'https://example.com/en/guide',
    to: 'https://example.com/en/manual',
    status: 301,
  })
  const merged = await run('pages')
  expect(merged.stdout).not.toMatch(/moved/)
  expect(merged.stderr).toMatch(/lacks \{site\} and \{locale\}.*Left out 1 link/s)

  const [heading, ...lines] = (await run('files', '--prefix', '=1')).stdout.trimEnd().split('\n')
  expect([heading, lines.length]).toEqual(['from,to,status', AWKWARD.length - 1])
  for (const line of lines) expect(line).toMatch(/^\/%3D1\/[\w%./]+,\/%3D1\/%2F%3Dto%20%2A,301$/)
  const froms = (await run('files', '--format', 'netlify')).stdout
    .trimEnd()
    .split('\n')
    .map((line) => decodeURIComponent(line.split(' ')[0]))
  expect(froms.sort()).toEqual(
    AWKWARD.filter((text) => text !== '../up')
      .map((text) => `/${text.replace(/^\/+/, '')}`)
      .sort(),
  )

  for (const [args, message] of [
    [['page'], /no table "page".*pages/],
    [['notes'], /keeps no history/],
    [['pages', '--prefix', '/{id}'], /has \{id\}.*Use \{site\} or \{locale\}/],
    [['pages', '--prefix', 'https://{site}.example.com'], /braces only in its path/],
    [['pages', '--scope', 'id=1'], /has the scope site/],
    [['pages', '--format', 'nginx'], /csv, json, netlify/],
  ])
    expect(await project.friendly('export', 'redirects', ...args)).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(message),
    })
})

test("it leaves out the links of a withdrawn row, which would show that row's new title", async () => {
  const project = await pushedProject({
    'friendly.config.ts': friendlyConfig("pages: { slug: slug({ from: 'title', published: 'live' }) }"),
    'src/db/schema.ts': schemaFile(table('pages').replace('site: pg.text()', 'live: pg.boolean()')),
  })
  await project.run(`await friendly.pages.createMany(db, [{ title: 'A', live: true }, { title: 'B', live: true }])
    await friendly.pages.update(db, 1, { title: 'Secret', live: false })
    await friendly.pages.update(db, 2, { title: 'C' })`)
  const rules = async (...more) =>
    (await project.ok('export', 'redirects', 'pages', '--format', 'netlify', ...more)).stdout
  expect(await rules()).toBe('/b /c 301\n')
  expect(await rules('--drafts')).toBe('/a /secret 301\n/b /c 301\n')
})
