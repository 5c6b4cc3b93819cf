import { basename, dirname } from 'node:path'
import { CliError } from '../errors'
import { isWithin } from '../load/paths'
import { configPathOf, type ProjectOptions } from '../load/project'
import { reportError, say } from '../output'
import { generate } from './generate'

const SETTLE_MS = 80
const RELEVANT = /\.([cm]?[jt]sx?|json)$/

/** Generates now and after every change, until the process is stopped. */
export async function watch(options: ProjectOptions & { verbose?: boolean }): Promise<void> {
  const chokidar = await import('chokidar')
  const files = new Set([configPathOf(options)])
  const watched = new Set<string>()
  let folders: string[] = []
  let out: string | undefined
  let failed = false
  let timer: NodeJS.Timeout | undefined
  let running = Promise.resolve()

  // Folders and not files, as editors save by replacing a file, and a missing import may yet appear.
  async function follow(folder: string): Promise<void> {
    if (watched.has(folder) || basename(folder) === 'node_modules' || basename(folder).startsWith('.git')) return
    watched.add(folder)
    const watcher = chokidar.watch(folder, {
      depth: 0,
      ignoreInitial: true,
      awaitWriteFinish: { stabilityThreshold: 50, pollInterval: 10 },
    })
    watcher.on('all', onEvent).on('error', (error) => reportError(error, options.verbose ?? false))
    await new Promise<void>((ready) => watcher.once('ready', ready))
  }

  function onEvent(event: string, path: string): void {
    if (out !== undefined && !files.has(path) && isWithin(out, path)) return
    const inSchema = folders.some((folder) => isWithin(folder, path))
    const isNewFolder = event === 'addDir' && (inSchema || failed)
    if (isNewFolder) void follow(path)
    const couldMatter =
      RELEVANT.test(path) && (failed || (inSchema && event !== 'change') || /^tsconfig/.test(basename(path)))
    if (!files.has(path) && !couldMatter && !isNewFolder) return
    clearTimeout(timer)
    timer = setTimeout(() => {
      running = running.then(run)
    }, SETTLE_MS)
  }

  async function run(): Promise<void> {
    try {
      const project = await generate(options)
      ;({ out, folders } = project.schema)
      failed = false
      files.clear()
      for (const file of project.files) files.add(file)
    } catch (error) {
      failed = true
      reportError(error, options.verbose ?? false)
      for (const file of error instanceof CliError ? error.files : []) files.add(file)
    }
    await Promise.all([...folders, ...[...files].map((file) => dirname(file))].map(follow))
    say('Watching for changes.')
  }

  await run()
}
