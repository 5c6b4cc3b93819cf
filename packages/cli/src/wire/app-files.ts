// The app's own source files, which are read and never run.
import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import picomatch from 'picomatch'
import { globSync } from 'tinyglobby'
import { isGenerated } from '../generated'
import { relativePath } from '../load/paths'
import { readText } from '../read-text'

export interface AppFile {
  path: string
  text: string
}

// Folders whose names start with a dot are left out too, but for React Router's `.server`.
const PATTERNS = ['', '**/.server/'].map((folder) => `${folder}**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}`)
const BUILT = ['**/node_modules/**', '**/dist/**', '**/{build,out,coverage}/**/*.{js,mjs,cjs}', '**/*.d.{ts,mts,cts}']

function membersOf(folder: string): string[] {
  const yaml = readText(join(folder, 'pnpm-workspace.yaml')) ?? ''
  const listed = /"workspaces"[^[]*\[([^\]]*)/.exec(readText(join(folder, 'package.json')) ?? '')?.[1] ?? ''
  const found = [...yaml.matchAll(/^\s*-\s*['"]?([^\s'"]+)/gm), ...listed.matchAll(/"([^"]+)"/g)]
  return found.map(([, pattern = '']) => pattern).filter((pattern) => !pattern.startsWith('!'))
}

/** The monorepo that lists this package, whose other packages may write through its db. */
function workspaceOf(root: string): string {
  for (let folder = dirname(root); folder !== dirname(folder); folder = dirname(folder)) {
    if (picomatch.isMatch(relativePath(folder, root).slice(2), membersOf(folder))) return folder
  }
  return root
}

/** The folder of the nearest package.json, no higher than `root` for a file within it. */
export function packageOf(path: string, root: string): string {
  const folder = dirname(path)
  const isTop = folder === root || folder === dirname(folder)
  return isTop || existsSync(join(folder, 'package.json')) ? folder : packageOf(folder, root)
}

export function appFiles(root: string): AppFile[] {
  const paths = globSync(PATTERNS, {
    cwd: workspaceOf(root),
    absolute: true,
    ignore: BUILT,
    followSymbolicLinks: false,
  })
  const files = paths.sort().map((path) => ({ path: resolve(path), text: readText(path) ?? '' }))
  return files.filter(({ text }) => !isGenerated(text))
}
