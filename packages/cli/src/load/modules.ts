// Runs the user's TypeScript: their own files are bundled in memory, and their packages are loaded as they are.
import { createRequire, isBuiltin } from 'node:module'
import { dirname, extname, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { compileFunction } from 'node:vm'
import * as orm from 'drizzle-orm'
import * as mysqlCore from 'drizzle-orm/mysql-core'
import * as pgCore from 'drizzle-orm/pg-core'
import * as sqliteCore from 'drizzle-orm/sqlite-core'
import { type BuildFailure, build, type Loader, type Metafile, type Plugin } from 'esbuild'
import { CliError, messageOf } from '../errors'
import { shown } from '../output'
import { readText, unreadableLine } from '../read-text'
import { contained } from './contained'
import { ImportGraph } from './graph'
import { PGLITE_MODULES, withoutPglite } from './without-pglite'

export type Exports = Record<string, unknown>

export interface Import {
  specifier: string
  importer: string
  /** Undefined where no such file exists. */
  path: string | undefined
}

export interface Loaded {
  modules: Exports[]
  /** Every file of the user's that was read. */
  files: string[]
  graph: ImportGraph
}

export interface StandIn {
  /** Whether this import is of a generated file, which may be missing or stale, and so is never loaded. */
  covers(request: Import): boolean
  module: object
  /** Runs the files, where that needs more than their imports replaced. */
  around?(start: () => void): void
}

/** In the graph, a generated file goes by this and its own name. */
export const STAND_IN = 'friendly:'
const BUNDLE = 'friendly-bundle.cjs'
const PROVIDED: Record<string, object> = {
  'drizzle-orm': orm,
  'drizzle-orm/pg-core': pgCore,
  'drizzle-orm/sqlite-core': sqliteCore,
  'drizzle-orm/mysql-core': mysqlCore,
  'server-only': {},
}
const LOADERS: Record<string, Loader> = { '.ts': 'ts', '.mts': 'ts', '.cts': 'ts', '.tsx': 'tsx' }

/** In one bundle, every file would otherwise take the bundle's location for its own. */
function withLocation(path: string, source: string): string {
  const places = { url: pathToFileURL(path).href, dirname: dirname(path), filename: path }
  const names = { __friendlyMeta: places, __friendlyDirname: places.dirname, __friendlyFilename: path }
  const declared = Object.entries(names).map(([name, value]) => `${name} = ${JSON.stringify(value)}`)
  return `var ${declared.join(', ')};${source.replace(/^#!.*/, '')}`
}

/** Nuxt and SvelteKit declare their aliases in a tsconfig.json that is not there until they have run. */
function frameworkPaths(root: string, specifier: string): string[] {
  const [, alias, rest = ''] = /^(\$lib|~~?|@@?)\/(.*)$/.exec(specifier) ?? []
  const folders = alias === undefined ? [] : alias === '$lib' ? ['src/lib'] : alias.length === 2 ? ['.'] : ['app', '.']
  return folders.map((folder) => join(root, folder, rest))
}

function userFiles(
  root: string,
  files: Set<string>,
  provided: Record<string, object>,
  standIn: StandIn | undefined,
): Plugin {
  return {
    name: 'friendly',
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, async ({ path: specifier, importer, resolveDir, kind, pluginData }) => {
        if (pluginData) return undefined
        if (isBuiltin(specifier) || Object.hasOwn(provided, specifier)) return { path: specifier, external: true }
        const isPackage = /^drizzle-(friendly|kit)(\/|$)/.test(specifier)
        const from = { importer, resolveDir, pluginData: true }
        let found = await bundler.resolve(specifier, { ...from, kind: isPackage ? 'require-call' : kind })
        const isAliased = !found.path
        for (const path of frameworkPaths(root, specifier))
          if (!found.path) found = await bundler.resolve(path, { ...from, kind })
        if (standIn?.covers({ specifier, importer, path: found.path || undefined }))
          return { path: STAND_IN + (/(columns|tables)(\.\w+)?$/.exec(specifier)?.[1] ?? 'index'), external: true }
        if (!found.path) return undefined
        if (!isPackage && !(/[\\/]node_modules[\\/]/.test(found.path) && /\.[cm]?js$/.test(found.path)))
          return isAliased ? { path: found.path } : undefined
        if (PGLITE_MODULES.includes(specifier)) {
          provided[found.path] = withoutPglite(await import(pathToFileURL(found.path).href))
          return { path: found.path, external: true }
        }
        // The CommonJS build of a Drizzle driver cannot use a client that is only an ES module, as postgres.js 4 is.
        if (specifier.startsWith('drizzle-orm/') && kind === 'import-statement') {
          provided[found.path] = await import(pathToFileURL(found.path).href)
          return { path: found.path, external: true }
        }
        const required = await bundler.resolve(specifier, { ...from, kind: 'require-call' })
        if (required.path) found = required
        return { path: found.path, external: true }
      })
      bundler.onLoad({ filter: /\.[cm]?[jt]sx?$/ }, ({ path }) => {
        files.add(path)
        // A misread letter would end up in prefixes and labels.
        const line = unreadableLine(path)
        if (line > 0) return { errors: [{ text: 'this line is not UTF-8', location: { file: path, line } }] }
        const source = readText(path) ?? ''
        const located = /import\.meta|__dirname|__filename/.test(source)
        return { contents: located ? withLocation(path, source) : source, loader: LOADERS[extname(path)] ?? 'jsx' }
      })
    },
  }
}

