import { readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { expect, test } from 'vitest'
import { REPOSITORY } from '../support/consumer'

const SOURCE = join(REPOSITORY, 'packages/drizzle/src')
const FILES = readdirSync(SOURCE, { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.ts') && !path.endsWith('.test.ts'))

/** The parts of docs/how-it-works.md, by their paths. The first that matches counts. */
const PARTS = {
  table: /^table\//,
  interface: /^(storage|fields)\/[^/]+$/,
  kind: /^fields\//,
  write: /^write\//,
  find: /^find\//,
  plugin: /^plugin\//,
  maintenance: /^maintenance\//,
  steps: /^storage\/steps\//,
  sql: /^(dialects|storage\/single)\//,
  entry: /^[^/]+$/,
}
const partOf = (path) => Object.keys(PARTS).find((part) => PARTS[part].test(path))

const BASE = ['table', 'interface']
/** What each part may import, besides itself. The SQL and the entry points may import anything. */
const MAY_IMPORT = {
  table: [],
  interface: ['table', 'kind'],
  write: BASE,
  find: BASE,
  kind: [...BASE, 'write', 'find'],
  plugin: [...BASE, 'write'],
  maintenance: [...BASE, 'write', 'kind'],
  steps: [...BASE, 'kind'],
}
// Upkeep is no part of a call, and may wait on any driver.
const MAY_AWAIT = ['maintenance', 'sql', 'entry']

const kindOf = (path) => (partOf(path) === 'kind' ? path.split('/')[1] : undefined)

/** Imports of types count too. */
function faultsOf(path, text) {
  const part = partOf(path)
  const allowed = MAY_IMPORT[part]
  if (!allowed) return []
  const code = text.replace(/\/\*[\s\S]*?\*\/|^\s*\/\/.*$/gm, '')
  const faults = [...code.matchAll(/(?:from|import)\s*\(?'(\.[^']*)'/g)]
    .map(([, to]) => posix.join(posix.dirname(path), to))
    .filter((to) => (partOf(to) === part ? kindOf(to) !== kindOf(path) : !allowed.includes(partOf(to))))
    .map((to) => `imports ${to}`)
  const fromDrizzle = [...code.matchAll(/import (?!type )([^']*) from 'drizzle-orm'/g)].map(([, names]) => names).join()
  if (
    /\*|(?<!type )\b(sql|SQL|eq|and|or)\b/.test(fromDrizzle) ||
    /['`]\s*(select .* from|insert into|delete from) /.test(code)
  )
    faults.push('holds SQL')
  if (/'drizzle-orm\/[\w-]+-core'/.test(code)) faults.push("imports one database's part of Drizzle")
  if (!MAY_AWAIT.includes(part) && /\b(await|async) /.test(code))
    faults.push('awaits, which a synchronous driver cannot')
  return faults.map((fault) => `${path} ${fault}`)
}

test('rules and flow hold no SQL, know no database, and import only what they may', () => {
  expect(FILES.filter((path) => partOf(path) in MAY_IMPORT).length).toBeGreaterThan(80)
  expect(FILES.filter((path) => !partOf(path))).toEqual([])
  expect(FILES.flatMap((path) => faultsOf(path, readFileSync(join(SOURCE, path), 'utf8')))).toEqual([])
})

test.each([
  ['table/table.ts', "import type { Write } from '../storage/write'"],
  ['write/store.ts', "import { find } from '../find/finders'"],
  ['write/store.ts', "import type { SlugColumn } from '../fields/slug/column'"],
  ['write/store.ts', "import { singleStorage } from '../storage/single/storage'"],
  ['write/store.ts', 'const rows = await storage.write(write)'],
  ['fields/slug/field.ts', "export { SequenceField } from '../sequence/field'"],
  ['fields/slug/field.ts', "import { type Column, sql } from 'drizzle-orm'"],
  ['fields/slug/field.ts', "const text = 'select 1 from posts'"],
  ['find/finders.ts', "import type { PgTable } from 'drizzle-orm/pg-core'"],
  ['plugin/insert.ts', "import type { View } from '../dialects/postgres/transactions/view'"],
  ['maintenance/audit.ts', "import * as drizzle from 'drizzle-orm'"],
  ['storage/steps/slugs.ts', "import { run } from '../../dialects/postgres/drivers/statement'"],
])('the check refuses %s with %s', (path, text) => expect(faultsOf(path, text)).toHaveLength(1))

test('no folder of the sources is a heap of more than 25 files', () => {
  const folders = readdirSync(join(REPOSITORY, 'packages')).flatMap((name) =>
    readdirSync(join(REPOSITORY, 'packages', name, 'src'), { recursive: true })
      .filter((path) => path.endsWith('.ts'))
      .map((path) => posix.dirname(posix.join(name, path.replaceAll('\\', '/')))),
  )
  expect([...new Set(folders)].filter((folder) => folders.filter((each) => each === folder).length > 25)).toEqual([])
})
