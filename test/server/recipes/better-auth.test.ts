// The recipe for Better Auth, with the real library, which knows nothing of us.
// @module-tag server
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { expectCode } from '../../support/expectations'
import { answerOf, edited, useRecipe } from '../../support/recipes'

const t = useRecipe('recipes/better-auth.md')
const ORIGIN = 'http://127.0.0.1'
const env = { BETTER_AUTH_URL: ORIGIN, BETTER_AUTH_SECRET: 'only for this test, and of the length that it asks for' }
let app

async function start() {
  const entry = ['db', 'db/friendly', 'auth', 'profile'].map((path) => `export * from './src/${path}'`).join('\n')
  const started = await t.load(entry, { env })
  t.onClose(() => started.db.$client.end())
  // Hashing passwords properly would take most of this file's time.
  const { password } = await started.auth.$context
  Object.assign(password, { hash: async (text) => text, verify: async ({ hash, password }) => hash === password })
  return started
}

const post = (path, body, cookie = '') =>
  app.handleAuth(
    new Request(`${ORIGIN}/api/auth/${path}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', origin: ORIGIN, cookie },
      body: JSON.stringify(body),
    }),
  )

const signingUp = (values) =>
  post('sign-up/email', { email: `${crypto.randomUUID()}@example.invalid`, password: 'long enough', ...values })

async function signUp(name) {
  const response = await signingUp({ name })
  const cookie = response.headers.getSetCookie()[0].split(';')[0]
  const { user } = await response.json()
  return { ...user, headers: new Headers({ cookie }), send: (path, body) => answerOf(post(path, body, cookie)) }
}

const visit = (name) => answerOf(app.showProfile(name))
const refused = (code) => [400, { code, message: 'That name is not available.' }]

beforeAll(async () => {
  await t.open()
  const [generate, push, backfill] = t.blocks('sh')[0].trim().split('\n')
  await t.follow(`${generate}\n${push}`)
  await t.query(`insert into "user" (id, name, email, "updatedAt") values ('1', 'Old Timer', 'old@example.invalid', now());
    insert into organization (id, name, slug) values ('1', 'Old Timer', 'old-timer'), ('2', 'Old Firm', 'Old_Firm')`)
  await t.follow(backfill)
  app = await start()
})

test('the users and organizations from before get handles and keep slugs', async () => {
  expect(await visit('old-timer')).toEqual([200, { kind: 'organization', name: 'Old Timer' }])
  expect(await visit('old-timer--2')).toEqual([200, { kind: 'user', name: 'Old Timer' }])
  expect((await t.project.ok('doctor')).stdout).toBe('No problems found.\n')

  const owner = await signUp('Old Owner')
  await t.query(
    'insert into member (id, "organizationId", "userId", role) select id, id, $1, \'owner\' from organization',
    [owner.id],
  )
  for (const id of ['1', '2'])
    await owner.send('organization/update', { organizationId: id, data: { name: 'Renamed' } })
  expect(await t.column('select slug from organization order by id')).toEqual(['renamed', 'Old_Firm'])
})

describe.each([
  ['as it is written', async () => {}],
  [
    'on node-postgres, with transactions and a handle that is NOT NULL',
    async () => {
      t.project.write({
        'src/db/index.ts': edited(t.files['src/db/index.ts'], 'postgres-js', 'node-postgres'),
        'src/auth.ts': edited(t.files['src/auth.ts'], "provider: 'pg'", "provider: 'pg', transaction: true"),
        'friendly.config.ts': edited(t.files['friendly.config.ts'], 'handle: slug({', 'handle: slug({ notNull: true,'),
      })
      await t.project.ok('generate')
      await t.query(`truncate "user", organization, profiles_namespace_counters, session, account, member cascade;
        alter table "user" alter handle set not null`)
      app = await start()
    },
  ],
])('%s', (_, prepare) => {
  beforeAll(prepare)

  test('signing up fills a handle, which follows the name until the user chooses one', async () => {
    const user = await signUp('Night Owl')
    expect(user.handle).toBe('night-owl')
    expect((await signUp('Night Owl')).handle).toBe('night-owl--2')
    await user.send('update-user', { name: 'Café Owl' })
    expect(await visit('night-owl')).toEqual([301, '/cafe-owl'])
    await user.send('update-user', { handle: 'Early Bird' })
    await user.send('update-user', { name: 'Lark' })
    expect(await visit('night-owl')).toEqual([301, '/early-bird'])
    expect(await visit('early-bird')).toEqual([200, { kind: 'user', name: 'Lark' }])
    expect((await app.auth.api.getSession({ headers: user.headers })).user.handle).toBe('early-bird')
    expect(await visit('lark')).toEqual([404])
  })

  test("an organization's old slug redirects, and stays its own", async () => {
    const owner = await signUp('Owner')
    const [, { id }] = await owner.send('organization/create', { name: 'Acme', slug: 'acme' })
    const change = (data) => owner.send('organization/update', { organizationId: id, data })
    expect(await change({ name: 'Acme Labs' })).toMatchObject([200, { slug: 'acme' }])
    expect(await change({ slug: 'acme-labs' })).toMatchObject([200, { slug: 'acme-labs' }])
    expect(await visit('acme')).toEqual([301, '/acme-labs'])
    expect(await visit('acme-labs')).toEqual([200, { kind: 'organization', name: 'Acme Labs' }])

    expect(await owner.send('organization/check-slug', { slug: 'acme' })).toEqual([200, { status: true }])
    expect(await app.friendly.organization.fields.slug.isAvailable(app.db, 'acme')).toBe(false)
    const body = { name: 'Rival', slug: 'acme' }
    expect(await owner.send('organization/create', body)).toEqual(refused('SLUG_TAKEN'))
    await expectCode(app.auth.api.createOrganization({ headers: owner.headers, body }), 'SLUG_TAKEN')
    expect((await signUp('Acme')).handle).toBe('acme--2')
    expect(await change({ slug: 'acme' })).toMatchObject([200, { slug: 'acme' }])
  })

  test("a name that is not available is a 400, and Better Auth's own errors are as ever", async () => {
    // Better Auth logs the last two.
    for (const level of ['error', 'warn']) onTestFinished(vi.spyOn(console, level).mockReturnValue().mockRestore)
    const [user, other] = [await signUp('First'), await signUp('Second')]
    const create = (slug) => user.send('organization/create', { name: 'Any', slug })
    expect(await create(other.handle)).toEqual(refused('SLUG_TAKEN'))
    expect(await create('settings')).toEqual(refused('SLUG_RESERVED'))
    expect(await user.send('update-user', { handle: other.handle })).toEqual(refused('SLUG_TAKEN'))
    expect(await answerOf(signingUp({ name: 'Third', handle: other.handle }))).toMatchObject([
      422,
      { code: 'FAILED_TO_CREATE_USER' },
    ])
    expect(await user.send('sign-in/email', { email: user.email, password: 'not the password' })).toMatchObject([
      401,
      { code: 'INVALID_EMAIL_OR_PASSWORD' },
    ])
  })
})
