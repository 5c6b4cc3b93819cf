import { existsSync, statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { toList } from '@drizzle-friendly/core'
import { CliError } from '../errors'
import { isGenerated } from '../generated'
import { shown } from '../output'
import { readText } from '../read-text'
import type { DrizzleConfig } from './drizzle-config'
import { fixedPart, sourceFiles } from './paths'

export interface SchemaPlace {
  files: string[]
  /** The folders in which a new schema file could appear. */
  folders: string[]
  out: string
}

interface Wanted {
  schema?: string | string[] | undefined
  out?: string | undefined
}

const OUR_TABLES = /(^|\/)friendly\/tables\.ts$/

/** Paths are read from the config's folder. For a config in src/, those written from the project's root work too. */
export function locateSchema(
  root: string,
  folder: string,
  wanted: Wanted,
  drizzle: DrizzleConfig | undefined,
): SchemaPlace {
  const patterns = wanted.schema === undefined ? (drizzle?.schema ?? []) : toList(wanted.schema)
  if (patterns.length === 0) {
    throw new CliError('No schema is named. Set "schema" in drizzle.config.ts or in friendly.config.ts.')
  }
  const own = (base: string, some: string[]): string[] =>
    sourceFiles(base, some).filter((path) => !isGenerated(readText(path)))
  const kitBase = drizzle?.base ?? root
  const base = wanted.schema === undefined ? kitBase : own(folder, patterns).length > 0 ? folder : root
  const files = own(base, patterns)
  const unmatched = patterns.find(
    (pattern) => !/(^|\/)tables\.ts$/.test(pattern) && sourceFiles(base, [pattern]).length === 0,
  )
  if (files.length === 0 || (unmatched && wanted.schema !== undefined)) {
    const source = wanted.schema === undefined ? shown(drizzle?.path ?? '') : 'the friendly config'
    throw new CliError(`The schema "${unmatched ?? patterns[0]}" matches no file. Correct "schema" in ${source}.`)
  }
  const fixed = patterns.filter((pattern) => own(base, [pattern]).length > 0).map((pattern) => fixedPart(base, pattern))
  const folders = fixed.map((path) => (statSync(path).isDirectory() ? path : dirname(path)))

  const listed = drizzle?.schema.find((pattern) => OUR_TABLES.test(pattern))
  let out = listed ? dirname(resolve(kitBase, listed)) : join(folders[0] as string, 'friendly')
  if (wanted.out !== undefined) {
    const choices = (wanted.schema === undefined ? [folder, root] : [base, folder, root]).map((each) =>
      resolve(each, wanted.out as string),
    )
    out = choices.find((path) => existsSync(dirname(path))) ?? (choices[0] as string)
  }
  return { files, folders, out }
}
