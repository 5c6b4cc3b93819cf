import { buildBetterSqlite, installAndBuild, pnpm, run } from './workspace.mjs'

const [name, ...args] = process.argv.slice(2)

const suites = (...flags) => run('vitest', ['run', ...flags, ...args], { folder: 'test' })

const tasks = {
  demo: () => run('tsx', ['demo.ts', ...args], { folder: 'examples/cities' }),
  example: () => run('tsx', ['start.ts', ...args], { folder: 'examples/app' }),
  test: () => run('tsx', ['main.ts', ...args], { folder: 'test' }),
  'test:quick': () => suites('--config=quick/vitest.config.ts'),
  'test:variants': () =>
    run('vitest', ['run', '--tags-filter=!repeat', ...args], { folder: 'test', env: { FRIENDLY_PART: 'variants' } }),
  'test:bun': () =>
    run('tsx', ['support/on-bun.ts', 'node_modules/vitest/vitest.mjs', 'run', '--project=bun', ...args], {
      folder: 'test',
    }),
  'test:browser': () => suites('--config=browser/vitest.config.ts'),
  'test:citus': () => suites('--config=citus/vitest.config.ts'),
  'test:install': () => suites('--config=install/vitest.config.ts'),
  'test:matrix': () => run('tsx', ['matrix/run.ts', ...args], { folder: 'test' }),
  'test:mysql': () => suites('--config=mysql/vitest.config.ts'),
  'test:next': () => suites('--config=next/vitest.config.ts'),
  'test:sqlite': () => run('tsx', ['sqlite/main.ts', ...args], { folder: 'test' }),
  stress: () => run('tsx', ['stress/main.ts', ...args], { folder: 'test' }),
  bench: () => run('tsx', ['bench/main.ts', ...args], { folder: 'test' }),
  lint: () => run('biome', ['check', '--error-on-warnings', ...args]),
  typecheck: () => pnpm(['exec', 'turbo', 'run', 'typecheck', '--output-logs=errors-only'], {}),
}

installAndBuild()
if (['test', 'test:matrix', 'test:sqlite', 'bench', 'better-sqlite3'].includes(name)) buildBetterSqlite()
tasks[name]?.()
