// Generates the fixtures, and pushes them to PGlite. Test files copy the result.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { emptyScratch, generateApp, pushApp } from '../support/app-fixture'
import { pushFixture } from '../support/commands'
import { startTypeChecker } from '../support/type-checker'

export default async function setup({ provide }) {
  const scratch = emptyScratch()
  const [pglite, pgliteTenants] = [join(scratch, 'pglite'), join(scratch, 'pglite-tenants')]
  await generateApp()
  await Promise.all([pushApp(pglite), pushFixture('tenants', pgliteTenants)])
  const typeChecker = await startTypeChecker()
  provide('database', { pglite, pgliteTenants, scratch })
  provide('typeChecker', typeChecker.url)
  return () => {
    typeChecker.stop()
    rmSync(scratch, { recursive: true, force: true })
  }
}
