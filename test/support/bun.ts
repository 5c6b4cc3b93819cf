import { createRequire } from 'node:module'

/** The program that the `bun` package brings for this machine. */
export function bunPath() {
  const fromBun = createRequire(createRequire(import.meta.url).resolve('bun/package.json'))
  const system = process.platform === 'win32' ? 'windows' : process.platform
  const folder = `@oven/bun-${system}-${process.arch === 'arm64' ? 'aarch64' : 'x64'}`
  return fromBun.resolve(`${folder}/bin/bun${system === 'windows' ? '.exe' : ''}`)
}

/** Bun would otherwise report a crash to its makers. */
export const BUN_ENV = { DO_NOT_TRACK: '1' }
