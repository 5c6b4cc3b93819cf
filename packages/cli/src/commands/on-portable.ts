// `migrate` and `sql --tables` on SQLite and MySQL.

import type { Db } from '@drizzle-friendly/drizzle'
import { changesSince } from '../changes/index'
import { settle } from '../changes/settle'
import { type DatabaseOptions, withProject } from '../database/connect'
import { failureOn } from '../dialect'
import { CliError } from '../errors'
import { Migrations } from '../kit/migrations'
import type { Project } from '../load/project'
import type { AnswerOptions } from '../migrate/answers'
import type { Model } from '../model/model'
import { runAllOnMysql } from '../mysql/connect'
import { counted, say, shown } from '../output'
import { portableAdditions } from '../portable/additions'
import { failureIn } from '../portable/carry'
import { planOnPortable } from '../portable/plan'
import { runAll } from '../sqlite/connect'

const HEADER = '-- Written by `friendly migrate`. It carries counters and old links across a change.'

async function apply(
  db: Db,
  { dialect }: Model,
  statements: string[],
  remedyFor: (message: string) => string,
): Promise<void> {
  await (dialect === 'mysql' ? runAllOnMysql : runAll)(db, statements).catch((cause) => {
    const message = failureOn(dialect, cause)?.message
    if (message === undefined) throw cause
    const own = failureIn(/more than 1 row/.test(message) ? String(cause.statement) : message)
    const isPartial = dialect === 'mysql' && /^(create|alter) /.test(statements[0] as string)
    const start = isPartial ? 'It stopped, and is safe to repeat' : 'Nothing was changed'
    throw new CliError(`${start}, as ${own ? `${own}.` : `the database answered: ${message}. ${remedyFor(message)}`}`, {
      cause,
    })
  })
}

function record(project: Project, statements: string[]): void {
  const migrations = new Migrations(project)
  const text = `${HEADER}\n${statements.join('\n--> statement-breakpoint\n')}\n`
  if (migrations.texts().findLast((each) => each.startsWith(HEADER)) === text)
    say('The migrations hold this SQL already.')
  else say(`Wrote ${shown(migrations.add('friendly_migrate', text).path)}. Apply it with your other migrations.`)
}

/** Its SQL goes by the config alone, so only --apply needs a database. */
export async function migrateOnPortable(
  project: Project,
  options: DatabaseOptions & AnswerOptions & { apply?: boolean; migration?: boolean },
): Promise<void> {
  const { log, formers } = changesSince(project)
  const { rename = [], removed = [] } = options
  const malformed = rename.find((each) => !/^[^=]+=[^=]+$/.test(each))
  if (malformed)
    throw new CliError(
      `--rename ${malformed} has no old and new name. Write it as posts=articles, or posts.slug=handle.`,
    )
  const said = {
    renamed: [...new Set([...rename, ...log.renamed])],
    removed: [...new Set([...removed, ...log.removed])],
  }
  // A migration goes to every database, and so need not repeat what an earlier one carried.
  const due = options.migration ? formers.filter((each) => !log.settled.includes(each)) : formers
  const statements = planOnPortable(project.model, due, log, said, options)
  const acts = options.apply || options.migration
  if (statements.length === 0) say(`${acts ? '' : '-- '}Nothing to carry over.`)
  else if (options.migration) record(project, statements)
  else if (options.apply) {
    const remedyFor = (message: string): string =>
      /no such|doesn't exist|Unknown column/.test(message)
        ? 'Run `drizzle-kit push` first.'
        : 'Put that right, and run this again.'
    await withProject(project, options, (db) => apply(db, project.model, statements, remedyFor))
    say(
      'Counters and old links are carried over. Next: `drizzle-kit push` if you have not, `friendly backfill`, and deploy the code that goes with it.',
    )
  } else
    say(
      `${HEADER}\n${statements.join('\n')}\n-- Run it with --apply after a push, or with --migration after \`drizzle-kit generate\`.`,
    )
  if (acts) settle(project, { ...log, ...said })
}

export function sqlTablesOnPortable(project: Project, options: DatabaseOptions & { apply?: boolean }): Promise<void> {
  return withProject(project, options, async (db) => {
    const statements = await portableAdditions(db, project.model)
    if (statements.length === 0) return say(`${options.apply ? '' : '-- '}The database lacks nothing.`)
    if (!options.apply) return say(['-- Written by `friendly sql --tables`. It only adds.', ...statements].join('\n'))
    await apply(db, project.model, statements, () => '`friendly doctor` lists any values that are on several rows.')
    say(
      `Ran ${counted(statements.length, 'statement')}. Next: \`drizzle-kit push\` if you use it, and \`friendly backfill\` if the tables have rows.`,
    )
  })
}
