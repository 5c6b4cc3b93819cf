// The folder of PostgreSQL's programs: an installed one, or else one that is downloaded, once.
import { existsSync, readdirSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { addToCache, cacheFolder, findInCache } from './postgres/cache'
import { fromConda } from './postgres/conda'
import { fromDebian } from './postgres/debian'
import { flawOf, OLDEST } from './postgres/programs'

// Debian and Ubuntu keep a folder for each version, and put none of them on the PATH.
const DEBIAN = '/usr/lib/postgresql'

const BUILDS = { "Debian's build": fromDebian, "conda-forge's build": fromConda }

export class NoPostgres extends Error {
  constructor(reasons) {
    super(`No PostgreSQL is installed, and none could be downloaded.
${reasons.map((reason) => `  ${reason}`).join('\n')}
To get one, do any of these and run again:
  Install version ${OLDEST} or later, as with \`apt-get install postgresql\` or \`brew install postgresql@17\`.
  Set POSTGRES_BIN to the folder that has its initdb, if that is not on the PATH.
  Put micromamba on the PATH, and conda-forge's build is downloaded with no root.`)
  }
}

function findInstalled(path, debian) {
  const versions = existsSync(debian) ? readdirSync(debian).sort((a, b) => b - a) : []
  const folders = [...path.split(delimiter), ...versions.map((version) => join(debian, version, 'bin'))]
  return folders.find((folder) => folder && !flawOf(folder))
}

function download(cache, builds, say) {
  const reasons = []
  for (const [name, build] of Object.entries(builds)) {
    say(`No PostgreSQL is installed. Trying to download ${name} into ${cache}.`)
    try {
      return addToCache(cache, build)
    } catch (error) {
      reasons.push(`${name}: ${error.message}`)
    }
  }
  throw new NoPostgres(reasons)
}

export function choosePostgres({ POSTGRES_BIN, PATH = '' }, machine = {}) {
  if (POSTGRES_BIN) {
    const flaw = flawOf(POSTGRES_BIN)
    if (flaw) throw new Error(`POSTGRES_BIN is ${POSTGRES_BIN}, which ${flaw}. Name another folder, or unset it.`)
    return POSTGRES_BIN
  }
  const installed = findInstalled(PATH, machine.debian ?? DEBIAN)
  if (installed) return installed
  const { cache = cacheFolder(), builds = BUILDS, say = console.error } = machine
  const bin = findInCache(cache) ?? download(cache, builds, say)
  say(`Using the downloaded PostgreSQL in ${bin}.`)
  return bin
}

let chosen

export function postgresFolder() {
  chosen ??= choosePostgres(process.env)
  return chosen
}
