// The real Better Auth, which knows nothing of us, on the plugin's db.
import { betterAuth } from 'better-auth'
import { drizzleAdapter } from 'better-auth/adapters/drizzle'
import { organization } from 'better-auth/plugins'
import { describe, expect, test } from 'vitest'
import { failure } from '../support/expectations'
import { useFixture } from '../support/fixture'

const t = useFixture('auth')

describe.each([
  ['postgres', false],
  ['pg', true],
])('on %s, with transaction: %s', (driver, transaction) => {
  async function start() {
    await t.query('truncate "user", organization, user_handle_counters, session, account, member cascade')
    const db = t.withFriendly(t.open(driver))
    const { api } = betterAuth({
      database: drizzleAdapter(db, { provider: 'pg', schema: t.schema, transaction }),
      plugins: [organization()],
      emailAndPassword: { enabled: true },
      user: { additionalFields: { handle: { type: 'string', required: false, input: false } } },
      secret: 'only for this test, and of the length that it asks for',
      baseURL: 'http://127.0.0.1',
      telemetry: { enabled: false },
      logger: { disabled: true },
    })
    const signUp = async (name, email) => {
      const { headers, response } = await api.signUpEmail({
        body: { name, email, password: 'long enough' },
        returnHeaders: true,
      })
      return { user: response.user, headers: new Headers({ cookie: headers.getSetCookie()[0].split(';')[0] }) }
    }
    return { db, api, signUp }
  }

  test("signing up fills a user's handle, which follows the name", async () => {
    const { db, api, signUp } = await start()
    const { user, headers } = await signUp('Zoë Example', 'first@example.invalid')
    expect(user.handle).toBe('zoe-example')
    expect((await signUp('Zoe Example', 'second@example.invalid')).user.handle).toBe('zoe-example--2')
    await api.updateUser({ headers, body: { name: 'Zoë Sample' } })
    expect(await t.friendly.user.resolve(db, 'zoe-example')).toMatchObject({
      row: { id: user.id },
      param: 'zoe-sample',
      redirect: true,
    })
  })

  test("an organization's old slug redirects, and stays its own", async () => {
    const { db, api, signUp } = await start()
    const { headers } = await signUp('Owner', 'owner@example.invalid')
    const { id } = await api.createOrganization({ headers, body: { name: 'Acme', slug: 'acme' } })
    const change = (data) => api.updateOrganization({ headers, body: { organizationId: id, data } })
    expect(await change({ slug: 'acme-labs' })).toMatchObject({ slug: 'acme-labs' })
    expect(await change({ name: 'Another name' })).toMatchObject({ slug: 'acme-labs' })
    expect(await t.friendly.organization.resolve(db, 'acme')).toMatchObject({
      row: { id },
      param: 'acme-labs',
      redirect: true,
    })
    const taking = api.createOrganization({ headers, body: { name: 'Rival', slug: 'acme' } })
    expect(await failure(taking)).toMatchObject({ code: 'SLUG_TAKEN' })
  })
})
