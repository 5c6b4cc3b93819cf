import { readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { expect, test } from 'vitest'
import { REPOSITORY } from '../support/consumer'

const SOURCE = join(REPOSITORY, 'packages/drizzle/src')
// The table of docs/architecture.md. Files at the top are the entry points, and come last.
const LAYERS = [['db'], ['table'], ['write', 'find'], ['fields'], ['plugin'], ['maintenance'], ['.']]

const folderOf = (path) => posix.dirname(path)
const layerOf = (path) => LAYERS.findIndex((folders) => folders.includes(folderOf(path).split('/')[0]))

/** Imports of types count too. */
function wrongImports(path, text) {
  const targets = [...text.matchAll(/(?:from|import)\s*\(?'(\.[^']*)'/g)].map(([, to]) =>
    posix.join(folderOf(path), to),
  )
  const isAllowed = (target) =>
    folderOf(target) === folderOf(path) || (layerOf(target) >= 0 && layerOf(target) < layerOf(path))
  return targets.filter((target) => !isAllowed(target)).map((target) => `${path} imports ${target}`)
}

test('each folder of the runtime imports only from those above it', () => {
  const files = readdirSync(SOURCE, { recursive: true })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => path.replaceAll('\\', '/'))
  expect(files.length).toBeGreaterThan(50)
  expect(files.filter((path) => layerOf(path) < 0)).toEqual([])
  expect(files.flatMap((path) => wrongImports(path, readFileSync(join(SOURCE, path), 'utf8')))).toEqual([])
})

test.each([
  ['table/table.ts', "import type { Write } from '../write/input'"],
  ['write/engine.ts', "import { find } from '../find/finders'"],
  ['fields/slug/field.ts', "export { Series } from '../sequence/series'"],
  ['maintenance/audit.ts', "import { friendlyTable } from '../friendly-table'"],
])('the check refuses %s with %s', (path, text) => expect(wrongImports(path, text)).toHaveLength(1))
