import { join } from 'node:path'
import { afterAll, beforeAll, inject } from 'vitest'
import { createDatabase, query } from './admin'
import { BINS, node, push, succeeds, TEST_ROOT } from './commands'
import { connect } from './drivers'

/** A fixture that only this file uses, generated and pushed to a database of its own. */
export function useFixture(name, extensions = []) {
  const cwd = join(TEST_ROOT, 'fixtures', name)
  const closers = []
  const t = {}
  beforeAll(async () => {
    const { url, drop } = await createDatabase(inject('database').serverUrl)
    closers.push(drop)
    for (const extension of extensions) await query(url, `create extension ${extension}`)
    await succeeds(node([BINS.friendly, 'generate'], { cwd }))
    await push({ cwd, env: { FIXTURE_URL: url } })
    Object.assign(t, await import(join(cwd, 'friendly/index.ts')), {
      schema: await import(join(cwd, 'schema.ts')),
      query: (text) => query(url, text),
      open(driver, options) {
        const { db, close } = connect(driver, url, options)
        closers.push(close)
        return db
      },
    })
  })
  afterAll(async () => {
    for (const close of closers.reverse()) await close()
  })
  return t
}
