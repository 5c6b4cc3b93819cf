// A new user's project, outside the checkout, that knows only the README.
import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { start, succeeds, TEST_ROOT } from './commands'

export const REPOSITORY = join(TEST_ROOT, '..')

export const MANIFEST = JSON.parse(readFileSync(join(REPOSITORY, 'package.json'), 'utf8'))

export function outsideFolder(onDone) {
  const folder = mkdtempSync(join(tmpdir(), 'friendly-consumer-'))
  onDone(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

export const shell = (cwd, command, env) => succeeds(start('sh', ['-c', command], { cwd, env }).done)

/** A git repository of the working tree's files, with nothing installed or built. */
export async function freshClone(folder) {
  const clone = join(folder, 'drizzle-friendly')
  const files = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: REPOSITORY,
    encoding: 'utf8',
  })
  for (const file of files.split('\0'))
    if (file && existsSync(join(REPOSITORY, file))) cpSync(join(REPOSITORY, file), join(clone, file))
  await shell(
    clone,
    'git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm copy',
  )
  return clone
}

const readme = () => readFileSync(join(REPOSITORY, 'README.md'), 'utf8')

/** The files of the README's walk-through, by their paths. */
export const readmeFiles = () =>
  Object.fromEntries([...readme().matchAll(/```ts\n(\/\/ (\S+\.ts)\n.*?)```/gs)].map(([, text, path]) => [path, text]))

/** An empty project in the folder, after `install`. */
export async function installedProject(folder, install) {
  const project = join(folder, 'app')
  mkdirSync(project)
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }')
  await shell(project, install)
  return project
}

/** Writes the files, and runs the commands of the README's walk-through. Gives what they printed. */
export async function walkThrough(project, files = readmeFiles()) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(project, path)), { recursive: true })
    writeFileSync(join(project, path), text)
  }
  const [, commands] = /```sh\n(npx friendly generate.*?)```/s.exec(readme())
  return (await shell(project, `set -e\n${commands}`)).stdout
}

export const followReadme = async (folder, install) => walkThrough(await installedProject(folder, install))

export const TOOLS = 'drizzle-orm@0.45.4 drizzle-kit@0.31.11 tsx'
export const PEERS = `${TOOLS} @libsql/client@0.18`
export const README_OUTPUT = /hello-world\nINV-\d{4}-0001\n301 to \/posts\/a-better-title\n$/
