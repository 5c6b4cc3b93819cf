// Downloaded servers. Each download has a folder of its own, and counts only once its marker is there.
// So a run that is killed spoils nothing, and two runs at once need no lock.
import { spawnSync } from 'node:child_process'
import {
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { unprivileged } from '../unprivileged'
import { flawOf, output } from './programs'

const CHECKOUT = fileURLToPath(new URL('../../..', import.meta.url))
const MARKER = 'complete'
const HOUR = 3_600_000

/** In the checkout, unless the server's user is shut out of that, as under /root. */
export function cacheFolder(checkout = CHECKOUT, outside = join(tmpdir(), 'drizzle-friendly-cache')) {
  if (!unprivileged.uid || spawnSync('test', ['-x', checkout], unprivileged).status === 0)
    return join(checkout, '.cache')
  mkdirSync(outside, { recursive: true })
  // Root runs pg_dump from here, and anyone could have made the folder first.
  const { uid, mode } = lstatSync(outside)
  if (uid !== 0 || mode & 0o022) throw new Error(`Others can write to ${outside}. Remove it, and run again.`)
  return outside
}

const downloadsIn = (cache) =>
  (existsSync(cache) ? readdirSync(cache) : [])
    .filter((name) => name.startsWith('postgres-'))
    .map((name) => join(cache, name))

/** A build holds its own path, so one that was moved with the checkout does not count. */
function programsOf(folder) {
  const bin = existsSync(join(folder, MARKER)) ? readFileSync(join(folder, MARKER), 'utf8') : ''
  return bin.startsWith(folder) && !flawOf(bin) ? bin : undefined
}

export const findInCache = (cache) => downloadsIn(cache).map(programsOf).find(Boolean)

const remove = (folder) => rmSync(folder, { recursive: true, force: true })

/** `download` fills a folder, and gives the folder of the programs. */
export function addToCache(cache, download) {
  const isAbandoned = (folder) => !programsOf(folder) && lstatSync(folder).mtimeMs < Date.now() - HOUR
  downloadsIn(cache).filter(isAbandoned).forEach(remove)
  mkdirSync(cache, { recursive: true })
  const folder = mkdtempSync(join(cache, 'postgres-'))
  try {
    const bin = download(folder)
    if (unprivileged.uid) {
      output('chmod', ['a+rx', cache])
      output('chmod', ['-R', 'a+rX', folder])
    }
    const flaw = flawOf(bin)
    if (flaw) throw new Error(`it ${flaw}`)
    writeFileSync(join(folder, MARKER), bin)
    return bin
  } catch (error) {
    remove(folder)
    throw error
  }
}
