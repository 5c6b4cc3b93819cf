import { Command, InvalidArgumentError, Option } from 'commander'
import { backfill } from './commands/backfill'
import { doctor } from './commands/doctor'
import { exportRedirects, FORMATS } from './commands/export'
import { gaps } from './commands/gaps'
import { check, generate } from './commands/generate'
import { importSlugs } from './commands/import'
import { init } from './commands/init'
import { migrate } from './commands/migrate'
import { prune } from './commands/prune'
import { sql } from './commands/sql'
import { sqlTables } from './commands/sql-tables'
import { watch } from './commands/watch'
import { redact } from './output'

function number(text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text)) throw new InvalidArgumentError('Pass a number, 0 or more.')
  return Number(text)
}

function mapping(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [type, table, ...rest] = text.split('=')
  if (!type || !table || rest.length > 0) throw new InvalidArgumentError('Write it as RailsClass=table.')
  return { ...earlier, [type]: table }
}

function scopeValue(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, key, value] = /^([^=]+)=(.*)$/s.exec(text) ?? []
  if (key === undefined) throw new InvalidArgumentError('Write it as key=value.')
  return { ...earlier, [key]: value as string }
}

const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text]

function command(parent: Command, usage: string, description: string, example: string): Command {
  return parent.command(usage).description(description).addHelpText('after', `\nExample:\n  friendly ${example}`)
}

const withUrl = (base: Command): Command =>
  base.option('--url <url>', 'the database (default: DATABASE_URL, then drizzle.config.ts)')

export function program(version: string, setExitCode: (code: number) => void): Command {
  const friendly = new Command('friendly')
    .description('Slugs, gapless numbers and short codes for Drizzle ORM on PostgreSQL, SQLite and MySQL.')
    .version(version)
    .option('-c, --config <file>', 'the config (default: friendly.config.ts, here or in src/)')
    .option('--drizzle-config <file>', "drizzle-kit's config (default: drizzle.config.ts)")
    .option('--verbose', 'show stack traces')
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ writeErr: (text) => process.stderr.write(redact(text)) })
    .showHelpAfterError('Add --help for the usage.')
    .addHelpText('after', '\nExample:\n  friendly generate && drizzle-kit push')
    .exitOverride()

  command(friendly, 'init', 'Write a config for the slugs and numbers that the schema has.', 'init --write')
    .option('--write', 'also generate, edit the schema and drizzle.config.ts, and wrap your db')
    .option('--url <url>', "a database whose stored slugs tell each one's source; it is only read")
    .option(
      '--schema <path>',
      'a schema file or folder, where there is no drizzle.config.ts; may be repeated',
      repeated,
    )
    .action((_, self) => init(self.optsWithGlobals()))

  command(friendly, 'generate', 'Write the columns, tables and helpers. It needs no database.', 'generate --watch')
    .option('--check', 'write nothing, and exit 1 where the files are stale')
    .addOption(new Option('--watch', 'generate again after each change').conflicts('check'))
    .addOption(
      new Option('--write', 'bring the schema and drizzle.config.ts in line with the config').conflicts('check'),
    )
    .action(
      async (options, self) =>
        void (await (options.check ? check : options.watch ? watch : generate)(self.optsWithGlobals())),
    )

  withUrl(
    command(
      friendly,
      'migrate',
      'Print the SQL that carries counters, history and triggers across a change. Run it before the push.',
      'migrate --apply',
    ),
  )
    .option('--apply', 'run it on the database, all or nothing')
    .addOption(new Option('--migration', 'write it as a drizzle-kit migration').conflicts('apply'))
    .option(
      '--rename <old=new>',
      'a table, or table.column=column, by SQL name, where it cannot tell; may be repeated',
      repeated,
    )
    .option('--removed <name>', 'a table or table.column that was removed, and not renamed; may be repeated', repeated)
    .option('--discard-unplaced', 'for a new scope, give up the counters of scopes that have no rows')
    .action((_, self) => migrate(self.optsWithGlobals()))

  withUrl(
    command(
      friendly,
      'backfill [table...]',
      'Fill the empty fields of existing rows.',
      'backfill posts --order-by createdAt',
    ),
  )
    .option('--dry-run', 'count the rows, and write nothing')
    .option('--order-by <key>', 'the column whose order rows are filled in (default: the primary key)')
    .option('--regenerate', 'derive slugs again, and keep the old ones as history')
    .option('--batch-size <rows>', 'rows in each write', number, 1000)
    .action((tables, _, self) => backfill(tables, self.optsWithGlobals()))

  withUrl(
    command(
      friendly,
      'doctor [table...]',
      'Compare the database with the config. Exits 1 on a problem.',
      'doctor --strict --json',
    ),
  )
    .option('--fix', 'mend what loses nothing and changes no issued identifier')
    .option('--json', 'print the findings as JSON')
    .addOption(new Option('--gaps', 'list only the missing numbers, with their labels and reasons').conflicts('fix'))
    .option('--strict', 'count warnings, such as gaps, as problems')
    .action(async (tables, options, self) =>
      setExitCode(await (options.gaps ? gaps : doctor)(tables, self.optsWithGlobals())),
    )

  withUrl(
    command(
      friendly,
      'prune [table...]',
      'Remove old history. Its links stop resolving.',
      'prune --days 365 --dry-run',
    ),
  )
    .option('--days <days>', 'keep what was retired within this many days', number, 45)
    .option('--dry-run', 'count, and remove nothing')
    .action((tables, _, self) => prune(tables, self.optsWithGlobals()))

  withUrl(command(friendly, 'sql', 'Print the SQL of the triggers and policies.', 'sql --apply'))
    .option('--apply', 'run it on the database; safe to repeat')
    .option('--migration', 'write it as a drizzle-kit custom migration')
    .addOption(
      new Option('--tables', 'all that the database lacks, for migrations that are written by hand').conflicts(
        'migration',
      ),
    )
    .action((options, self) => (options.tables ? sqlTables : sql)(self.optsWithGlobals()))

  const exporter = command(friendly, 'export', 'Print stored data for another system.', 'export redirects pages')
  withUrl(
    command(
      exporter,
      'redirects <table>',
      "Print every old link with today's URL, for a CDN.",
      'export redirects pages --prefix /docs --format netlify > public/_redirects',
    ),
  )
    .option('--prefix <path>', 'what stands before the parameter; it may hold {scopeColumn} and {locale}', '/')
    .addOption(
      new Option('--format <format>', 'netlify is also for Cloudflare').choices(Object.keys(FORMATS)).default('csv'),
    )
    .option('--scope <key=value>', "only this scope's links; repeat it for each column", scopeValue)
    .option('--drafts', 'also print the links of rows that are not published now')
    .action((table, _, self) => exportRedirects(table, self.optsWithGlobals()))

  const importer = command(friendly, 'import', "Copy another library's data.", 'import friendly-id')
  withUrl(
    command(
      importer,
      'friendly-id',
      "Copy a Rails app's friendly_id_slugs into the history tables.",
      'import friendly-id --map Blog::Entry=posts',
    ),
  )
    .option('--from <table>', "FriendlyId's table", 'friendly_id_slugs')
    .option(
      '--map <class=table>',
      'the table of a Rails class, or the value of a scope as in kind:guide=1; may be repeated',
      mapping,
    )
    .option('--dry-run', 'report, and write nothing')
    .action((_, self) => importSlugs(self.optsWithGlobals()))

  return friendly
}
