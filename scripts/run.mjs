import { installAndBuild, pnpm, run } from './workspace.mjs'

const [name, ...args] = process.argv.slice(2)

const tasks = {
  demo: () => run('tsx', ['demo.ts', ...args], { folder: 'examples/cities' }),
  example: () => run('tsx', ['start.ts', ...args], { folder: 'examples/app' }),
  test: () => run('vitest', ['run', '--project=unit', '--project=database', ...args]),
  'test:browser': () => run('vitest', ['run', '--project=browser', ...args]),
  'test:install': () => run('vitest', ['run', '--project=install', ...args]),
  'test:matrix': () => run('tsx', ['matrix/run.ts', ...args], { folder: 'test' }),
  stress: () => run('tsx', ['stress/main.ts', ...args], { folder: 'test' }),
  bench: () => run('tsx', ['bench/main.ts', ...args], { folder: 'test' }),
  lint: () => run('biome', ['check', '--error-on-warnings', ...args]),
  typecheck: () => pnpm(['exec', 'turbo', 'run', 'typecheck', '--output-logs=errors-only'], {}),
}

installAndBuild()
if (name) tasks[name]()
