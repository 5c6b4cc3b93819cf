// conda-forge's builds, through whichever of its clients is on the PATH.
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { output } from './programs'

const CLIENTS = ['micromamba', 'mamba', 'conda']

/** Installs the packages under a folder, and gives the folder of their programs. */
export function fromConda(folder, packages = ['postgresql=17']) {
  const client = CLIENTS.find((name) => spawnSync(name, ['--version']).status === 0)
  if (!client) throw new Error(`none of ${CLIENTS.join(', ')} is on the PATH`)
  const prefix = join(folder, 'conda')
  output(client, ['create', '-qy', '-p', prefix, '--override-channels', '-c', 'conda-forge', ...packages])
  return join(prefix, process.platform === 'win32' ? 'Library/bin' : 'bin')
}
