// The folder of drizzle-kit's migrations.
import { writeFileSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { globSync } from 'tinyglobby'
import { CliError } from '../errors'
import type { DrizzleConfig } from '../load/drizzle-config'
import { runKit } from '../load/kit'
import type { Project } from '../load/project'
import { readText } from '../read-text'
import { type Delta, replay } from './deltas'
import type { Json } from './snapshot'

export const filesIn = (folder: string, pattern: string): string[] =>
  globSync(pattern, { cwd: folder, absolute: true }).sort()

export const readJson = (path: string): Json => JSON.parse(readText(path) ?? '')

export const SNAPSHOTS = '**/*snapshot.json'

export class Migrations {
  readonly drizzle: DrizzleConfig
  private readonly folder: string

  constructor({ drizzle }: Project) {
    if (!drizzle)
      throw new CliError('A migration needs a drizzle.config.ts. Add one, or name it with --drizzle-config.')
    this.drizzle = drizzle
    this.folder = resolve(drizzle.base, drizzle.out ?? 'drizzle')
  }

  /** The SQL of each, oldest first. */
  texts(): string[] {
    return filesIn(this.folder, '**/*.sql').map((path) => readText(path) ?? '')
  }

  /** The schema as the migrations leave it, and the file of the last one. Undefined where there are none. */
  lastSnapshot(): { path: string; snapshot: Json } | undefined {
    const paths = filesIn(this.folder, SNAPSHOTS)
    const path = paths.at(-1)
    if (!path) return undefined
    const last = readJson(path)
    if (!last.deltas) return { path, snapshot: last }
    const [first, ...later] = paths.map(readJson)
    const ddl = replay(
      first?.ddl as Json[],
      later.flatMap(({ deltas }) => deltas as Delta[]),
    )
    return { path, snapshot: { ddl } }
  }

  /** drizzle-kit makes the empty migration, as only it knows the layout of its journal. Gives the new files. */
  add(name: string, sql: string): { path: string; snapshot: string } {
    const { base, path: config } = this.drizzle
    const before = filesIn(this.folder, '**/*')
    const output = runKit(base, ['generate', '--custom', `--name=${name}`, `--config=${relative(base, config)}`])
    const [path, snapshot] = ['**/*.sql', SNAPSHOTS].map((pattern) =>
      filesIn(this.folder, pattern).find((each) => !before.includes(each)),
    )
    if (!path || !snapshot)
      throw new CliError(
        `\`drizzle-kit generate --custom\` made no migration. Put that right, and run this again:\n${output}`,
      )
    writeFileSync(path, sql)
    return { path, snapshot }
  }
}