function describeBuildError({ errors: [first] }: BuildFailure, root: string): string {
  const at = first?.location
  const place = at ? `${shown(resolve(root, at.file))}:${at.line}: ` : ''
  const missing = first?.text.startsWith('Could not resolve')
  return `${place}${first?.text}. ${missing ? 'Install the package, or correct the path.' : 'Correct the file, and run this again.'}`
}

/** esbuild heads each file's code with its path, which places an error that the code throws. */
function throwingFile(error: unknown, code: string, root: string, files: Set<string>): string | undefined {
  const line = Number(new RegExp(`${BUNDLE}:(\\d+)`).exec((error as Error | undefined)?.stack ?? '')?.[1] ?? 0)
  const headings = code
    .split('\n')
    .slice(0, line)
    .filter((text) => text.startsWith('// '))
  return headings.map((text) => resolve(root, text.slice(3))).findLast((path) => files.has(path))
}

const loadError = (message: string, cause: unknown, files: Set<string>): CliError =>
  Object.assign(new CliError(message, { cause }), { files: [...files] })

function graphOf(root: string, { inputs }: Metafile): ImportGraph {
  const files = Object.entries(inputs).map(([file, { imports }]) => {
    const targets = imports.map(
      ({ path, original, external }) => [original ?? path, external ? path : resolve(root, path)] as const,
    )
    return [resolve(root, file), new Map(targets)] as const
  })
  return new ImportGraph(new Map(files))
}

interface Bundle {
  code: string
  files: Set<string>
  graph: ImportGraph
  provided: Record<string, object>
}

/** Reads files and all that they import, and runs none. */
export async function bundle(root: string, entries: string[], standIn?: StandIn): Promise<Bundle> {
  const files = new Set(entries)
  const provided = { ...PROVIDED }
  const { outputFiles, metafile } = await build({
    stdin: {
      contents: `module.exports = [${entries.map((path) => `require(${JSON.stringify(path)})`)}]`,
      resolveDir: root,
    },
    absWorkingDir: root,
    bundle: true,
    write: false,
    metafile: true,
    format: 'cjs',
    platform: 'node',
    charset: 'utf8',
    conditions: [],
    logLevel: 'silent',
    define: { 'import.meta': '__friendlyMeta', __dirname: '__friendlyDirname', __filename: '__friendlyFilename' },
    plugins: [userFiles(root, files, provided, standIn)],
  }).catch((cause: BuildFailure) => {
    throw loadError(cause.errors ? describeBuildError(cause, root) : messageOf(cause), cause, files)
  })
  for (const input of Object.keys(metafile.inputs)) if (input !== '<stdin>') files.add(resolve(root, input))
  return { code: outputFiles[0]?.text ?? '', files, graph: graphOf(root, metafile), provided }
}

/** Loads files together, so that they share the modules that they import. */
export async function loadModules(root: string, entries: string[], standIn?: StandIn): Promise<Loaded> {
  const { code, files, graph, provided } = await bundle(root, entries, standIn)
  const requirePackage = createRequire(join(root, BUNDLE))
  const require = (id: string): unknown =>
    id.startsWith(STAND_IN) ? standIn?.module : (provided[id] ?? requirePackage(id))
  const module = { exports: [] as Exports[] }
  try {
    const start = (): void => compileFunction(code, ['module', 'require'], { filename: BUNDLE })(module, require)
    contained(() => (standIn?.around ? standIn.around(start) : start()))
  } catch (cause) {
    const file = throwingFile(cause, code, root, files) ?? (entries[0] as string)
    throw loadError(`${shown(file)} failed to load: ${messageOf(cause)}\nCorrect it, and run this again.`, cause, files)
  }
  return { modules: module.exports, files: [...files], graph }
}

/** What a config file exports, as an ES module or as CommonJS. */
export const defaultExport = (exports: Exports | undefined): unknown => exports?.default ?? exports
