import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, relative, resolve } from 'node:path'
import type { SideTable } from '@drizzle-friendly/core'
import { installTriggers } from '@drizzle-friendly/drizzle'
import { globSync } from 'tinyglobby'
import { type DatabaseOptions, withDatabase } from '../database/connect'
import { triggersFile } from '../emit/files'
import { CliError } from '../errors'
import { loadProject, type Project } from '../load/project'
import { counted, say, shown } from '../output'
import { readText } from '../read-text'

const NONE = 'No field has trigger: true, so there is no SQL.'

function drizzleKit(root: string): string {
  try {
    const folder = dirname(createRequire(join(root, 'package.json')).resolve('drizzle-kit'))
    return join(folder, JSON.parse(readText(join(folder, 'package.json')) ?? '').bin['drizzle-kit'])
  } catch (cause) {
    throw new CliError('drizzle-kit is not installed in this project. Install it, or use --apply.', { cause })
  }
}

// drizzle-kit makes the empty migration, as only it knows the layout of its journal.
function writeMigration({ root, drizzle, model }: Project, sql: string): void {
  if (!drizzle) throw new CliError('A migration needs a drizzle.config.ts. Add one, or name it with --drizzle-config.')
  const folder = resolve(root, drizzle.out ?? 'drizzle')
  const migrations = (): string[] => globSync('**/*.sql', { cwd: folder, absolute: true }).sort()
  const before = migrations()
  const texts = before.map((path) => readText(path) ?? '')
  const needed = model.tables.flatMap(({ fields }) =>
    fields.flatMap(({ spec, sideTables = [] }) =>
      spec.trigger ? (spec.counters ? [spec.counters as SideTable] : sideTables) : [],
    ),
  )
  const early = needed.find(({ name }) => !texts.some((text) => text.includes(name)))?.name
  if (early)
    throw new CliError(
      `No migration creates "${early}" yet, and the trigger must come after it. Run \`drizzle-kit generate\` first.`,
    )
  if (texts.findLast((text) => text.startsWith(sql.slice(0, sql.indexOf('\n')))) === sql) {
    say('The migrations hold this SQL already.')
    return
  }
  const args = [
    drizzleKit(root),
    'generate',
    '--custom',
    '--name=friendly_triggers',
    `--config=${relative(root, drizzle.path)}`,
  ]
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' })
  const path = migrations().find((each) => !before.includes(each))
  if (!path)
    throw new CliError(
      `\`drizzle-kit generate --custom\` made no migration. Put that right, and run this again:\n${stdout}${stderr}`,
    )
  writeFileSync(path, sql)
  say(`Wrote ${shown(path)}. Next: \`drizzle-kit migrate\`.`)
}

export async function sql(options: DatabaseOptions & { apply?: boolean; migration?: boolean }): Promise<void> {
  if (options.apply) {
    const count = await withDatabase(options, installTriggers)
    say(count > 0 ? `Installed ${counted(count, 'trigger')}.` : NONE)
    if (!options.migration) return
  }
  const project = await loadProject(options)
  const text = triggersFile(project.model)
  if (text === undefined) say(`-- ${NONE}`)
  else if (options.migration) writeMigration(project, text)
  else process.stdout.write(text)
}
