import { existsSync, readdirSync, statSync } from 'node:fs'
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import picomatch from 'picomatch'
import { globSync, isDynamicPattern } from 'tinyglobby'

const EXTENSIONS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs']
const SOURCE_FILE = /(?<!\.d)\.[cm]?[jt]sx?$/

export function findConfig(folders: string[], name: string, extensions = EXTENSIONS): string | undefined {
  const candidates = folders.flatMap((folder) => extensions.map((extension) => join(folder, `${name}.${extension}`)))
  return candidates.find((path) => existsSync(path))
}

export const findDrizzleConfig = (folder: string): string | undefined =>
  findConfig([folder], 'drizzle.config', [...EXTENSIONS, 'json'])

/** The nearest folder, from this one up, in which drizzle-kit would run. */
export function projectRoot(start: string): string {
  for (let folder = start; folder !== dirname(folder); folder = dirname(folder)) {
    if (findDrizzleConfig(folder) || existsSync(join(folder, 'package.json'))) return folder
  }
  return start
}

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way.split(sep)[0] !== '..' && !isAbsolute(way)
}

/** The source files that files, folders and globs name. As in drizzle-kit, a folder means only its own files. */
export function sourceFiles(base: string, patterns: string[]): string[] {
  const matches = patterns.flatMap((pattern) => {
    const path = resolve(base, pattern)
    if (existsSync(path) || !isDynamicPattern(pattern)) return [path]
    const options = {
      cwd: base,
      absolute: true,
      onlyFiles: false,
      expandDirectories: false,
      ignore: ['**/node_modules/**'],
    }
    return globSync(pattern, options)
      .sort()
      .map((match) => resolve(match))
  })
  const files = matches.flatMap((path) => {
    if (!existsSync(path)) return []
    return statSync(path).isDirectory()
      ? readdirSync(path)
          .sort()
          .map((name) => join(path, name))
      : [path]
  })
  return [...new Set(files)].filter((path) => SOURCE_FILE.test(path) && statSync(path).isFile())
}

/** Whether drizzle-kit would load this file, once it is there. */
export function covers(base: string, patterns: string[], path: string): boolean {
  return patterns.some((pattern) => {
    const glob = isAbsolute(pattern) ? relativePath(base, pattern) : pattern
    return [path, dirname(path)].some(
      (each) =>
        each === resolve(base, pattern) || picomatch.isMatch(relativePath(base, each).replace(/^\.\//, ''), glob),
    )
  })
}

/** The part of a pattern before its first wildcard. */
export function fixedPart(base: string, pattern: string): string {
  const parts = pattern.split('/')
  const wild = existsSync(resolve(base, pattern))
    ? -1
    : parts.findIndex((part) => part !== '' && isDynamicPattern(part))
  return resolve(base, wild < 0 ? pattern : parts.slice(0, wild).join('/'))
}

/** A path from a folder, as imports and configs write it. */
export function relativePath(from: string, to: string): string {
  const path = relative(from, to).replaceAll(sep, '/')
  return path.split('/')[0] === '..' ? path : `./${path}`
}
