// What only the second release's project has. release.test.ts has what every release shares. Nothing here installs
// triggers, so those that run are the ones that the release stored.
import { describe, expect, inject, onTestFinished, test } from 'vitest'
import { query, uniqueName } from '../support/admin'
import { FILES, RELEASE_2 } from '../support/releases'

const { answers, restored } = RELEASE_2

const APP = `const schema = await import('./src/db/schema')
  const { eq, sql } = await import('drizzle-orm')
  const wrapped = generated.withFriendly(db)
  const insert = async (on, table, values) => (await on.insert(schema[table]).values(values).returning())[0]
  const update = async (on, table, id, values) =>
    (await on.update(schema[table]).set(values).where(eq(schema[table].id, id)).returning())[0]
  const outcome = (call) => call.then((row) => row.slug ?? row.number ?? 'done', (error) => error.code ?? error.cause.code)
  const bySql = (on, text) => outcome(on.transaction((tx) => tx.execute(sql.raw(text + ' returning *'))).then(([row]) => row))
`

/** Ways to run `work(on)`. */
const HANDLES = { 'a wrapped db': 'work(wrapped)', 'a transaction': 'wrapped.transaction(work)' }

describe.each(FILES)('with its files %s', (files) => {
  describe.each(Object.entries(HANDLES))('on %s', (_, handle) => {
    const run = async (body) =>
      (await restored(files)).run(`${APP} const work = async (on) => { ${body} }; return ${handle}`)

    test('every counter goes on, for the plugin and the stored trigger by turns', async () => {
      const counters = answers.counters.filter(({ table }) => ['invoices', 'tickets'].includes(table))
      const { issued, passed, gaps } = await run(`const issued = []
        for (const { table, scope } of ${JSON.stringify(counters)}) {
          const values = scope.issuedAt ? { ...scope, issuedAt: new Date(scope.issuedAt) } : scope
          const text = table === 'tickets'
            ? sql\`insert into tickets (project_id) values (\${scope.projectId}) returning number, number_label as label\`
            : sql\`insert into invoices (account_id, issued_at) values (\${scope.accountId}, \${scope.issuedAt}) returning number, reference as label\`
          const [first] = await on.execute(text)
          const second = await insert(on, table, [values, values])
          const [last] = await on.execute(text)
          issued.push([first, second.number, last.number])
        }
        const passed = []
        for (const number of [1, 4, 3, 3, 40, undefined]) passed.push(await outcome(insert(on, 'tickets', { projectId: 1, number })))
        const gaps = await friendly.invoices.fields.number.gaps(on, { accountId: 3 }, { period: '2026' })
        return { issued, passed, gaps }`)
      expect(issued).toEqual(counters.map(({ next }) => [next, next.number + 1, next.number + 3]))
      // The first two are old links of rows that have moved, and the third was reserved.
      expect(passed).toEqual(['NUMBER_TAKEN', 'NUMBER_TAKEN', 3, 'NUMBER_TAKEN', 40, 41])
      expect(gaps).toMatchObject([{ from: 101, to: 499, reason: 'jump' }])
    })

    test('slugs keep their owners across the namespace, for the plugin and the stored trigger', async () => {
      const results = await run(`const owner = async (slug) => {
          const hit = await friendly.lookup(on, slug, { namespace: 'handles' })
          return hit && [hit.table, hit.row.id, hit.param].join(' ')
        }
        return {
          nextSuffix: await outcome(insert(on, 'teams', { name: 'Acme' })),
          oldLinkOfUser: await outcome(insert(on, 'teams', { name: 'X', slug: 'acme' })),
          oldLinkBySql: await outcome(insert(on, 'teams', { name: 'Root' })),
          slugOfTeam: await outcome(update(on, 'users', 2, { slug: 'ops' })),
          refusedByTrigger: await bySql(on, "update teams set slug = 'acme' where id = 4"),
          released: await outcome(insert(on, 'users', { name: 'Gone' })),
          restoredWithSuffix: await outcome(update(on, 'teams', 2, { deletedAt: null })),
          restoredWhole: await outcome(update(on, 'teams', 3, { deletedAt: null })),
          takenBack: await outcome(update(on, 'users', 1, { name: 'Acme' })),
          chosenBySql: await outcome(update(on, 'users', 4, { name: 'Other' })),
          renamedBySql: await bySql(on, "update users set slug = 'lovelace' where id = 2"),
          redirect: await outcome(friendly.pages.fields.slug.addRedirect(on, 2, '2019/05/About_Us.html')),
          owners: await Promise.all(['gone', 'going', 'hidden', 'acme-holdings', 'ada'].map(owner)),
        }`)
      expect(results).toEqual({
        nextSuffix: 'acme--3',
        oldLinkOfUser: 'SLUG_TAKEN',
        oldLinkBySql: 'root--2',
        slugOfTeam: 'SLUG_TAKEN',
        refusedByTrigger: '23505',
        released: 'gone',
        restoredWithSuffix: 'going--2',
        restoredWhole: 'asleep',
        takenBack: 'acme',
        chosenBySql: 'admin',
        renamedBySql: 'lovelace',
        redirect: 'SLUG_TAKEN',
        owners: [
          expect.stringMatching(/^users \d+ gone$/),
          'users 3 going',
          'teams 3 asleep',
          'users 1 acme',
          'users 2 lovelace',
        ],
      })
    })
  })

  test("the stored policies let an app's role write its own account, and no other", async () => {
    const role = uniqueName()
    onTestFinished(() => query(inject('database').serverUrl, `drop role ${role}`))
    const project = await restored(files)
    await project.query(`create role ${role}; grant all on all tables in schema public to ${role};
      grant usage on notes_id_seq to ${role};
      create policy own on notes using (account_id = current_setting('app.account')::integer)`)
    const results = await project.run(
      `${APP} const { slug, number } = await wrapped.transaction((tx) => insert(tx, 'notes', { accountId: 1, title: 'Plan' }))
      const renamed = await outcome(update(wrapped, 'notes', 1, { title: 'Plan' }))
      return [slug, number, renamed, await outcome(friendly.notes.fields.number.peek(db, { accountId: 2 }))]`,
      { connection: `connection: { options: '-c role=${role} -c app.account=1' }` },
    )
    expect(results).toEqual(['plan--3', 3, 'plan', 'INVALID_CONFIG'])
  })
})

test('its changes.json carries a database that has missed the rename, with no question', async () => {
  const project = await restored('generated again')
  const links = await project.column('select value from pages_slug_history order by 1')
  for (const ending of ['', '_slug_history', '_slug_counters'])
    await project.query(`alter table pages${ending} rename to documents${ending}`)
  await project.ok('migrate', '--apply')
  expect(await project.column('select value from pages_slug_history order by 1')).toEqual(links)
})
