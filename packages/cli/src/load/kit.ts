import { spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { join, relative } from 'node:path'
import { CliError } from '../errors'
import { readText } from '../read-text'
import type { DrizzleConfig } from './drizzle-config'

interface Kit {
  version: string
  bin: string
}

/** The project's own drizzle-kit. It does not export its package.json. */
export function findKit(base: string): Kit | undefined {
  for (const modules of createRequire(join(base, 'index.js')).resolve.paths('drizzle-kit') ?? []) {
    const text = readText(join(modules, 'drizzle-kit/package.json'))
    if (!text) continue
    const { version, bin } = JSON.parse(text)
    return { version, bin: join(modules, 'drizzle-kit', bin?.['drizzle-kit'] ?? '') }
  }
  return undefined
}

/** Gives what it printed, as it exits 0 after most errors. */
export function runKit(base: string, args: string[]): string {
  const kit = findKit(base)
  if (!kit) throw new CliError('drizzle-kit is not installed in this project. Install it, or use --apply.')
  const { stdout, stderr } = spawnSync(process.execPath, [kit.bin, ...args], { cwd: base, encoding: 'utf8' })
  return stdout + stderr
}

/** A command of drizzle-kit's for the user to run, with the folder and the config that it needs. */
export function kitCommand(name: string, drizzle: DrizzleConfig | undefined): string {
  if (!drizzle) return `drizzle-kit ${name}`
  const [folder, config] = [relative(process.cwd(), drizzle.base), relative(drizzle.base, drizzle.path)]
  const flag = /^drizzle\.config\.(ts|js|json)$/.test(config) ? '' : ` --config=${config}`
  return `${folder && `cd ${folder} && `}drizzle-kit ${name}${flag}`
}
