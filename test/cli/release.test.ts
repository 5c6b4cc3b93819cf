// The two promises to a released project: its program keeps working, and what it stored opens whole.
import { describe, expect, test } from 'vitest'
import { IS_OLD_KIT } from '../support/commands'
import { FILES, linksAndCounters, RELEASE_1, RELEASE_2, UPGRADED } from '../support/releases'
import { sampled } from '../support/sampled'

async function everyRow(project) {
  const tables = await project.column(
    "select format('%I.%I', schemaname, tablename) from pg_tables where schemaname in ('public', 'billing') order by 1",
  )
  const rows = {}
  for (const table of tables) rows[table] = await project.column(`select t::text from ${table} as t order by 1`)
  return rows
}

describe.each([RELEASE_1, RELEASE_2])('$name', ({ name, answers, restored, isRunnable }) => {
  const sets = name === 'release-1' ? [...FILES, UPGRADED] : FILES
  const eachOf = isRunnable ? sampled(1, sets) : test.skip.each(sets)
  eachOf(
    'with its files %s, it compiles, every URL finds its row, doctor finds nothing to mend, and every counter goes on',
    async (files) => {
      const project = await restored(files)
      expect(await project.typeErrors()).toBe('')
      const { ok, findings } = JSON.parse((await project.ok('doctor', '--json')).stdout)
      expect([ok, ...new Set(findings.map(({ check }) => check))]).toEqual([true, 'gaps'])
      const { found, issued } = await project.runAsApp(linksAndCounters(answers))
      expect(found.filter(Boolean).length).toBeGreaterThan(40)
      expect(found).toEqual(answers.links.map(({ answer }) => answer))
      expect(issued).toEqual(answers.counters.map(({ next }) => next))
    },
  )

  test.runIf(isRunnable)("the second release's files pass `generate --check` until the config changes", async () => {
    const project = await restored(name === 'release-1' ? UPGRADED : 'as released')
    expect((await project.ok('generate', '--check')).stdout).toMatch(/earlier release/)
    const config = project.read('friendly.config.ts')
    project.write({ 'friendly.config.ts': config.replace('slug({', "slug({ separator: '~',") })
    expect(await project.friendly('generate', '--check')).toMatchObject({ code: 1 })
  })

  test.runIf(isRunnable && !IS_OLD_KIT)('after generate, a push asks nothing and loses nothing', async () => {
    const project = await restored()
    const before = await everyRow(project)
    expect(Object.values(before).flat().length).toBeGreaterThan(80)
    expect((await project.ok('generate')).stderr).toBe('')
    expect(await project.push()).toBe('no changes')
    expect(await everyRow(project)).toEqual(before)
  })
})
