// conda-forge's builds, through a micromamba that is on the PATH.
import { join } from 'node:path'
import { output } from './programs'

/** Installs the packages under a folder, and gives the folder of their programs. */
export function fromConda(folder, packages = ['postgresql=17']) {
  const prefix = join(folder, 'conda')
  output('micromamba', ['create', '-qy', '-p', prefix, '--override-channels', '-c', 'conda-forge', ...packages])
  return join(prefix, process.platform === 'win32' ? 'Library/bin' : 'bin')
}
