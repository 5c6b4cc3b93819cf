// What only the first release's project has. release.test.ts has what every release shares.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { TEST_ROOT } from '../support/commands'
import { FILES, RELEASE_1 } from '../support/releases'

const { restored, isRunnable } = RELEASE_1

describe.runIf(isRunnable).each(FILES)('with its files %s', (files) => {
  test('the triggers go on where the counters stood', async () => {
    const project = await restored(files)
    await project.run('await friendly.issues.create(db, { repositoryId: 1 })')
    expect(
      await project.column(
        "insert into billing.invoices (account_id, issued_at) values (2, '2026-07-01') returning number_label",
      ),
    ).toEqual(['2026-000500'])
    expect(await project.column('insert into pulls (repository_id) values (1) returning number')).toEqual([13])
  })

  test('stored slugs keep their suffixes, their choices and their owners', async () => {
    const project = await restored(files)
    const results = await project.run(`const { posts, shops, organizations } = friendly
      const outcome = (call) => call.then((row) => row.slug, (error) => error.code)
      return {
        nextSuffix: await outcome(posts.create(db, { blogId: 1, title: 'Hello' })),
        oldLink: await outcome(posts.create(db, { blogId: 1, slug: 'goodbye' })),
        takenBack: await outcome(posts.update(db, 2, { title: 'Hello' })),
        movedBack: await outcome(posts.update(db, 3, { blogId: 1 })),
        chosen: await outcome(posts.update(db, 4, { title: 'Other' })),
        derived: await outcome(posts.update(db, 6, { title: 'Other' })),
        nullScope: await outcome(shops.create(db, { name: 'Café 東京' })),
        deletedCode: await outcome(organizations.create(db, { id: 'ORG-DE1E7E', name: 'Again' })),
      }`)
    expect(results).toEqual({
      nextSuffix: 'hello--4',
      oldLink: 'SLUG_TAKEN',
      takenBack: 'hello--2',
      movedBack: 'hello--3',
      chosen: 'my-second-choice',
      derived: 'other',
      nullScope: 'café-東京-3',
      deletedCode: 'INVALID_VALUE',
    })
  })
})

describe.runIf(isRunnable).each(['with', 'without'])(
  'a slug of a rule that has been corrected, %s its history entry,',
  (entry) => {
    test('stays while its title does, and follows when that changes', async () => {
      const project = await restored()
      await project.query(readFileSync(join(TEST_ROOT, 'fixtures/release-1-scripts/rows.sql'), 'utf8'))
      for (const table of entry === 'with' ? [] : ['posts', 'shops'])
        await project.query(`delete from ${table}_slug_history where row_id > 100`)
      const { stored, kept, moved, regenerated, followed, links, thai } = await project.run(`
      const { posts, shops, articles } = friendly
      const ids = (count) => Array.from({ length: count }, (_, i) => 101 + i)
      const all = [...ids(10).map((id) => [posts, id, 'title']), ...ids(5).map((id) => [shops, id, 'name']), [articles, 101, 'title']]
      const each = async (work) => {
        const results = []
        for (const [helpers, id, source] of all) results.push(await work(helpers, await helpers.find(db, id, { by: 'primaryKey' }), source))
        return results
      }
      const stored = await each((_, row) => row.slug)
      const thai = (await shops.find(db, 'ทำงาน', { scope: { cityId: 9 } })).id
      const kept = await each(async (helpers, row, source) => (await helpers.update(db, row.id, { [source]: row[source] })).slug)
      const moved = (await posts.update(db, 101, { blogId: 8 })).slug
      const regenerated = (await posts.fields.slug.regenerate(db, 102)).slug
      const followed = await each(async (helpers, row, source) => (await helpers.update(db, row.id, { [source]: row[source] + ' ' + row.id })).slug)
      const links = []
      for (const slug of stored.slice(0, 10)) links.push((await posts.find(db, slug, { scope: { blogId: 9 } })).id)
      return { stored, kept, moved, regenerated, followed, links, thai }`)
      expect(stored.slice(0, 4)).toEqual(['a8hna', 'obuyavlenie', 'shuka', 'shuka--2'])
      expect([kept, moved, regenerated, thai]).toEqual([stored, 'a8hna', 'obyavlenie', 103])
      expect(followed.join(' ')).toBe(
        'athina-101 obyavlenie-102 shchuka-103 shchuka-104 kiyiv-105 da-nang-106 gakkou-107 salt-and-pepper-108 its-late-109 ' +
          'thamngan-110 izmir-101 izmir-102 ทำงาน-103 می-خواهم-104 café-105 shchuka-101',
      )
      expect(links).toEqual([101, 102, 103, 104, 105, 106, 107, 108, 109, 110])
    })
  },
)

describe.runIf(isRunnable)('with only the record that the release left', () => {
  const edit = (project, path, from, to) => project.write({ [path]: project.read(path).replaceAll(from, to) })

  test('a table that moves to another schema is asked about, and carried', async () => {
    const project = await restored()
    edit(project, 'src/db/schema.ts', "pgSchema('billing')", "pgSchema('finance')")
    const { code, stderr } = await project.friendly('migrate')
    const renames = stderr.match(/--rename \S+=[\w.]+\w/g)
    expect([code, renames]).toEqual([
      1,
      ['invoices', 'quotes'].map((name) => `--rename billing.${name}=finance.${name}`),
    ])
    await project.ok('migrate', '--apply', ...renames.join(' ').split(' '))
    expect(await project.column("select tablename from pg_tables where schemaname = 'billing'")).toEqual([])
  })

  test("a series whose name ends in its column's is not taken for a renamed table", async () => {
    const project = await restored()
    edit(project, 'src/db/friendly/columns.ts', 'repository_counters', 'ticket_number_counters')
    edit(project, 'friendly.config.ts', "counter: 'repository'", "counter: 'ticket_number'")
    expect((await project.ok('generate')).stderr).not.toMatch(/is now|friendly migrate/)
  })
})
