// The distribution's own build, unpacked and not installed.
import { existsSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { privateApt } from './apt'
import { output } from './programs'

const filesIn = (folder) => readdirSync(folder).map((name) => join(folder, name))

/** The shared libraries that these files need, and that neither the machine nor the folder `links` has. */
function missingFor(files, links) {
  const report = output('ldd', files, { env: { LD_LIBRARY_PATH: links } })
  return [...new Set([...report.matchAll(/(\S+) => not found/g)].map(([, name]) => name))]
}

/** Unpacks the libraries that `packages` depend on, then theirs, and so on. It links only those that the machine lacks. */
export function addLibraries(apt, packages, files, { root, links }) {
  const seen = new Set()
  for (let missing = missingFor(files, links); missing.length > 0; missing = missingFor(files, links)) {
    const found = readdirSync(root, { recursive: true }).find((path) => missing.includes(basename(path)))
    if (found) {
      symlinkSync(join(root, found), join(links, basename(found)))
      continue
    }
    packages = [...new Set(apt.dependenciesOf(packages))].filter(
      (name) => /^z?lib(?!llvm)/.test(name) && !seen.has(name),
    )
    if (packages.length === 0) throw new Error(`no package has ${missing.join(', ')}`)
    for (const name of packages) seen.add(name)
    apt.unpack(packages, root)
  }
}

const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`

/** Scripts that start the programs with their libraries, so that a caller need know of none. */
function writeLaunchers(bin, programs, links) {
  mkdirSync(bin)
  for (const program of programs) {
    const script = `#!/bin/sh\nLD_LIBRARY_PATH=${quoted(links)} exec ${quoted(program)} "$@"\n`
    writeFileSync(join(bin, basename(program)), script, { mode: 0o755 })
  }
}

function serverVersion(apt) {
  const failure = apt.update()
  try {
    return /postgresql-(\d+)/.exec(apt.dependenciesOf(['postgresql']).join())[1]
  } catch (error) {
    throw failure ?? error
  }
}

/** Unpacks the server and its clients under a folder, and gives the folder of their programs. */
export function fromDebian(folder) {
  const [state, root, links, bin] = ['apt', 'root', 'lib', 'bin'].map((name) => join(folder, name))
  const apt = privateApt(state)
  const version = serverVersion(apt)
  // This build looks for time zones nowhere else.
  if (!existsSync('/usr/share/zoneinfo/UTC')) throw new Error('it needs the package tzdata to be installed')
  const packages = [`postgresql-${version}`, `postgresql-client-${version}`]
  apt.unpack(packages, root)
  mkdirSync(links)

  const home = join(root, 'usr/lib/postgresql', version)
  // LLVM is larger than all the rest. Without this module, the server compiles no queries.
  const jit = join(home, 'lib/llvmjit.so')
  if (existsSync(jit) && missingFor([jit], links).length > 0) rmSync(jit)
  const programs = ['initdb', 'postgres', 'pg_dump', 'pg_restore', 'psql'].map((name) => join(home, 'bin', name))
  const modules = filesIn(join(home, 'lib')).filter((file) => file.endsWith('.so'))
  addLibraries(apt, packages, [...programs, ...modules], { root, links })
  writeLaunchers(bin, programs, links)
  rmSync(state, { recursive: true })
  return bin
}
